"""What the compile checks share: their command line, and running a program."""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Optional


def split_arguments() -> tuple[list[str], list[str]]:
    """The script's own arguments, and the compiler's command line that follows `--`."""
    divider = sys.argv.index("--")
    return sys.argv[1:divider], sys.argv[divider + 1:]


def precompiled_flags(code: str) -> list[str]:
    """Gives the compiler the precompiled <lrk/lrk.hpp>, if there is one and the code includes that anyway."""
    header = os.environ.get("LRK_PRECOMPILED")
    wants_it = re.search(r"^#include <lrk/(lrk|tree|push|tokens|glr)\.hpp>", code, re.M)
    defines_first = wants_it and "#define" in code[:wants_it.start()]
    if not header or not wants_it or defines_first:
        return []
    return ["-include", header, "-Winvalid-pch", "-pthread"]


def run(command: list[str], folder: Optional[Path] = None) -> "subprocess.CompletedProcess[str]":
    """Runs a command without input and in the C locale. Both of its streams end up in `stdout`."""
    return subprocess.run(command, cwd=folder, env={**os.environ, "LC_ALL": "C"}, check=False,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          encoding="utf-8", errors="replace")


def succeeds(what: str, command: list[str], folder: Optional[Path] = None) -> bool:
    """Runs a command, and shows the start of its output if it fails."""
    result = run(command, folder)
    if result.returncode != 0:
        print(f"FAILED: {what} (exit status {result.returncode})")
        for line in result.stdout.splitlines()[:40]:
            print(line[:1000])
    return result.returncode == 0
