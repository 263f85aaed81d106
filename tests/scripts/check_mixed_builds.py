"""Checks that a file built with other flags does not change what its neighbour in a program does.

Usage: check_mixed_builds.py SOURCE NM -- COMPILER FLAGS...

The linker keeps the first copy of an inline function, so the odd file goes first.
"""

import platform
import re
import sys
import tempfile
from pathlib import Path

from commands import run, split_arguments, succeeds

# The flags, and whether they change the code of a parser.
ODD_BUILDS = [("-fno-exceptions", False), ("-O1", True), ("-DLRK_VECTOR_WIDTH=0", True)]
if platform.machine() == "x86_64":
    ODD_BUILDS.append(("-mavx2", True))


def parsers_in(nm: str, object_file: str, folder: Path) -> set[str]:
    """The mangled names that hold a parser's tables, and those of the functions that use vectors."""
    symbols = run([nm, "--defined-only", object_file], folder).stdout
    return set(re.findall(r"_ZN3lrk6detail(?:\S*13parser_tables|\d+(?:pass_over|lane))\S*", symbols))


def main() -> int:
    (source, nm), compiler = split_arguments()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if not succeeds("the plain build", [*compiler, "-DSECOND", "-c", source, "-o", "plain.o"], folder):
            return 1
        plain = parsers_in(nm, "plain.o", folder)
        for flag, changes_code in ODD_BUILDS:
            if not (succeeds(f"building with {flag}", [*compiler, flag, "-c", source, "-o", "odd.o"], folder)
                    and succeeds("linking", [*compiler, "odd.o", "plain.o", "-o", "mixed"], folder)):
                return 1
            shared = plain & parsers_in(nm, "odd.o", folder)
            if bool(shared) == changes_code:
                print(f"FAILED: with {flag}, the two files share these parsers: {sorted(shared)}")
                return 1
            # Other inline functions may now hold instructions that this processor lacks.
            if flag != "-mavx2" and not succeeds(f"running beside {flag}", ["./mixed"], folder):
                return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
