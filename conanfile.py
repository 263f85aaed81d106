"""The Conan recipe. `conan create .` packages the headers and CMake's functions, and tests that package."""

import re
from pathlib import Path

from conan import ConanFile  # type: ignore[import]
from conan.tools.build import check_min_cppstd  # type: ignore[import]
from conan.tools.files import copy  # type: ignore[import]

FUNCTIONS = ("lrk_precompute.cmake", "lrk_yacc.cmake")


class Lrk(ConanFile):  # type: ignore[misc]
    name = "lrk"
    description = "LR parsers computed by the C++ compiler"
    license = "BSL-1.0"
    package_type = "header-library"
    settings = "compiler"
    default_options = {"boost/*:header_only": True}
    exports_sources = "LICENSE", "include/*", "tools/cmake/*"
    test_package_folder = "tests/package/conan"
    no_copy_source = True

    def set_version(self) -> None:
        lists = Path(self.recipe_folder, "CMakeLists.txt").read_text(encoding="utf-8")
        project = re.search(r"lrk VERSION (\S+)", lists)
        self.version = project and project[1]

    def requirements(self) -> None:
        self.requires("boost/[>=1.74]", transitive_headers=True)

    def validate(self) -> None:
        check_min_cppstd(self, 20)

    def package_id(self) -> None:
        self.info.clear()

    def package(self) -> None:
        copy(self, "LICENSE", self.source_folder, Path(self.package_folder, "licenses"))
        copy(self, "include/*", self.source_folder, self.package_folder)
        for pattern in (*FUNCTIONS, "lrk_*writer.cpp.in"):
            copy(self, pattern, Path(self.source_folder, "tools/cmake"), Path(self.package_folder, "cmake"))

    def package_info(self) -> None:
        self.cpp_info.bindirs = []
        self.cpp_info.libdirs = []
        self.cpp_info.set_property("cmake_build_modules", [f"cmake/{name}" for name in FUNCTIONS])
