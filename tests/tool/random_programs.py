"""Random yacc programs, in C that is also C++, which log all that their parser does to them."""

import random

TOKENS = ["A", "B", '"bee"', "C", "'+'", "';'", "'\\n'", '"a, b"']
NONTERMINALS = ["s", "t", "u", "v"]
# By its index in the input: what the lexer returns. The last three are no tokens.
CODES = ["A", "B", "B", "C", "'+'", "';'", "'\\n'", "PAIR", "YYerror", "'?'", "999"]
NO_MEMORY = 'do { puts("wants memory"); YYNOMEM; } while (0)'
MACROS = ["YYERROR", "YYERROR", "yyerrok", "yyerrok", "yyclearin", "YYABORT", "YYACCEPT", NO_MEMORY, "return 7",
          "yychar = A", "break"]

PROLOGUE = r"""%code top {
#include <stdio.h>
static int fuel, serial, input[99], next;
static unsigned state;
static int roll(int sides) { return (state = state * 1103515245 + 12345) / 65536 % sides == 0; }
#define AT(place) (place).first_line, (place).first_column, (place).last_line, (place).last_column
#define LOG(name, place) \
  printf("%s at %d.%d-%d.%d with %d after %d, %d:", name, AT(place), yychar, yynerrs, YYRECOVERING()); \
  if (--fuel < 0) YYABORT
}
%locations
%union { int i; int j; }
%parse-param {int calls}
%initial-action { $<i>$ = -5; @$.last_line = 7; }
%code {
static int yylex(LEX_PARAMETERS);
static void yyerror(ERROR_PARAMETERS int calls, const char* message) { printf("%d: %s\n", calls, message); }
}
"""

EPILOGUE = r"""
static int yylex(LEX_PARAMETERS) {
  static const int codes[] = {CODES};
  const int code = next < 2 ? START : input[next] < 0 ? -(next & 1) : codes[input[next]];
  next += code > 0;
  VALUE.i = ++serial;
  PLACE.first_line = serial, PLACE.first_column = 1, PLACE.last_line = serial, PLACE.last_column = 3;
  printf("read %d\n", code);
  return code;
}
int main(void) {
  for (;;) {
    int size = 2;
    do if (scanf("%d", &input[size]) != 1) return 0; while (input[size++] >= 0);
    fuel = 100, next = 0;
    printf("gave %d\n", yyparse(0));
  }
}
"""


def filled(text: str, **meanings: str) -> str:
    for name, meaning in meanings.items():
        text = text.replace(name, meaning)
    return text


class Program:
    """For the C skeleton."""

    suffix = ".y"

    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.dice = dice = random.Random(seed)
        self.peeks = dice.random() < 0.5  # Then every mid-rule action makes a value, since any may be read.
        self.rules = {name: [self.alternative(index, first == 0) for first in range(dice.randint(2, 4))]
                      for index, name in enumerate(NONTERMINALS)}
        sides = {name: [self.written(name, side) for side in each] for name, each in self.rules.items()}
        self.text = self.whole("".join(f"{name}: " + "\n | ".join(sides[name]) + ";\n" for name in sides))

    def whole(self, rules: str) -> str:
        is_pure = self.dice.random() < 0.5
        declarations = "%define api.pure\n" * is_pure + self.declarations("i", "j", self.destructors())
        return filled(PROLOGUE + declarations + f"%%\ntop: START START s;\n{rules}%%" + EPILOGUE,
                      LEX_PARAMETERS="YYSTYPE* value, YYLTYPE* place" if is_pure else "void",
                      ERROR_PARAMETERS="YYLTYPE* place," if is_pure else "", CODES=", ".join(CODES),
                      VALUE="(*value)" if is_pure else "yylval", PLACE="(*place)" if is_pure else "yylloc")

    def alternative(self, index: int, ends: bool) -> list[str]:
        """No nonterminal derives itself alone, and one that `ends` derives something."""
        later = NONTERMINALS[index + 1:]
        choices = TOKENS + 2 * later if ends else TOKENS + 2 * NONTERMINALS + 3 * ["error"] + ["YYEOF"]
        symbols = self.dice.choices(choices, k=self.dice.randint(0 if ends else 1, 4))
        may_cycle = set(symbols) <= set(NONTERMINALS) and not set(symbols) <= set(later)
        return symbols + ["';'"] * may_cycle

    def declarations(self, first_tag: str, second_tag: str, others: list[str]) -> str:
        dice = self.dice
        i, j = (f"<{tag}>" if tag else "" for tag in (first_tag, second_tag))
        sides = ["%left", "%right", "%nonassoc", "%precedence"]
        lines = [f'%token {i} A B "bee"', f"%token {j} C {dice.choice(['', 300])} START", '%token PAIR "a, b"',
                 f"%type {i} s t", f"%nterm {j} u v top", f"%define lr.type {dice.choice(['lalr', 'ielr'])}",
                 f"%define parse.error {self.wording()}",
                 f"%define parse.lac {'full' if self.seed % 3 == 2 else 'none'}", *others]
        lines += [f"{dice.choice(sides)} {token}" for token in dice.sample(["A", "C", "'+'", "';'"], 3)]
        dice.shuffle(lines)
        return "\n".join(lines) + "\n"

    def wording(self) -> str:
        return self.dice.choice(["simple", "verbose", "verbose", "detailed"])

    def destructors(self) -> list[str]:
        subjects = [("<*>", "$$"), ("<>", "0"), ("<j>", "$$"), ("B t", "$$")]
        return [f'%destructor {{ printf("drop {number} %d at %d.%d-%d.%d\\n", {value}, AT(@$)); }} {subject}'
                for number, (subject, value) in enumerate(subjects) if self.dice.random() < 0.7]

    def action(self, own: str, readable: dict[int, str]) -> str:
        """`own` is the nonterminal, or empty in mid-rule; and likewise for the symbols that it may read."""
        code = f'LOG("{self.dice.randrange(1000)}", @$);'
        for position in [*readable] + ([-1, 0] if self.peeks else []):
            code += f' printf(" %d at %d", $<i>{position}, @{position}.first_line);'
        code += ' printf(" %d\\n", ++calls);'
        if own or self.peeks:
            code += " $<i>$ = ++serial;"
        return f"{{ {code}{self.surprises(MACROS + ['YYBACKUP(B, yylval)'] * (len(readable) == 1))} }}"

    def surprises(self, statements: list[str]) -> str:
        return "".join(f" if (roll({2 if each.islower() and 'yy' in each else 6})) {{ {each}; }}"
                       for each in self.dice.sample(statements, self.dice.randrange(3)))

    def written(self, name: str, symbols: list[str]) -> str:
        dice = self.dice
        parts: list[str] = []
        readable: dict[int, str] = {}
        for symbol in symbols:
            if dice.random() < 0.12:
                parts.append(self.action("", readable))
                if self.peeks:
                    readable[len(parts)] = ""
            parts.append(symbol)
            readable[len(parts)] = symbol
        # Without an action, a rule must pass on a value and take a token, or it could go round for ever.
        if not symbols or parts[0] not in TOKENS or "YYEOF" in symbols or dice.random() < 0.7:
            parts.append(self.action(name, readable))
        return " ".join(parts + ["%prec '+'"] * (dice.random() < 0.1))

    def derive(self, symbol: str, depth: int) -> list[int]:
        if symbol in self.rules:
            chosen = self.dice.choice(self.rules[symbol][:1 if depth > 3 else None])
            return [token for part in chosen for token in self.derive(part, depth + 1)]
        return [TOKENS.index(symbol)] if symbol in TOKENS else self.noise() if symbol == "error" else []

    def noise(self) -> list[int]:
        return self.dice.choices(range(len(CODES)), k=self.dice.randrange(3))

    def inputs(self, count: int) -> str:
        lines = []
        for _ in range(count):
            tokens = self.derive("s", 0)[:40]
            for _ in range(self.dice.randrange(3)):
                place = self.dice.randint(0, len(tokens))
                tokens[place:place + self.dice.randrange(2)] = self.noise()
            lines.append(" ".join(map(str, tokens + [-1])) + "\n")
        return "".join(lines)
