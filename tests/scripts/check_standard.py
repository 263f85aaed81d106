"""Checks that a source's lrk headers use no extension, under the flags given; then builds and runs it.

Usage: check_standard.py SOURCE -- COMPILER FLAGS...
"""

import re
import sys
import tempfile
from collections.abc import Iterator

from commands import run, split_arguments, succeeds

EXTENSION = re.compile(r"\b(__(?!errno)\w+|asm|gnu::\w+|clang::\w+)\b|^#pragma (GCC|clang)")
LITERAL = re.compile(r'"(?:\\.|[^"\\])*"')


def lines_of_lrk(preprocessed: str) -> Iterator[tuple[str, str]]:
    """With their headers."""
    header = ""
    for line in preprocessed.splitlines():
        if marker := re.match(r'# \d+ "(.*)"', line):
            header = marker[1] if "include/lrk/" in marker[1] else ""
        elif header:
            yield header, line


def main() -> int:
    (source,), compiler = split_arguments()
    lines = list(lines_of_lrk(run([*compiler, "-E", source]).stdout))
    faults = [f"{header}: {line.strip()}" for header, line in lines if EXTENSION.search(LITERAL.sub("", line))]
    print("\n".join(faults) or f"{len(lines)} lines use no extension")
    with tempfile.TemporaryDirectory() as folder:
        program = f"{folder}/program"
        works = (succeeds("building", [*compiler, "-pedantic-errors", source, "-o", program])
                 and succeeds("running", [program]))
    return 0 if lines and works and not faults else 1


if __name__ == "__main__":
    sys.exit(main())
