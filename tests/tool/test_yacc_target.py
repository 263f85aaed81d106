"""lrk_yacc_target beside BISON_TARGET, on the calls that projects make. Nothing is compiled."""

import os
import re
from pathlib import Path

from beside_bison import must
from harness import HERE, TOOL, ToolTest, needs_bison, run

CMAKE = os.environ["LRK_CMAKE"]
CALLS = {
    "plain": "c.y ${B}/plain.c",
    "empty": 'c.y ${B}/empty.tab.c COMPILE_FLAGS ""',
    "unset": "c.y ${B}/unset.cxx COMPILE_FLAGS ${absent} DEFINES_FILE ${B}/unset.h",
    "class": 'class.yy ${B}/class.cpp COMPILE_FLAGS '
             '"-Wall --report=state --file-prefix-map=${CMAKE_SOURCE_DIR}=/top"',
    "verbose": "c.y ${B}/verbose.c VERBOSE",
    "copied": "c.y ${B}/copied.c VERBOSE ${B}/copy.txt",
    "reported": "c.y ${B}/reported.c VERBOSE REPORT_FILE ${B}/report.txt",
    "flags": 'c.y ${B}/flags.c COMPILE_FLAGS '
             '"-dty -p my_ -Dapi.token.prefix={T_} -D api.pure=full --locations"',
    "language": 'c.y ${B}/language.cc COMPILE_FLAGS "-L c++ -Dapi.namespace={mine}"',
}
VARIABLES = ["DEFINED", "INPUT", "OUTPUT_SOURCE", "OUTPUT_HEADER", "OUTPUTS", "COMPILE_FLAGS"]


class Calls(ToolTest):
    def project(self, name: str, calls: dict[str, str]) -> list[str]:
        """Gives the command that configures it."""
        modules = HERE.parent.parent / "tools/cmake"
        lines = ["cmake_minimum_required(VERSION 3.21)", "project(calls NONE)", "set(B ${CMAKE_BINARY_DIR})"]
        lines += ["find_package(BISON REQUIRED)"] if name == "BISON_TARGET" else [
            f'include("{modules}/{each}.cmake")' for each in ("lrk_precompute", "lrk_yacc")]
        for target, call in calls.items():
            lines += [f"{name}({target} {call})",
                      f"add_custom_target({target} ALL DEPENDS ${{BISON_{target}_OUTPUTS}})"]
            lines += [f'message(STATUS "{target} {each} is ${{BISON_{target}_{each}}}")' for each in VARIABLES]
        self.write("CMakeLists.txt", "\n".join(lines))
        self.write("c.y", "%token A\n%%\ns: A { (void)0; };")
        self.write("class.yy", '%language "c++"\n%locations\n%%\ns: { (void)0; };')
        return [CMAKE, "-S", str(self.folder), "-B", str(self.folder / name), f"-DLRK_TOOL={TOOL}"]

    def build(self, name: str) -> tuple[list[str], Path]:
        """The variables, and the folder."""
        said = must(self, *self.project(name, CALLS)).replace(name, "build")
        must(self, CMAKE, "--build", self.folder / name)
        return re.findall(r"^-- \w+ [A-Z_]+ is .*", said, re.M), self.folder / name

    @needs_bison
    def test_the_variables_and_the_files_are_the_same(self) -> None:
        (wanted, theirs), (found, ours) = self.build("BISON_TARGET"), self.build("lrk_yacc_target")
        self.assertEqual((found, len(found)), (wanted, len(CALLS) * len(VARIABLES)))
        missing = {path.name for path in theirs.iterdir()} - {path.name for path in ours.iterdir()}
        self.assertEqual(missing, {"class.output"})  # Only VERBOSE asks for a report.
        for name, signs in {"class.cpp": ['"/top/class.yy"'], "language.hh": ["namespace mine"],
                            "flags.h": ["define YYDEBUG 1", "#define T_A 258", "my_parse", "YYLTYPE"],
                            "flags.c": ["YYPURE 2"]}.items():
            for folder in theirs, ours:
                self.assertEqual([sign for sign in signs if sign not in (folder / name).read_text()], [])
        self.assertEqual((ours / "copy.txt").read_text(), self.lrk("report", self.folder / "c.y").stdout)

    def test_an_unknown_flag_is_refused(self) -> None:
        failed = run(*self.project("lrk_yacc_target", {"a": "c.y a.c COMPILE_FLAGS --update"}))
        self.assertIn("does not take the flag --update", failed.stderr)
