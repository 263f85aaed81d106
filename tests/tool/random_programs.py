"""Random yacc programs, in C that is also C++, which log all that their parser does to them."""

import random

TOKENS = ["A", "B", '"bee"', "C", "'+'", "';'", "'\\n'", '"a, b"']
NONTERMINALS = ["s", "t", "u", "v"]
# By its index in the input: what the lexer returns. The last three are no tokens.
CODES = ["A", "B", "B", "C", "'+'", "';'", "'\\n'", "PAIR", "YYerror", "'?'", "999"]
MACROS = ["YYERROR", "YYERROR", "yyerrok", "yyerrok", "yyclearin", "YYABORT", "YYACCEPT", "YYNOMEM", "return 7",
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


class Program:
    def __init__(self, seed: int) -> None:
        self.dice = dice = random.Random(seed)
        self.peeks = dice.random() < 0.5  # Then every mid-rule action makes a value, since any may be read.
        self.rules = {name: [self.alternative(index, first == 0) for first in range(dice.randint(2, 4))]
                      for index, name in enumerate(NONTERMINALS)}
        is_pure = dice.random() < 0.5
        names = {"LEX_PARAMETERS": "YYSTYPE* value, YYLTYPE* place" if is_pure else "void",
                 "ERROR_PARAMETERS": "YYLTYPE* place," if is_pure else "", "CODES": ", ".join(CODES),
                 "VALUE": "(*value)" if is_pure else "yylval", "PLACE": "(*place)" if is_pure else "yylloc"}
        rules = "".join(f"{name}: " + "\n | ".join(map(self.written, each)) + ";\n"
                        for name, each in self.rules.items())
        self.text = (PROLOGUE + ("%define api.pure\n" if is_pure else "") + self.declarations()
                     + f"%%\ntop: START START s;\n{rules}%%" + EPILOGUE)
        for name, meaning in names.items():
            self.text = self.text.replace(name, meaning)

    def alternative(self, index: int, ends: bool) -> list[str]:
        """No nonterminal derives itself alone, and one that `ends` derives something."""
        later = NONTERMINALS[index + 1:]
        choices = TOKENS + 2 * later if ends else TOKENS + 2 * NONTERMINALS + 3 * ["error"] + ["YYEOF"]
        symbols = self.dice.choices(choices, k=self.dice.randint(0 if ends else 1, 4))
        may_cycle = set(symbols) <= set(NONTERMINALS) and not set(symbols) <= set(later)
        return symbols + ["';'"] * may_cycle

    def declarations(self) -> str:
        dice = self.dice
        sides = ["%left", "%right", "%nonassoc", "%precedence"]
        lines = ['%token <i> A B "bee"', f"%token <j> C {dice.choice(['', 300])} START", '%token PAIR "a, b"',
                 "%type <i> s t", "%nterm <j> u v top", f"%define lr.type {dice.choice(['lalr', 'ielr'])}",
                 f"%define parse.error {dice.choice(['simple', 'verbose', 'verbose', 'detailed'])}"]
        lines += [f"{dice.choice(sides)} {token}" for token in dice.sample(["A", "C", "'+'", "';'"], 3)]
        subjects = [("<*>", "$$"), ("<>", "0"), ("<j>", "$$"), ("B t", "$$")]
        lines += [f'%destructor {{ printf("drop {number} %d at %d.%d-%d.%d\\n", {value}, AT(@$)); }} {subject}'
                  for number, (subject, value) in enumerate(subjects) if dice.random() < 0.7]
        dice.shuffle(lines)
        return "\n".join(lines) + "\n"

    def action(self, readable: list[int], is_mid_rule: bool) -> str:
        dice = self.dice
        code = f'LOG("{dice.randrange(1000)}", @$);'
        for position in readable + ([-1, 0] if self.peeks else []):
            code += f' printf(" %d at %d", $<i>{position}, @{position}.first_line);'
        code += ' printf(" %d\\n", ++calls);'
        if not is_mid_rule or self.peeks:
            code += " $<i>$ = ++serial;"
        for macro in dice.sample(MACROS + ["YYBACKUP(B, yylval)"] * (len(readable) == 1), dice.randrange(3)):
            code += f" if (roll({2 if macro.islower() and 'yy' in macro else 6})) {{ {macro}; }}"
        return f"{{ {code} }}"

    def written(self, symbols: list[str]) -> str:
        dice = self.dice
        parts: list[str] = []
        readable: list[int] = []
        for symbol in symbols:
            if dice.random() < 0.12:
                parts.append(self.action(readable, True))
                readable += [len(parts)] * self.peeks
            parts.append(symbol)
            readable.append(len(parts))
        # Without an action, a rule must pass on a value and take a token, or it could go round for ever.
        if not symbols or parts[0] not in TOKENS or "YYEOF" in symbols or dice.random() < 0.7:
            parts.append(self.action(readable, False))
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
