"""From a real grammar: a yacc program with an action on every rule, its flex scanner, and a text to parse."""

import json
import random
from pathlib import Path
from typing import NamedTuple


class Skeleton(NamedTuple):
    declarations: str
    value: str  # The tag of every symbol.
    scanner: str
    storing: str  # Makes the token's value.
    epilogue: str


SKELETONS = {
    "C": Skeleton("%union { unsigned long sum; }\n%code { int yylex(void); void yyerror(const char*); }\n",
                  "sum", "", "yylval.sum = yyleng",
                  "void yyerror(const char*) { ++errors; }\nint parse() { return yyparse(); }\n"),
    "C++": Skeleton('%language "c++"\n%define api.value.type variant\n'
                    "%code { int yylex(yy::parser::value_type*); }\n", "unsigned long",
                    "#define YY_DECL int yylex(yy::parser::value_type* value)\n"
                    "using enum yy::parser::token_kind_type;",
                    "value->emplace<unsigned long>(yyleng)",
                    "void yy::parser::error(const std::string&) { ++errors; }\n"
                    "int parse() { return yy::parser()(); }\n"),
}

# Each line of the input is a sentence. With an argument, it prints those that have no error; and otherwise
# the sum of their values, and the least time of a pass over them.
MAIN = r"""
unsigned long total, errors;
int parse();
int main(int count, char**) {
  for (std::string line; count > 1 && std::getline(std::cin, line);) {
    YY_BUFFER_STATE buffer = yy_scan_string(line.c_str());
    errors = 0;
    if (parse() == 0 && errors == 0) std::cout << line << '\n';
    yy_delete_buffer(buffer);
  }
  if (count > 1) return 0;
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  const long lines = std::count(text.begin(), text.end(), '\n');
  std::chrono::duration<double> least(1e9);
  for (int pass = 0; pass < 5; ++pass) {
    YY_BUFFER_STATE buffer = yy_scan_string(text.c_str());
    const auto start = std::chrono::steady_clock::now();
    for (long line = 0; line < lines; ++line)
      if (parse() != 0) return 1;
    least = std::min<std::chrono::duration<double>>(least, std::chrono::steady_clock::now() - start);
    yy_delete_buffer(buffer);
  }
  std::cout << total << ' ' << least.count() << '\n';
}
"""


class Workload:
    """A token is spelled as its name."""

    def __init__(self, path: Path) -> None:
        self.data = json.loads(path.read_text("utf-8"))
        self.tokens: list[str] = [name for name in self.data["terminals"] if name != "error"]
        self.sides: dict[str, list[list[str]]] = {}
        for rule in self.data["rules"]:
            if "error" not in rule["rhs"]:
                self.sides.setdefault(rule["lhs"], []).append(rule["rhs"])
        self.heights = dict.fromkeys(self.tokens, 0)  # Of the lowest tree of each symbol.
        while ready := [name for name in self.sides if name not in self.heights and self.finite_sides(name)]:
            self.heights |= {name: min(map(self.height, self.finite_sides(name))) for name in ready}
        self.sides = {name: sorted(self.finite_sides(name), key=self.height) for name in self.sides}

    def finite_sides(self, name: str) -> list[list[str]]:
        return [side for side in self.sides[name] if all(symbol in self.heights for symbol in side)]

    def height(self, side: list[str]) -> int:
        return 1 + max((self.heights[symbol] for symbol in side), default=0)

    def parser(self, skeleton: Skeleton) -> str:
        lines = [skeleton.declarations, "%code { extern unsigned long total, errors; }",
                 "%define api.token.prefix {T_}",
                 f"%token <{skeleton.value}> {' '.join(self.tokens)}",
                 f"%type <{skeleton.value}> {' '.join({rule['lhs']: 0 for rule in self.data['rules']})}"]
        lines += [f"%{level['assoc']} {' '.join(level['terminals'])}" for level in self.data["precedence"]]
        lines += ["%%", f"whole.text: {self.data['start']} {{ total += $1; }};"]
        for number, rule in enumerate(self.data["rules"], 1):
            precedence = f" %prec {rule['prec']}" if rule.get("prec") else ""
            values = "".join(f" + ${place}" for place, name in enumerate(rule["rhs"], 1) if name != "error")
            lines.append(f"{rule['lhs']}: {' '.join(rule['rhs'])}{precedence} {{ $$ = {number}{values}; }};")
        return "\n".join([*lines, "%%", skeleton.epilogue])

    def scanner(self, skeleton: Skeleton) -> str:
        words = [f'"{name}" {{ {skeleton.storing}; return T_{name}; }}' for name in self.tokens]
        headers = [f"#include {name}" for name in ("<algorithm>", "<chrono>", "<iostream>", '"parser.hh"')]
        return "\n".join(["%option noyywrap nounput", "%{", *headers, skeleton.scanner, "%}", "%%", *words,
                          '" " {}', "\\n { return 0; }", "%%", MAIN])

    def sentence(self, dice: random.Random) -> str:
        """Conflicts and precedence may keep the parser from taking it."""
        words: list[str] = []
        waiting = [(self.data["start"], 0)]
        while waiting:
            symbol, depth = waiting.pop()
            if symbol not in self.sides:
                words.append(symbol)
                continue
            sides = self.sides[symbol]
            # The first side is the lowest.
            ends = depth > 30 or len(words) + len(waiting) > 60
            side = sides[0] if ends else dice.choice(sides)
            waiting += [(each, depth + 1) for each in reversed(side)]
        return " ".join(words) + "\n"
