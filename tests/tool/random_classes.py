"""Random programs for the C++ skeleton, whose values log their copies and their ends."""

from random_programs import CODES, Program, filled

# Each seed has the next of these.
STYLES = {"constructors": "%define api.value.type variant\n%define api.token.constructor\n",
          "union": "%union { int i; int j; }\n",
          "variants": "%define api.value.type variant\n%define api.value.automove\n",
          "one type": "%define api.value.type {counted}\n"}
COUNTED = {"A", "B", '"bee"', "s", "t", ""}
NUMBERED = {"C", "u", "v"}
STATEMENTS = ["YYERROR", "YYERROR", "yyerrok", "yyerrok", "yyclearin", "YYABORT", "YYACCEPT", "break",
              "throw 5", 'throw syntax_error(@$, "thrown")', 'this->error(@$, "said")',
              "is_quiet = true; return 7"]  # Bison's values then last as long as its parser.

PROLOGUE = r"""%language "c++"
%define api.namespace {outer::inner}
%define api.parser.class {reader}
%locations
%param {int& calls}
%code requires {
#include <cstdio>
#include <utility>
using std::printf;
static int fuel, serial, input[99], next, alive;
static bool is_quiet;
struct counted {
  int id = 0;
  counted(int first = 0) : id(first) { ++alive; }
  counted(const counted& other) : counted() { *this = other; }
  counted(counted&& other) : counted(std::exchange(other.id, 0)) {}
  counted& operator=(const counted& other) { return other.log("copy"), *this = counted(other.id); }
  counted& operator=(counted&& other) { return log("end"), id = std::exchange(other.id, 0), *this; }
  ~counted() { log("end"), --alive; }
  void log(const char* what) const { if (id != 0 && !is_quiet) printf("%s %d\n", what, id); }
};
inline int id_of(const counted& value) { return value.id; }
inline int id_of(int value) { return value; }
}
%initial-action { @$.end.line = 7; }
%code {
using outer::inner::reader;
static unsigned state;
static bool roll(int sides) { return (state = state * 1103515245 + 12345) / 65536 % sides == 0; }
#define AT(place) (place).begin.line, (place).begin.column, (place).end.line, (place).end.column
#define LOG(name, place) \
  std::cout << name << " at " << place << " with " << yyla.kind() << " after " << yynerrs_ << YYRECOVERING() \
            << " of " << ALIVE << ':'; \
  if (--fuel < 0) YYABORT
static LEXER;
}
"""

EPILOGUE = r"""
static int next_code(reader::location_type& place) {
  using enum reader::token::token_kind_type;
  static const int codes[] = {CODES};
  const int code = next < 2 ? START : input[next] < 0 ? -(next & 1) : codes[input[next]];
  next += code > 0;
  place.step(), place.lines(roll(3)), place.columns(++serial % 3);
  printf("read %d\n", code);
  if (code == 999 && roll(2)) throw reader::syntax_error(place, "unreadable");
  if (code == '?' && roll(4)) throw 6;
  if (--fuel < 0) throw 6; // Nothing else bounds a stack on which YYEOF is shifted again and again.
  return code;
}
static LEXER {
  using enum reader::token::token_kind_type;
  LEXING
}
void reader::error(const location_type& place, const std::string& message) {
  std::cout << calls << ' ' << place << ": " << message << '\n';
}
int main() {
  for (;;) {
    int size = 2, calls = 0;
    do if (std::scanf("%d", &input[size]) != 1) return 0; while (input[size++] >= 0);
    fuel = 200, next = 0, is_quiet = false;
    try {
      const int result = reader(calls)();
      printf("left %d, gave %d\n", alive, result);
    } catch (int thrown) {
      printf("left %d, gave up %d\n", alive, thrown);
    }
  }
}
"""

CUSTOM_ERRORS = r"""
void reader::report_syntax_error(const context& at) const {
  symbol_kind_type kinds[3] = {};
  std::cout << at.location() << ": " << at.lookahead().name() << at.token() << " is none of "
            << at.expected_tokens(nullptr, 0) << at.expected_tokens(kinds, 3);
  for (const symbol_kind_type each : kinds) std::cout << ' ' << (each < 0 ? "" : symbol_name(each));
  std::cout << '\n';
}
"""

LEXING = {
    "constructors": """static reader::location_type place;
  const int code = next_code(place);
  if (code == A) return reader::make_A(serial, place);
  if (code == B) return reader::symbol_type(code, counted(serial), place);
  if (code == C || code == START) return reader::symbol_type(code, serial, place);
  return code == PAIR ? reader::make_PAIR(place) : reader::symbol_type(code, place);""",
    "union": """const int code = next_code(*place);
  value->i = serial;
  return code;""",
    "variants": """const int code = next_code(*place);
  if (code == A || code == B) value->emplace<counted>(serial);
  if (code == C || code == START) value->build(serial);
  return code;""",
    "one type": """const int code = next_code(*place);
  *value = serial;
  return code;""",
}


class ClassProgram(Program):
    suffix = ".yy"

    def __init__(self, seed: int) -> None:
        self.style = list(STYLES)[seed % len(STYLES)]
        self.has_variants = "variant" in STYLES[self.style]
        super().__init__(seed)

    def wording(self) -> str:
        return ["custom", "verbose", "detailed", "simple", "verbose"][self.seed % 5]

    def whole(self, rules: str) -> str:
        if self.style == "union":
            declarations, before = self.declarations("i", "j", self.destructors()), "$<j>0"
        elif self.has_variants:
            declarations, before = self.declarations("counted", "int", []), "$<int>-1"
        else:
            declarations, before = self.declarations("", "", []), "$0"
        start = f'top: START START peek s;\npeek: %empty {{ printf("after %d\\n", id_of({before})); }};\n'
        epilogue = EPILOGUE + CUSTOM_ERRORS * (self.wording() == "custom")
        return filled(PROLOGUE + STYLES[self.style] + declarations + f"%%\n{start}{rules}%%" + epilogue,
                      LEXER="reader::symbol_type yylex(int&)" if self.style == "constructors" else
                      "int yylex(reader::value_type* value, reader::location_type* place, int&)",
                      LEXING=LEXING[self.style], CODES=", ".join(CODES),
                      ALIVE="alive" if self.has_variants else "0")  # Otherwise the spare entries would count.

    def action(self, own: str, readable: dict[int, str]) -> str:
        dollar = "$<i>" if self.style == "union" else "$"
        code = f'LOG("{self.dice.randrange(1000)}", @$);'
        for position, symbol in readable.items():
            if not self.has_variants or symbol in COUNTED | NUMBERED:
                code += f' printf(" %d", id_of({dollar}{position}));'
        for position in [*readable, -1, 0]:
            code += f" std::cout << ' ' << @{position};"
        makes_value = bool(own) or self.peeks
        code += f' printf(" %d from %d\\n", ++calls, {f"id_of({dollar}$)" if makes_value else 0});'
        if makes_value:
            code += f" {dollar}$ = ++serial;"
        tag = "<counted>" if self.has_variants and makes_value and not own else ""
        return f"{tag}{{ {code}{self.surprises(STATEMENTS)} }}"
