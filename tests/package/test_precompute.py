"""lrk_precompute and lrk_cache_tables, with the header that declares a grammar. The tool is never built."""

import re
from pathlib import Path

from scratch import CMAKE, COMPILE, HANA, LIBRARY_ALONE, PROJECT, ScratchTest

PROLOGUE = "cmake_minimum_required(VERSION 3.21)\nproject(user CXX)\n"
FOUND_HANA = f"-DLRK_HANA_INCLUDE_DIR={HANA}"

LISTS = f"""
add_subdirectory("{PROJECT}" lrk)
add_library(words INTERFACE)
target_include_directories(words INTERFACE "my words")
target_compile_definitions(words INTERFACE [[DIGITS="[0-9]+"]])
target_compile_options(words INTERFACE -DFROM_OPTIONS -Wall -Werror)
add_executable(user main.cpp)
lrk_precompute(user language.hpp GRAMMAR my::language HEADER tables/language.hpp)
lrk_precompute(user language.hpp GRAMMAR [[lrk::from<my::language, "sum">]] NAME sum_tables METHOD lr1)
target_link_libraries(user PRIVATE lrk::lrk words)
set_target_properties(user PROPERTIES CXX_STANDARD 23)
"""

WORDS = """
#include <lrk/lrk.hpp>
std::size_t to_brace(std::string_view opener, std::string_view rest);
using words = lrk::grammar<lrk::token<"NUMBER", DIGITS, lrk::as<int>>, lrk::token<"NOTE", "<">,
                           lrk::finish<"NOTE", to_brace>, lrk::skip<"[{]", to_brace>, lrk::left<"+">>;
"""

LANGUAGE = """
#include <words.hpp>
#include "sum_tables.hpp"
#include "tables/language.hpp"
#if !defined(FROM_OPTIONS) || __cplusplus <= 202002
#error the header is not compiled as it is for its target
#endif

int add(int a, int b);
static int length(std::string_view note) { return add(static_cast<int>(note.size()), 0); }

namespace my { namespace {
struct language : lrk::grammar<words, lrk::back_end<lrk::table_driven>,
    lrk::rule<"line -> '(' '(' '(' '(' '(' '(' sum ';'">,
    lrk::rule<"sum -> sum '+' sum", [](int a, int b) { return add(a, b); }>,
    lrk::rule<"sum -> NUMBER | '(' '(' '(' '(' '(' '(' sum ')'">, lrk::rule<"sum -> NOTE", length>> {};
} }
namespace {
// The limit is enough for the lexer, which the compiler builds, and not for the parser.
struct fast : lrk::grammar<lrk::precomputed<language_tables>, my::language, lrk::max_states<12>> {};
}
"""

MAIN = """
#include "language.hpp"
int add(int a, int b) { return a + b; }
std::size_t to_brace(std::string_view, std::string_view rest) { return rest.find('}') + 1; }

static_assert(sum_tables::entry_symbol > 0 && sum_tables::method == std::string_view("lr1"));

using sum = lrk::grammar<lrk::precomputed<sum_tables>, lrk::from<my::language, "sum">, lrk::max_states<12>>;
static_assert(lrk::accepts<lrk::grammar<lrk::from<fast, "sum">, lrk::max_states<99>>>("1+2"));

int main() { return *lrk::parse<fast>("((((((40+{two}<};") == 42 && *lrk::parse<sum>("1+2") == 3 ? 0 : 1; }
"""


class Manual(ScratchTest):
    def test_its_example_works_with_an_installed_package(self) -> None:
        page = (PROJECT / "docs/tool.md").read_text(encoding="utf-8")
        for name, code in re.findall(r"```cpp\n// file: (\S+)\n(.*?)```", page, re.DOTALL):
            self.write(f"user/{name}", code)
        (lists,) = re.findall(r"```cmake\n(.*?)```", page, re.DOTALL)
        self.write("user/CMakeLists.txt", PROLOGUE + lists)
        self.call(CMAKE, "--install", self.configure(PROJECT, *LIBRARY_ALONE, FOUND_HANA), "--prefix", "lrk")
        build = self.configure(self.folder / "user", FOUND_HANA, f"-DCMAKE_PREFIX_PATH={self.folder / 'lrk'}")
        self.call(CMAKE, "--build", build, "-j", "1")
        self.call(build / "shell")


class Subproject(ScratchTest):
    def test_the_tables_follow_all_that_the_header_includes(self) -> None:
        for name, text in [("CMakeLists.txt", PROLOGUE + LISTS), ("my words/words.hpp", WORDS),
                           ("language.hpp", LANGUAGE), ("main.cpp", MAIN)]:
            self.write(f"user/{name}", text)
        build = self.configure(self.folder / "user", FOUND_HANA)
        self.call(CMAKE, "--build", build, "-j", "1")
        self.call(build / "user")
        self.assertNotIn("Precomputing", self.call(CMAKE, "--build", build))

        self.write("user/my words/words.hpp", WORDS.replace(', lrk::left<"+">', ""))
        for _ in "at first", "again":
            with self.assertRaisesRegex(AssertionError, r'hpp: error: my::language: .*conflict.*left<'):
                self.call(CMAKE, "--build", build, "--target", "user_language_tables")


class Cache(ScratchTest):
    def setUp(self) -> None:
        super().setUp()
        page = (PROJECT / "docs/compile-time.md").read_text(encoding="utf-8")
        self.section = page[page.index("## Changing an action"):]
        self.files = dict(re.findall(r"```cpp\n// file: (\S+)\n(.*?)```", self.section, re.DOTALL))
        for name, code in self.files.items():
            self.write(f"user/{name}", code)

    def test_cmake_keeps_the_tables_until_the_rules_change(self) -> None:
        (lists,) = re.findall(r"```cmake\n(.*?)```", self.section, re.DOTALL)
        self.write("user/CMakeLists.txt", PROLOGUE + f'add_subdirectory("{PROJECT}" lrk)\n' + lists)
        build = self.configure(self.folder / "user", FOUND_HANA)

        def builds_tables(old: str, new: str) -> bool:
            self.assertIn(old, self.files["product.hpp"])
            self.write("user/product.hpp", self.files["product.hpp"].replace(old, new))
            return "multiply.dir/cmake_pch" in self.call(CMAKE, "--build", build)

        self.assertTrue(builds_tables("", ""))
        self.call(build / "multiply")
        self.assertFalse(builds_tables("a * b", "a + b"))
        self.call(build / "multiply", status=1)
        self.assertTrue(builds_tables('"[0-9]+"', r'R"([0-9]+|"\\\xFF\?\?/é)"'))
        self.call(build / "multiply")
        with self.assertRaisesRegex(AssertionError, "NUMBRE is neither"):
            builds_tables("-> NUMBER", "-> NUMBRE")

    def test_the_compiler_does_not_build_cached_tables_again(self) -> None:
        if "clang" in self.call(COMPILE[0], "--version"):
            self.skipTest("it relies on a limit of g++")
        flags = [*COMPILE, f"-I{PROJECT / 'include'}", f"-I{HANA}"]
        self.call(*flags, "user/write_cache.cc", "-o", "writer")
        self.call(*flags, "-x", "c++-header", self.write("cache.hpp", self.call(self.folder / "writer")))
        too_few_to_build_tables = "-fconstexpr-ops-limit=30000"
        self.call(*flags, too_few_to_build_tables, "-include", "cache.hpp", "user/multiply.cc")
        self.call(self.folder / "a.out")
        self.call(*flags, too_few_to_build_tables, "user/multiply.cc", status=1)


class Configuring(ScratchTest):
    def project(self, arguments: str) -> Path:
        self.write("user/main.cpp", "")
        self.write("user/g.hpp", '#include <lrk/lrk.hpp>\nusing text = lrk::grammar<lrk::rule<"S ->">>;\n')
        return self.write("user/CMakeLists.txt", PROLOGUE + f"""
            include(FetchContent)
            FetchContent_Declare(lrk SOURCE_DIR "{PROJECT}")
            FetchContent_MakeAvailable(lrk)
            add_library(user STATIC main.cpp)
            target_link_libraries(user PRIVATE lrk::lrk)
            lrk_precompute(user g.hpp {arguments})""").parent

    def test_a_cross_build_runs_the_writer_in_the_emulator(self) -> None:
        emulator = self.write("emulator", f'#!/bin/sh\ntouch "{self.folder}/emulated"\nexec "$@"\n')
        emulator.chmod(0o755)
        build = self.configure(self.project("GRAMMAR text"), FOUND_HANA, "-DCMAKE_SYSTEM_NAME=Linux",
                               f"-DCMAKE_CROSSCOMPILING_EMULATOR={emulator}")
        self.call(CMAKE, "--build", build, "-j", "1")
        self.assertTrue((self.folder / "emulated").exists())
        self.assertIn("struct g_tables", (build / "user_precomputed/g_tables.hpp").read_text())

    def test_what_cannot_work_is_refused(self) -> None:
        for arguments, options, words in [
                ("GRAMMAR text", "-DCMAKE_SYSTEM_NAME=Linux", "Set CMAKE_CROSSCOMPILING_EMULATOR"),
                ("", "", "as in GRAMMAR my::sql"), ("GRAMMAR", "", "usage: lrk_precompute"),
                ("GRAMMAR text NAME my-tables", "", "is not a C++ identifier")]:
            with self.assertRaises(AssertionError) as refusal:
                self.configure(self.project(arguments), FOUND_HANA, *options.split())
            self.assertIn(words, " ".join(str(refusal.exception).split()))
