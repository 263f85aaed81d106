#!/usr/bin/env python3
"""Writes lrk as one header, which includes only the standard library and Boost.Hana."""

import argparse
import re
import sys
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent

# The directives that matter here, and the tokens within which a line may look like one.
TOKEN = re.compile(r"""
      ^[ \t]*\#[ \t]*(?: include[ \t]*(?P<included><[^>\n]+>|"[^"\n]+")
                       | (?P<once>pragma[ \t]+once\b)
                       | (?P<conditional>if|el(?:if|se)|endif)\w* )
    | //(?:\\\n|[^\n])* | /\*.*?\*/
    | (?:u8|[uUL])?R"(?P<delimiter>[^\s()\\]*)\(.*?\)(?P=delimiter)"
    | "(?:\\.|[^"\\\n])*" | '(?:\\.|[^'\\\n])*'
    | \d(?:'?\w)* | \w+ | \\\n""", re.MULTILINE | re.DOTALL | re.VERBOSE)


class Refusal(Exception):
    pass


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8-sig")


def is_included_once(header: Path) -> bool:
    return any(token["once"] for token in TOKEN.finditer(read(header)))


class Amalgamator:
    """Replaces each include of one of the library's headers by the header.

    A guard takes the place of `#pragma once`. Such a header is written again wherever the preprocessor may not
    have met it yet, which is after the branch of an `#if` that held it. Any other header is written each time.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.met: list[set[Path]] = [set()]  # The headers that are certain to have been met, by open branch.
        self.open: list[Path] = []
        self.numbers: dict[Path, int] = {}

    def inline(self, header: Path) -> Iterator[str]:
        if any(header in branch for branch in self.met):
            return
        name = header.relative_to(self.folder).as_posix()
        once = is_included_once(header)
        # A cycle ends only if it passes through a guard.
        if header in takewhile(lambda includer: not is_included_once(includer), reversed(self.open)):
            raise Refusal(f"{name} includes itself, and has no #pragma once")
        yield f"// ---- {name}\n"
        if once:
            self.met[-1].add(header)
            guard = f"LRK_DETAIL_HEADER_{self.numbers.setdefault(header, len(self.numbers))}"
            yield f"#ifndef {guard}\n#define {guard}\n"
        self.open.append(header)
        yield from self.body(header)
        self.open.pop()
        yield "\n#endif\n" if once else "\n"

    def body(self, header: Path) -> Iterator[str]:
        text, copied, depth = read(header), 0, len(self.met)
        for token in TOKEN.finditer(text):
            if token["conditional"]:
                if token["conditional"] != "if":
                    if len(self.met) == depth:
                        raise Refusal(f"{header} has {token[0].strip()} without #if")
                    self.met.pop()
                if token["conditional"] != "endif":
                    self.met.append(set())
            elif token["once"] or (token["included"] and self.is_ours(token["included"])):
                yield text[copied:token.start()]
                copied = token.end()
                if token["included"]:
                    yield from self.inline(self.locate(token["included"], header))
        if len(self.met) != depth:
            raise Refusal(f"{header} has #if without #endif")
        yield text[copied:]

    @staticmethod
    def is_ours(included: str) -> bool:
        return included.startswith(('"', "<lrk/"))

    def locate(self, included: str, includer: Path) -> Path:
        for folder in [includer.parent, self.folder] if included.startswith('"') else [self.folder]:
            path = (folder / included[1:-1]).resolve()
            if path.is_file() and path.is_relative_to(self.folder):
                return path
        raise Refusal(f"{includer} includes {included}, which is not in {self.folder}")


def amalgamate(folder: Path) -> str:
    amalgamator = Amalgamator(folder)
    public = [header for header in sorted(amalgamator.folder.glob("lrk/*.hpp")) if is_included_once(header)]
    if not public:
        raise Refusal(f"there are no headers in {folder / 'lrk'}")
    notice = "lrk in one header, written by tools/amalgamate.py; do not edit.\n\n" + read(PROJECT / "LICENSE")
    return "".join([
        *(f"// {line}".rstrip() + "\n" for line in notice.splitlines()),
        "#ifndef LRK_DETAIL_SINGLE_HEADER\n#define LRK_DETAIL_SINGLE_HEADER\n",
        *(piece for header in public for piece in amalgamator.inline(header)),
        "#endif\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path, help="the header to write")
    parser.add_argument("--include", type=Path, default=PROJECT / "include", metavar="FOLDER",
                        help="the folder that holds lrk/; by default this project's")
    arguments = parser.parse_args()
    try:
        text = amalgamate(arguments.include)
        arguments.output.parent.mkdir(parents=True, exist_ok=True)
        arguments.output.write_bytes(text.encode())
    except (Refusal, OSError) as problem:
        sys.exit(f"{parser.prog}: {problem}")


if __name__ == "__main__":
    main()
