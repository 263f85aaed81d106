"""What the tests of the examples share. LRK_PROGRAM names the program under test."""

import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def headlines(self) -> list[str]:
        """The first line of each error."""
        return [line for line in self.err.split("\n") if ": error: " in line and not line.startswith(" ")]


def run(*arguments: str, stdin: str = "", folder: str = ".") -> Run:
    """Runs the example. A crash or a sanitizer's report fails the test, whatever it goes on to check."""
    done = subprocess.run([os.environ["LRK_PROGRAM"], *arguments], input=stdin.encode(), cwd=folder,
                          capture_output=True, timeout=300, check=False)
    result = Run(done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace"))
    if result.status not in (0, 1, 2) or "Sanitizer" in result.err or "runtime error:" in result.err:
        raise AssertionError(f"exit status {result.status}: {result.err[:2000]}")
    return result


def run_on(content: bytes, *options: str) -> Run:
    """Runs the example on a file named `input`."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "input").write_bytes(content)
        return run(*options, "input", folder=folder)
