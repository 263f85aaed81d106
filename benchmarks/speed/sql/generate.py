#!/usr/bin/env python3
"""Writes a grammar file, of one plain rule to a line, for lrk, Bison and re2c, with an action on every rule.

Usage: generate.py GRAMMAR FOLDER
"""

import json
import re
import sys
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Rule:
    text: str
    lhs: str
    symbols: list[str]
    precedence: str | None


@dataclass
class Grammar:
    skip: str = ""
    tokens: dict[str, str] = field(default_factory=dict)
    levels: list[list[str]] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)

    @property
    def literals(self) -> list[str]:
        return list(dict.fromkeys(s for rule in self.rules for s in rule.symbols if s.startswith("'")))


def read(path: Path) -> Grammar:
    grammar = Grammar()
    for line in path.read_text("utf-8").splitlines():
        first, *rest = line.split()
        if first == "%skip":
            grammar.skip = line.split(maxsplit=1)[1][1:-1]
        elif first == "%token":
            grammar.tokens[rest[0]] = line.split(maxsplit=2)[2][1:-1]
        elif first in ("%left", "%right", "%nonassoc"):
            grammar.levels.append([first[1:], *rest])
        elif first != "%bytes":
            symbols = rest[1:-1]
            precedence = symbols[-1] if "%prec" in symbols else None
            grammar.rules.append(Rule(line[:-2], first, symbols[:-2] if precedence else symbols, precedence))
    return grammar


def valued(rule: Rule) -> list[int]:
    """The places, from 1, of the symbols that have a value."""
    return [place for place, symbol in enumerate(rule.symbols, 1) if not symbol.startswith("'")]


def for_lrk(grammar: Grammar) -> str:
    lines = ["lrk::bytes", f"lrk::skip<{json.dumps(grammar.skip)}>"]
    lines += [f'lrk::token<"{name}", {json.dumps(pattern)}, token_value>'
              for name, pattern in grammar.tokens.items()]
    lines += [f"lrk::{kind}<{', '.join(map(json.dumps, names))}>" for kind, *names in grammar.levels]
    for number, rule in enumerate(grammar.rules, 1):
        parameters = ", ".join(f"sum v{place}" for place in valued(rule))
        values = "".join(f", v{place}" for place in valued(rule))
        action = f"[]({parameters}) {{ return reduce({number}{values}); }}"
        lines.append(f"lrk::rule<{json.dumps(rule.text)}, {action}>")
    return ",\n".join(lines) + "\n"


def name_for_bison(symbol: str) -> str:
    return "L" + symbol.encode().hex() if symbol.startswith("'") else f"S_{symbol}"


def for_bison(grammar: Grammar) -> str:
    lines = ["%define api.pure full", "%define api.token.raw", "%define api.value.type {sum}",
             "%param {scanner& in}", "%parse-param {sum& result}", "%expect 0",
             "%code {", "inline int yylex(sum* value, scanner& in);",
             "void yyerror(scanner&, sum&, const char*) {}", "}",
             "%token INVALID " + " ".join(map(name_for_bison, [*grammar.tokens, *grammar.literals]))]
    lines += [f"%{kind} {' '.join(map(name_for_bison, names))}" for kind, *names in grammar.levels]
    lines += ["%%", f"text: {name_for_bison(grammar.rules[0].lhs)} {{ result = $1; }};"]
    for number, rule in enumerate(grammar.rules, 1):
        body = " ".join(map(name_for_bison, rule.symbols))
        precedence = f" %prec {name_for_bison(rule.precedence)}" if rule.precedence else ""
        values = "".join(f", ${place}" for place in valued(rule))
        lines.append(f"{name_for_bison(rule.lhs)}: {body}{precedence} {{ $$ = reduce({number}{values}); }};")
    return "\n".join(lines) + "\n"


def pattern_for_re2c(pattern: str) -> str:
    """No class takes the zero byte, which ends the text."""
    def translate(part: re.Match[str]) -> str:
        text = part[0]
        if text.startswith("["):
            return text.replace("[^", r"[^\x00", 1)
        return text if text in "()|*+?" else f" {json.dumps(text[-1])} "

    return re.sub(r"\[[^]]*\]|\\.|.", translate, pattern)


def for_re2c(grammar: Grammar) -> str:
    lines = [f"{pattern_for_re2c(grammar.skip)} {{ continue; }}"]
    lines += [f"{literal.removesuffix('i')} {{ return in.emit(cursor, {name_for_bison(literal)}); }}"
              for literal in grammar.literals]
    lines += [f"{pattern_for_re2c(pattern)} {{ *value = token_value(between(start, cursor));"
              f" return in.emit(cursor, {name_for_bison(name)}); }}"
              for name, pattern in grammar.tokens.items()]
    return "\n".join([
        "inline int yylex(sum* value, scanner& in) {", "const unsigned char* cursor = in.cursor;",
        "const unsigned char* marker;", "for (;;) {", "const unsigned char* const start = cursor;", "/*!re2c",
        "re2c:yyfill:enable = 0;", 're2c:define:YYCTYPE = "unsigned char";', "re2c:define:YYCURSOR = cursor;",
        "re2c:define:YYMARKER = marker;", *lines, "* { return start == in.end ? YYEOF : INVALID; }",
        "*/", "}}\n"])


def main() -> None:
    grammar, folder = read(Path(sys.argv[1])), Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    for name, write in {"declarations.inc": for_lrk, "parser.y": for_bison, "lexer.re": for_re2c}.items():
        text, path = write(grammar), folder / name
        if not path.exists() or path.read_text("utf-8") != text:
            path.write_text(text, "utf-8")


if __name__ == "__main__":
    main()
