"""Checks that a source compiles as it is, and that with -DMISTAKE it gives one short, telling error.

Usage: check_mistake.py SOURCE COMPILER_ID COMPILER_VERSION -- COMPILER FLAGS...

The diagnostics must contain the TEXT of each `// always: TEXT` line of the source, and that of each
`// message: TEXT` line unless the compiler prints string template arguments as numbers. As it is,
the source applies the first remedy that the error gives; -DREMEDY_2 and so on apply the others.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from commands import run, split_arguments, succeeds

MOST_LINES = 25
FIRST_CLANG_TO_PRINT_STRINGS = 15

# What lies between two adjacent string template arguments, as in `text<4>{"abc"}, text<4>{"def"}`.
SEAM = re.compile(r'"\}*, (?:[\w:]+(?:<[^<>]*>)?)?\{*"')
# g++ prints a byte above 127 in octal, sign-extended to 32 bits.
ESCAPE = re.compile(rb"\\((?:37777777)?[0-7]{3})|\\(.)")


def unescape(escape: "re.Match[bytes]") -> bytes:
    if escape[1]:
        return bytes([int(escape[1], 8) & 0xFF])
    if escape[2] in b"\\'\"?":
        return escape[2]
    return {b"n": b"\n", b"r": b"\r", b"t": b"\t"}.get(escape[2], escape[0])


def as_written(diagnostics: str) -> str:
    """The diagnostics with the pieces of each long message joined, and the compiler's escapes undone."""
    return ESCAPE.sub(unescape, SEAM.sub("", diagnostics).encode()).decode(errors="replace")


def faults(diagnostics: str, wanted: list[str]) -> Iterator[str]:
    lines = diagnostics.splitlines()
    errors = sum(bool(re.match(r"\S.*?:\d+(:\d+)?: (fatal )?error: ", line)) for line in lines)
    if errors != 1:
        yield f"there are {errors} errors instead of one"
    if len(lines) > MOST_LINES:
        yield f"there are {len(lines)} lines, and the limit is {MOST_LINES}"
    readable = as_written(diagnostics)
    for text in wanted:
        if text not in diagnostics and text not in readable:
            yield f"this is missing: {text}"


def main() -> int:
    (source, compiler_id, version), compiler = split_arguments()
    clang = "Clang" in compiler_id
    prints_numbers = clang and int(version.split(".")[0]) < FIRST_CLANG_TO_PRINT_STRINGS
    code = Path(source).read_text(encoding="utf-8")
    marks = re.findall(r"// (always|message): (.*\S)", code)
    if not marks:
        sys.exit(f"{source} has no `// message:` or `// always:` line, so any error would pass")

    command = [*compiler, "-fsyntax-only", source]
    if not succeeds("compiling without the mistake", command):
        return 1
    if not all(succeeds(f"compiling with {remedy}", [*command, f"-D{remedy}"])
               for remedy in re.findall(r"REMEDY_\d+", code)):
        return 1
    # Echoed source lines neither count against the limit nor may supply a wanted text.
    no_echo = "-fno-caret-diagnostics" if clang else "-fno-diagnostics-show-caret"
    diagnostics = run([*command, "-DMISTAKE", no_echo, "-fdiagnostics-color=never"]).stdout
    found = list(faults(diagnostics, [text for kind, text in marks if kind == "always" or not prints_numbers]))
    for fault in found:
        print(f"FAILED: with -DMISTAKE, {fault}")
    for line in diagnostics.splitlines()[:2 * MOST_LINES]:
        print(line[:2000])
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
