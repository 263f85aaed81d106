"""The Conan recipe, the module, and the reference of what that exports."""

import shutil
import subprocess
import unittest

from scratch import HANA, HERE, PROJECT, ScratchTest

WRITER = PROJECT / "tools/reference/write.py"
HAS_CLANG = shutil.which("clang++-19") is not None
HAS_BINDINGS = subprocess.run([WRITER, "--help"], capture_output=True, check=False).returncode == 0


@unittest.skipUnless(shutil.which("conan"), "it needs Conan")
class Conan(ScratchTest):
    def test_the_package_serves_a_consumer(self) -> None:
        self.environment["CONAN_HOME"] = str(self.folder / "home")
        self.call("conan", "profile", "detect")
        # The system's Boost stands in for Conan's, so nothing is downloaded.
        profile = self.write("profile", "include(default)\n[settings]\ncompiler.cppstd=20\n"
                                        "[platform_requires]\nboost/1.74.0\n")
        output = self.call("conan", "create", PROJECT, "--no-remote", "--profile", profile,
                           "--conf", f"tools.cmake.cmake_layout:test_folder={self.folder / 'consumer'}")
        self.assertIn("(test package): Running test()", output)


@unittest.skipUnless(HAS_CLANG, "it needs clang 19")
class Module(ScratchTest):
    def test_a_program_imports_it(self) -> None:
        compiler = ("clang++-19", "-std=c++20", "-Wall", "-Wextra", "-Werror")
        self.call(*compiler, f"-I{PROJECT}/include", "-idirafter", HANA, "--precompile",
                  PROJECT / "include/lrk/lrk.cppm", "-o", "lrk.pcm")
        self.call(*compiler, "-fmodule-file=lrk=lrk.pcm", HERE / "module/main.cpp", "lrk.pcm", "-o", "program")
        self.call("./program")


@unittest.skipUnless(HAS_CLANG and HAS_BINDINGS, "it needs Debian's clang-19 and python3-clang-19")
class Reference(ScratchTest):
    def test_each_public_name_has_its_entry(self) -> None:
        self.call(WRITER, "--check")

    def test_a_name_without_a_comment_and_an_entry_without_a_name_are_noticed(self) -> None:
        shutil.copytree(PROJECT / "include", self.folder / "include")
        header = self.folder / "include/lrk/cache.hpp"
        header.write_text(header.read_text() + "namespace lrk {\nstruct stray {};\n}\n")
        page = (PROJECT / "docs/reference.md").read_text(encoding="utf-8")
        self.write("docs/reference.md", page)
        self.assertIn("stray has no doc comment", self.call(WRITER, "--check", "--root", self.folder, status=1))

        shutil.copy(PROJECT / "include/lrk/cache.hpp", header)
        self.write("docs/reference.md", page + "### `gone`\n")
        self.assertIn("reference.md differs", self.call(WRITER, "--check", "--root", self.folder, status=1))
