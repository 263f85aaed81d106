#!/usr/bin/python3
"""Writes docs/reference.md from the doc comments of the public names, and the module that exports those names.

With --check, it fails if they differ from what it would write. Either way it fails if a name lacks its
comment. It needs Debian's python3-clang-19 and clang-19.
"""

import argparse
import re
import subprocess
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path

from declarations import Declared, outside_brackets, read_headers

ROOT = Path(__file__).resolve().parents[2]
# A name is listed under the first header that brings it.
HEADERS = {
    "result.hpp": "Results and [errors](errors.md) alone, for "
                  "[callers of a compiled parser](compile-time.md#compiling-a-parser-once)",
    "lrk.hpp": "[Grammars](grammars.md), parsing, [class queries](classes.md) and [inspection](inspection.md)",
    "file.hpp": "[Reading a file](lexing.md#encodings) into UTF-8",
    "unicode.hpp": "[Unicode's properties](patterns.md#unicode), for the patterns of grammar types",
    "constant.hpp": "[A text parsed into a constant](embedded.md#parsing-in-the-compiler)",
    "tokens.hpp": "[Your own lexer](streaming.md#your-own-lexer)",
    "push.hpp": "[Streaming](streaming.md)",
    "tree.hpp": "[Repair](errors.md#repair) and [concrete trees](errors.md#concrete-trees)",
    "document.hpp": "[Editing and completion](editing.md)",
    "glr.hpp": "[GLR](glr.md)",
    "runtime.hpp": "[Grammars at run time](runtime.md)",
    "precompute.hpp": "[Writing a grammar type's tables as a header](tool.md#from-the-c-grammar)",
    "cache.hpp": "[Keeping the tables in a precompiled header](compile-time.md#changing-an-action)",
    "theory.hpp": "[The constructions behind the tables](inspection.md#the-constructions-behind-the-tables)",
    "report.hpp": "[Counterexamples, text, Graphviz, HTML and samples](reports.md)",
    "yacc.hpp": "What a [converted yacc program](from-bison.md) calls",
}
INTRODUCTION = Path(__file__).with_name("introduction.md").read_text(encoding="utf-8")
CONVENTIONAL = re.compile(r"operator.*|begin|end|size|empty|data|view|get|what|iterator")
EMPTY_BASE = re.compile(r"detail::(setting|name_list|level|method_type)<")


def shown_members(owner: Declared) -> Iterator[Declared]:
    """An overload or an alias without a comment is there for the compiler, not for the reader."""
    seen: set[str] = set()
    for member in owner.members:
        is_repeated = member.name in seen and not member.is_constructor
        if member.comment or not (is_repeated or member.code.startswith("using ")):
            yield member
        seen.add(member.name)


def faults_of(overloads: list[Declared]) -> Iterator[str]:
    first = overloads[0]
    if not any(each.comment for each in overloads):
        yield f"{first.place}: {first.name} has no doc comment"
    for base in first.hidden_bases:
        if not EMPTY_BASE.match(base):
            yield f"{first.place}: {first.name} has members in a base of lrk::detail"
    for member in shown_members(first):
        is_plain = member.is_constructor or CONVENTIONAL.fullmatch(member.name)
        if member.is_function and not (member.comment or is_plain):
            yield f"{member.place}: {first.name}::{member.name} has no doc comment"


def wrapped(code: str, indent: str) -> list[str]:
    """A template's parameters get a line of their own."""
    parts = [code]
    if code.startswith("template <"):
        end = next(at for at in outside_brackets(code) if at > len("template <"))
        parts = [code[:end], code[end:].strip()]
    return [line for part in parts for line in textwrap.wrap(
        part, 112, initial_indent=indent, subsequent_indent=indent + "    ", break_on_hyphens=False)]


def code_lines(each: Declared, indent: str = "", end: str = ";") -> list[str]:
    members = list(shown_members(each))
    if not members:
        return wrapped(each.code + end, indent)
    lines = wrapped(each.code + " {", indent)
    for member in members:
        lines += [f"{indent}  // {line}" for line in textwrap.wrap(member.comment, 112)]
        lines += code_lines(member, indent + "  ", "," if each.code.startswith("enum") else ";")
    return lines + [indent + "};"]


def prose(comment: str) -> str:
    """Angle brackets outside code would be taken for markup."""
    parts = comment.split("`")
    parts[::2] = [part.replace("<", "&lt;") for part in parts[::2]]
    return re.sub(r"^(Requires|Errors|Cost): ", r"- **\1:** ", "`".join(parts), flags=re.MULTILINE)


def section(header: str, entries: dict[str, list[Declared]]) -> str:
    out = f"## `<lrk/{header}>`\n\n{HEADERS[header]}.\n"
    for name, overloads in entries.items():
        out += f"\n### `{name}`\n"
        for each in overloads:
            if each.comment:
                out += f"\n{prose(each.comment)}\n\n```c++\n" + "\n".join(code_lines(each)) + "\n```\n"
    return out


def module(names: set[str]) -> str:
    """Converted yacc programs include their header, since they need its macros."""
    includes = "".join(f"#include <lrk/{header}>\n" for header in sorted(HEADERS) if header != "yacc.hpp")
    exports = "".join(f"using lrk::{name};\n" for name in sorted(names) if "::" not in name)
    return (f"// The module `lrk`, written by tools/reference/write.py. See docs/installation.md.\n"
            f"module;\n\n{includes}\nexport module lrk;\n\n"
            f"export namespace lrk {{\n\n{exports}\n}} // namespace lrk\n")


def main() -> int:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("--check", action="store_true")
    options.add_argument("--root", type=Path, default=ROOT, help="the folder that has include/ and docs/")
    given = options.parse_args()
    resources = subprocess.run(["clang-19", "-print-resource-dir"], check=True, capture_output=True, text=True)
    faults = [f"{path}: tools/reference/write.py does not list this header"
              for path in (given.root / "include/lrk").glob("*.hpp") if path.name not in HEADERS]
    index, sections = "| Header | Names |\n|---|---|\n", []
    public: set[str] = set()
    for header, found in read_headers(given.root / "include", list(HEADERS), resources.stdout.strip()).items():
        entries: dict[str, list[Declared]] = {}
        for each in found:
            entries.setdefault(each.name, []).append(each)
        faults += [fault for overloads in entries.values() for fault in faults_of(overloads)]
        public |= set(entries)
        names = ", ".join(f"`{name}`" for name in sorted(entries))
        index += f"| [`<lrk/{header}>`](#lrk{header.replace('.', '')}) | {names} |\n"
        sections.append(section(header, entries))

    for name, text in (("docs/reference.md", "\n".join([INTRODUCTION, index, *sections])),
                       ("include/lrk/lrk.cppm", module(public))):
        if not given.check:
            (given.root / name).write_text(text, encoding="utf-8")
        elif (given.root / name).read_text(encoding="utf-8") != text:
            faults.append(f"{name} differs from the headers; run tools/reference/write.py")
    print("\n".join(faults) or "every public name has its comment and its entry")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
