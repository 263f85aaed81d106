"""Writes the files that the compile benchmark builds, from the grammars of the data folder."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

YARDSTICK = """#include <regex>
bool matches(const std::string& s, const std::string& p) { return std::regex_match(s, std::regex(p)); }
"""

NAMES = """using names = lrk::grammar<lrk::token<"NAME", R"({})">, lrk::skip<" +">,
  lrk::rule<"names -> 'if' NAME+">>;
bool are_names(std::string_view text) {{ return lrk::accepts<names>(text); }}
"""

JSON_RECOGNISER = r"""#include <lrk/lrk.hpp>
using json = lrk::grammar<lrk::back_end<lrk::tuned>, lrk::skip<R"([ \t\r\n]+)">,
  lrk::token<"STRING", R"re("([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")re">,
  lrk::token<"NUMBER", R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+\-]?[0-9]+)?)">,
  lrk::rule<"value -> STRING | NUMBER | 'true' | 'false' | 'null'">,
  lrk::rule<"value -> '[' ']' | '[' elements ']' | '{' '}' | '{' members '}'">,
  lrk::rule<"elements -> value | elements ',' value">,
  lrk::rule<"members -> STRING ':' value | members ',' STRING ':' value">>;
bool is_json(std::string_view text) { return lrk::accepts<json>(text); }
"""

# Files that need no data: what every user pays, and a small grammar on the tuned back end.
SMALL_FILES = {
    "Including lrk.hpp": "#include <lrk/lrk.hpp>\n",
    "A JSON recogniser": JSON_RECOGNISER,
    "ASCII names": "#include <lrk/lrk.hpp>\n" + NAMES.format(r"[A-Za-z]\w*"),
    "Unicode names": "#include <lrk/lrk.hpp>\n#include <lrk/unicode.hpp>\n"
                     + NAMES.format(r"\p{XID_Start}\p{XID_Continue}*"),
}

# The first terminal whose name fits gets the pattern; the others become keywords.
PATTERNS = {
    r"IDENT|NAME$|^VAR|^T_STRING$|^TSTRING$": "[A-Za-z_][A-Za-z0-9_]*",
    r"NUMBER|INTEGER|CONSTANT|LITERAL|ICONST": r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    r"STRING|SCONST": r'"([^"\\\n]|\\.)*"',
}


@dataclass
class Rule:
    lhs: str
    rhs: list[str]
    prec: str | None = None


@dataclass
class Grammar:
    name: str
    terminals: list[str]
    start: str
    levels: list[tuple[str, list[str]]]
    rules: list[Rule]
    states: int
    shift_reduce: int
    reduce_reduce: int


def read_grammar(path: Path) -> Grammar:
    """The grammar, less the terminals and the members of levels that no rule uses."""
    data = json.loads(path.read_text(encoding="utf-8"))
    rules = [Rule(rule["lhs"], rule["rhs"], rule.get("prec")) for rule in data["rules"]]
    symbols = {symbol for rule in rules for symbol in rule.rhs}
    used = symbols | {rule.prec for rule in rules}
    levels = [(level["assoc"], [name for name in level["terminals"] if name in used])
              for level in data["precedence"]]
    ranked = {name for _, members in levels for name in members}
    terminals = [name for name in data["terminals"]
                 if name != "error" and (name in symbols or (name in used and name not in ranked))]
    bison = data["bison"]["lalr"]
    return Grammar(data["name"], terminals, data["start"], [level for level in levels if level[1]], rules,
                   bison["states"] - 1, bison["shift_reduce"], bison["reduce_reduce"])


def token_patterns(grammar: Grammar) -> dict[str, str]:
    patterns: dict[str, str] = {}
    for names, pattern in PATTERNS.items():
        for terminal in grammar.terminals:
            if terminal not in patterns and re.search(names, terminal):
                patterns[terminal] = pattern
                break
    return patterns


def rule_text(rule: Rule, keywords: set[str]) -> str:
    words = [rule.lhs, "->", *rule.rhs, *(["%prec", rule.prec] if rule.prec else [])]
    return " ".join(f"'{word}'" if word in keywords else word for word in words)


def action(number: int, rule: Rule, keywords: set[str], patterns: dict[str, str]) -> str:
    """A lambda that uses every value, and differs from all the others."""
    valued = [symbol for symbol in rule.rhs if symbol not in keywords and symbol != "error"]
    types = ["std::string_view" if symbol in patterns else "std::size_t" for symbol in valued]
    parameters = ", ".join(f"{kind} v{i}" for i, kind in enumerate(types))
    terms = "".join(f" + v{i}{'.size()' if symbol in patterns else ''}" for i, symbol in enumerate(valued))
    return f", []({parameters}) {{ return std::size_t{{{number}}}{terms}; }}"


def declarations(grammar: Grammar, lexer: bool, actions: bool) -> Iterator[str]:
    patterns = token_patterns(grammar) if lexer else {}
    in_rules = {symbol for rule in grammar.rules for symbol in rule.rhs}
    keywords = set(grammar.terminals) & in_rules - set(patterns) if lexer else set()
    for terminal in grammar.terminals:
        if terminal in patterns:
            yield f'lrk::token<"{terminal}", R"~({patterns[terminal]})~">'
        elif terminal not in keywords:
            yield f'lrk::token<"{terminal}">'
    if lexer:
        yield r'lrk::skip<"[ \t\r\n]+|//[^\n]*">'
    for side, members in grammar.levels:
        yield f"lrk::{side}<" + ", ".join(f'"{member}"' for member in members) + ">"
    yield f'lrk::start<"{grammar.start}">'
    yield "lrk::method<lrk::lalr<1>>"
    yield f"lrk::expect<{grammar.shift_reduce}, {grammar.reduce_reduce}>"
    for number, rule in enumerate(grammar.rules, 1):
        body = action(number, rule, keywords, patterns) if actions else ""
        yield f'lrk::rule<"{rule_text(rule, keywords)}"{body}>'


def declare(grammar: Grammar, lexer: bool, actions: bool) -> str:
    parts = ",\n    ".join(declarations(grammar, lexer, actions))
    return f"#include <lrk/lrk.hpp>\n\nusing language = lrk::grammar<\n    {parts}>;\n\n"


def counts_source(grammar: Grammar) -> str:
    """The LALR(1) tables alone, checked against Bison's figures."""
    return declare(grammar, lexer=False, actions=False) + f"""constexpr auto table = lrk::tables<language>;
static_assert(table.state_count() == {grammar.states});
static_assert(table.shift_reduce_conflicts() == {grammar.shift_reduce});
static_assert(table.reduce_reduce_conflicts() == {grammar.reduce_reduce});
"""


def recogniser_source(grammar: Grammar) -> str:
    return (declare(grammar, lexer=True, actions=False)
            + "bool check(std::string_view text) { return lrk::accepts<language>(text); }\n")


def parser_source(grammar: Grammar) -> str:
    return (declare(grammar, lexer=True, actions=True)
            + "std::size_t sum(std::string_view text) { return lrk::parse<language>(text).value_or(0); }\n")


def bison_source(grammar: Grammar) -> str:
    lines = ["%{", "int yylex(void);", "void yyerror(const char*);", "%}"]
    lines += [f"%token t_{terminal}" for terminal in grammar.terminals]
    lines += [f"%{side} " + " ".join(f"t_{member}" for member in members) for side, members in grammar.levels]
    lines += [f"%start t_{grammar.start}", "%%"]
    for rule in grammar.rules:
        rhs = " ".join(symbol if symbol == "error" else f"t_{symbol}" for symbol in rule.rhs)
        lines.append(f"t_{rule.lhs}: {rhs}{f' %prec t_{rule.prec}' if rule.prec else ''};")
    return "\n".join(lines) + "\n"
