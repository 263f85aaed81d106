"""What the tests of the examples share. LRK_PROGRAM names the program under test.

For a program of another system, LRK_EMULATOR names what runs it.
"""

import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

PROGRAM = os.environ.get("LRK_PROGRAM", "")
EMULATOR = os.environ.get("LRK_EMULATOR", "").split()
IS_FOR_WINDOWS = PROGRAM.endswith(".exe")


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def headlines(self) -> list[str]:
        """The first line of each error."""
        return [line for line in self.err.split("\n") if ": error: " in line and not line.startswith(" ")]


def as_text(printed: bytes) -> str:
    text = printed.decode(errors="replace")
    return text.replace("\r\n", "\n") if IS_FOR_WINDOWS else text


def run(*arguments: str, stdin: str = "", folder: str = ".") -> Run:
    """Runs the example. A crash or a sanitizer's report fails the test, whatever it goes on to check."""
    done = subprocess.run([*EMULATOR, PROGRAM, *arguments], input=stdin.encode(), cwd=folder,
                          capture_output=True, timeout=300, check=False)
    result = Run(done.returncode, as_text(done.stdout), as_text(done.stderr))
    if result.status not in (0, 1, 2) or "Sanitizer" in result.err or "runtime error:" in result.err:
        raise AssertionError(f"exit status {result.status}: {result.err[:2000]}")
    return result


def run_on(content: bytes, *options: str) -> Run:
    """Runs the example on a file named `input`."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "input").write_bytes(content)
        return run(*options, "input", folder=folder)
