"""Compiles the ```cpp blocks of a Markdown page, and runs those that have a main.

Usage: check_page.py PAGE -- COMPILER FLAGS...

A block whose first line is `// file: NAME` is written as that file, beside the others. The page's named
.cpp files make one program, and its other named files are only there to be included.
"""

import re
import sys
import tempfile
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from commands import precompiled_flags, split_arguments, succeeds

FENCED = re.compile(r"^[ \t]*(`{3,})[ \t]*(\S*)[^\n]*\n(.*?)^[ \t]*\1`*[ \t]*$", re.MULTILINE | re.DOTALL)


@dataclass
class Block:
    line: int
    code: str
    file: str
    named: bool


def read_blocks(text: str) -> Iterator[Block]:
    for fenced in FENCED.finditer(text):
        if fenced[2] == "cpp":
            line = text.count("\n", 0, fenced.start(3)) + 1
            code = textwrap.dedent(fenced[3])
            name = re.match(r"// file: (\S+)", code)
            yield Block(line, code, name[1] if name else f"line_{line}.cpp", name is not None)


def check_program(blocks: list[Block], compiler: list[str], folder: Path) -> bool:
    what = "the block at line " + " and ".join(str(block.line) for block in blocks)
    if len(blocks) == 1:
        compiler = [*compiler, *precompiled_flags(blocks[0].code)]
    command = [*compiler, "-I.", *(block.file for block in blocks)]
    if not any(re.search(r"\b(int|auto)\s+main\s*\(", block.code) for block in blocks):
        return succeeds(f"compiling {what}", [*command, "-fsyntax-only"], folder)
    program = str(folder / "program")
    return (succeeds(f"building {what}", [*command, "-pthread", "-o", program], folder)
            and succeeds(f"running {what}", [program], folder))


def main() -> int:
    (page,), compiler = split_arguments()
    blocks = list(read_blocks(Path(page).read_text(encoding="utf-8")))
    programs = [[block] for block in blocks if not block.named]
    if linked := [block for block in blocks if block.named and block.file.endswith(".cpp")]:
        programs.append(linked)

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch).resolve()
        for block in blocks:
            path = (folder / block.file).resolve()
            if path.exists() or not path.is_relative_to(folder):
                sys.exit(f"{page}:{block.line}: {block.file} is named twice, or lies outside the page's folder")
            path.parent.mkdir(parents=True, exist_ok=True)
            # The lines are the page's. Given its name too, g++ would warn as it does in a header.
            path.write_text(f"#line {block.line}\n{block.code}", encoding="utf-8")
        results = [check_program(program, compiler, folder) for program in programs]
    print(f"{sum(results)} of {len(results)} programs pass")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
