"""Builds and runs the consumer in the folder beside this one, against the package that Conan has made."""

from conan import ConanFile  # type: ignore[import]
from conan.tools.cmake import CMake, CMakeToolchain, cmake_layout  # type: ignore[import]


class Consumer(ConanFile):  # type: ignore[misc]
    settings = "os", "arch", "compiler", "build_type"
    generators = "CMakeDeps"

    def requirements(self) -> None:
        self.requires(self.tested_reference_str)

    def layout(self) -> None:
        cmake_layout(self, src_folder="../consumer")

    def generate(self) -> None:
        toolchain = CMakeToolchain(self)
        toolchain.user_presets_path = False  # It would be written among the sources.
        toolchain.generate()

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure({"WAY": "find_package"})
        cmake.build()

    def test(self) -> None:
        self.run(f"{self.build_folder}/consumer", env="conanrun")
