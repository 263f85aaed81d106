"""Checks that with -DMISTAKE a source gives one short, telling error.

Usage: check_mistake.py SOURCE COMPILER_ID COMPILER_VERSION -- COMPILER FLAGS...

The diagnostics must contain the TEXT of each `// always: TEXT` line of the source, and that of each
`// message: TEXT` line unless the compiler prints string template arguments as numbers.
The mistake is also tried with each -DUSE_1 and so on that the source mentions.
They must not spell out the grammar's type, unless a `// spelled: REASON` line says why they do;
clang may, unless there is a `// large:` line. With a `// second:` line, lrk's error follows another.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from commands import precompiled_flags, run, split_arguments

MOST_LINES = 25
MOST_BYTES = 4096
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


def faults(diagnostics: str, wanted: list[str], count: int, may_spell: bool) -> Iterator[str]:
    lines = diagnostics.splitlines()
    errors = sum(bool(re.match(r"\S.*?:\d+(:\d+)?: (fatal )?error: ", line)) for line in lines)
    if errors != count:
        yield f"there are {errors} errors instead of {count}"
    if len(lines) > count * MOST_LINES:
        yield f"there are {len(lines)} lines, and the limit is {count * MOST_LINES}"
    if len(diagnostics.encode()) > count * MOST_BYTES:
        yield f"there are {len(diagnostics.encode())} bytes, and the limit is {count * MOST_BYTES}"
    if not may_spell and re.search(r"\b(grammar|rule)<", diagnostics):
        yield "the grammar is spelled out, which for a real one takes pages"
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

    command = [*compiler, *precompiled_flags(code), "-fsyntax-only", source]
    # Echoed source lines neither count against the limit nor may supply a wanted text.
    no_echo = "-fno-caret-diagnostics" if clang else "-fno-diagnostics-show-caret"
    wanted = [text for kind, text in marks if kind == "always" or not prints_numbers]
    may_spell = "// spelled: " in code or (clang and "// large: " not in code)
    for use in ["MISTAKE", *dict.fromkeys(re.findall(r"USE_\d+", code))]:
        diagnostics = run([*command, "-DMISTAKE", f"-D{use}", no_echo, "-fdiagnostics-color=never"]).stdout
        found = list(faults(diagnostics, wanted, 2 if "// second: " in code else 1, may_spell))
        for fault in found:
            print(f"FAILED: with -D{use}, {fault}")
        for line in diagnostics.splitlines()[:2 * MOST_LINES] if found or use == "MISTAKE" else []:
            print(line[:2000])
        if found:
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
