"""What lrk's CMake files do to, and for, a project that uses them."""

import json
import re
import shlex
import shutil
import unittest
from pathlib import Path

from scratch import CMAKE, COMPILE, HANA, HERE, LIBRARY_ALONE, PROJECT, ScratchTest

CONSUMER = HERE / "consumer"
DEPENDENCIES = PROJECT / "tools/cmake/lrk_dependencies.cmake"


def install(test: ScratchTest, *options: str) -> Path:
    """Installs lrk, and then moves it."""
    test.call(CMAKE, "--install", test.configure(PROJECT, *LIBRARY_ALONE, *options), "--prefix", "installed")
    return (test.folder / "installed").rename(test.folder / "moved")


def ways(test: ScratchTest) -> list[tuple[str, str]]:
    """The consumer's options for lrk as a subproject, and as a package."""
    package = install(test, f"-DLRK_HANA_INCLUDE_DIR={HANA}") / "share/cmake/lrk"
    return [("-DWAY=add_subdirectory", f"-DLRK_SOURCE={PROJECT}"),
            ("-DWAY=find_package", f"-Dlrk_DIR={package}")]


def commands(build: Path) -> dict[str, list[str]]:
    """The compiler's command line, by source."""
    entries = json.loads((build / "compile_commands.json").read_text())
    return {entry["file"]: shlex.split(entry["command"]) for entry in entries}


def copy_hana(to: Path) -> Path:
    shutil.copytree(HANA / "boost/hana", to / "boost/hana")
    shutil.copy(HANA / "boost/hana.hpp", to / "boost")
    return to


def cross_compiling(test: ScratchTest) -> list[str]:
    """As the usual toolchain file has it: headers are sought only in the target's root, which has no Boost."""
    return ["-DCMAKE_SYSTEM_NAME=Generic", f"-DCMAKE_FIND_ROOT_PATH={test.folder / 'target'}",
            "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY"]


class Warnings(ScratchTest):
    def test_werror_is_only_for_work_on_lrk_itself(self) -> None:
        # Nothing is compiled, so any folder will do for the libraries.
        found = [f"-DLRK_{name}_INCLUDE_DIR={HANA}" for name in ("HANA", "CLI11", "JSON", "DOCTEST")]

        def has_werror(source: Path, *options: str) -> set[bool]:
            lines = commands(self.configure(source, *found, *options))
            self.assertIn(str(PROJECT / "tools/lrk/main.cpp"), lines)
            return {"-Werror" in line for line in lines.values()}

        self.assertIn(True, has_werror(PROJECT))
        self.assertEqual(has_werror(PROJECT, "-DLRK_BUILD_TESTS=OFF"), {False})
        for way in (f'add_subdirectory("{PROJECT}" lrk)',
                    f'include(FetchContent)\nFetchContent_Declare(lrk SOURCE_DIR "{PROJECT}")\n'
                    "FetchContent_MakeAvailable(lrk)"):
            lists = self.write("outer/CMakeLists.txt",
                               f"cmake_minimum_required(VERSION 3.21)\nproject(outer CXX)\n{way}\n")
            everything = [option.replace("OFF", "ON") for option in LIBRARY_ALONE]
            self.assertEqual(has_werror(lists.parent, *everything), {False})

    def test_no_warning_flag_reaches_the_users_sources(self) -> None:
        self.environment.pop("CXXFLAGS", None)
        for way in ways(self):
            (line,) = commands(self.configure(CONSUMER, *way, f"-DLRK_HANA_INCLUDE_DIR={HANA}")).values()
            self.assertEqual([flag for flag in line if flag.startswith("-W")], [])


class FindingHana(ScratchTest):
    def test_boost_root_comes_first(self) -> None:
        self.write("other/include/boost/hana.hpp", "")
        for way in ways(self):
            for root, layout, from_environment in [
                    ("installed", "include", False), ("unpacked", ".", True),
                    ("tagged", "include/boost-1_83", False)]:
                with self.subTest(way=way[0], root=root):
                    folder = self.write(f"{root}/{layout}/boost/hana.hpp", "").parent.parent
                    self.environment["Boost_ROOT"] = str(self.folder / root) if from_environment else ""
                    options = [] if from_environment else [f"-DBoost_ROOT={self.folder / root}"]
                    options.append(f"-DCMAKE_PREFIX_PATH={self.folder / 'other'}")
                    build = self.configure(CONSUMER, *way, *options)
                    self.assertIn(str(folder), commands(build)[str(CONSUMER / "main.cpp")])

    def test_a_cross_compiler_gets_hana_and_nothing_else_of_the_build_machine(self) -> None:
        host = copy_hana(self.folder / "host/include")
        self.write("host/include/stdlib.h", "#error the C library of the build machine\n")
        self.write("host/include/cstddef", "#error the C++ library of the build machine\n")
        with (host / "boost/hana/basic_tuple.hpp").open("a") as header:
            header.write("#define HANA_OF_THE_BUILD_MACHINE\n")
        source = self.write("main.cpp", "#include <lrk/lrk.hpp>\nHANA_OF_THE_BUILD_MACHINE\n")
        for way in ways(self):
            with self.subTest(way=way[0]):
                build = self.configure(CONSUMER, *way, *cross_compiling(self), f"-DCMAKE_INCLUDE_PATH={host}")
                (line,) = commands(build).values()
                self.call(*line[:line.index("-o")], "-fsyntax-only", source)


@unittest.skipUnless(shutil.which("pkg-config"), "pkg-config is not installed")
class PkgConfig(ScratchTest):
    def build_with(self, prefix: Path) -> list[Path]:
        """Builds and runs the consumer, and gives the include folders."""
        self.environment["PKG_CONFIG_PATH"] = str(prefix / "share/pkgconfig")
        flags = shlex.split(self.call("pkg-config", "--cflags", "--libs", "lrk >= 0.1"))
        self.call(COMPILE[0], "-std=c++20", *flags, CONSUMER / "main.cpp", "-o", "consumer")
        self.call("./consumer")
        return [Path(flag.removeprefix("-I")).resolve() for flag in flags]

    def test_it_names_the_boost_that_was_chosen(self) -> None:
        boost = copy_hana(self.folder / "my boost")
        prefix = install(self, f"-DBoost_ROOT={boost}", "-DCMAKE_INSTALL_INCLUDEDIR=include/v0")
        self.assertEqual(self.build_with(prefix), [prefix / "include/v0", boost])

    def test_an_installation_for_another_machine_brings_hana(self) -> None:
        prefix = install(self, *cross_compiling(self), f"-DBoost_ROOT={copy_hana(self.folder / 'host')}")
        self.assertEqual(self.build_with(prefix), [prefix / "include", prefix / "include/lrk/bundled"])
        self.assertTrue((prefix / "include/lrk/bundled/boost/hana.hpp").is_file())


class Pins(unittest.TestCase):
    def test_every_source_is_a_whole_commit_hash(self) -> None:
        sources = re.findall(r"^set\(lrk_\w+_source \S+ (\S+)\)", DEPENDENCIES.read_text(), re.MULTILINE)
        self.assertTrue(sources)
        for commit in sources:
            self.assertRegex(commit, "^[0-9a-f]{40}$")


@unittest.skipUnless(shutil.which("git"), "git is not installed")
class Fetching(ScratchTest):
    def test_the_pinned_commit_is_fetched_although_its_branch_has_moved(self) -> None:
        git = ["git", "-C", "upstream", "-c", "user.name=test", "-c", "user.email=test@example.org",
               "-c", "commit.gpgsign=false"]
        self.call("git", "init", "upstream")
        for version in "pinned", "later":
            self.write("upstream/include/lrk_absent.hpp", version)
            self.call(*git, "add", ".")
            self.call(*git, "commit", "-m", version)
        lists = self.write("outer/CMakeLists.txt", f"""
            cmake_minimum_required(VERSION 3.21)
            project(outer NONE)
            include("{DEPENDENCIES}")
            set(lrk_absent_source "file://{self.folder}/upstream" {self.call(*git, "rev-parse", "HEAD~")})
            lrk_find_headers(FOUND lrk_absent.hpp NAME absent FOLDER include)
            configure_file("${{FOUND}}/lrk_absent.hpp" fetched COPYONLY)""")
        build = self.configure(lists.parent, "-DFETCHCONTENT_FULLY_DISCONNECTED=OFF")
        self.assertEqual((build / "fetched").read_text(), "pinned")
