"""Runs the tool, Bison and the compiler. CMakeLists.txt sets the environment that says where they are."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any, NamedTuple, Optional, Union

from commands import precompiled_flags

TOOL = os.environ["LRK_TOOL"]
DATA = Path(os.environ.get("LRK_DATA_DIR", "absent"))
COMPILER = os.environ.get("LRK_COMPILE", "").split("|")
HERE = Path(__file__).parent

CALCULATOR = (HERE / "calculator.lrk").read_text()

Argument = Union[str, Path]
needs_bison = unittest.skipUnless(shutil.which("bison"), "bison is not installed")


class Counts(NamedTuple):
    rules: int
    states: int
    shift_reduce: int
    reduce_reduce: int


def run(*command: Argument, stdin: str = "") -> "subprocess.CompletedProcess[str]":
    return subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8", timeout=600, check=False)


class ToolTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name: str, content: Union[str, bytes]) -> Path:
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def lrk(self, *arguments: Argument, status: int = 0, stdin: str = "") -> "subprocess.CompletedProcess[str]":
        done = run(TOOL, *arguments, stdin=stdin)
        self.assertEqual(done.returncode, status, done.stdout[-2000:] + done.stderr[-2000:])
        return done

    def check(self, grammar: Path, *options: str) -> Any:
        done = run(TOOL, "check", grammar, "--json", *options)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return json.loads(done.stdout)

    def counts(self, grammar: Path, *options: str) -> Counts:
        found = self.check(grammar, *options)
        return Counts(*(found[field] for field in Counts._fields))

    def bison_counts(self, grammar: Path) -> Optional[Counts]:
        """Bison's figures, less its state after the end of input; None if it writes no report."""
        report = self.folder / "bison.output"
        report.unlink(missing_ok=True)
        subprocess.run(["bison", "-Wnone", "-Flr.keep-unreachable-state=true", "--report=state",
                        f"--report-file={report}", "-o", "bison.out", str(grammar)],
                       cwd=self.folder, capture_output=True, env={**os.environ, "LC_ALL": "C"}, check=False)
        if not report.exists():
            return None
        text = report.read_text(errors="replace")
        rules = text[text.index("Grammar\n"):text.index("Terminals, with rules")]
        conflicts = " ".join(re.findall(r"^State \d+ conflicts:.*", text, re.M))
        shift_reduce, reduce_reduce = (
            sum(map(int, re.findall(rf"(\d+) {kind}/reduce", conflicts))) for kind in ("shift", "reduce"))
        return Counts(int(re.findall(r"^ +(\d+) ", rules, re.M)[-1]),
                      len(re.findall(r"^State \d+$", text, re.M)) - 1, shift_reduce, reduce_reduce)

    def compile(self, source: str, *options: Argument) -> "subprocess.CompletedProcess[str]":
        return run(*COMPILER, *precompiled_flags(source), f"-I{HERE}", self.write("main.cpp", source), *options)

    def build_and_run(self, source: str, stdin: str = "") -> str:
        program = self.folder / "main"
        built = self.compile(source, "-o", program)
        self.assertEqual(built.returncode, 0, built.stderr[:4000])
        done = run(program, stdin=stdin)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout
