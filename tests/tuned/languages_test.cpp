// Lexers that reach every kind of hub, on seeded texts cut at every offset.
#include <random>

#include "agreement.hpp"

namespace {

using namespace lrk::testing;

using json = lrk::grammar<lrk::max_depth<40>, lrk::bnf<R"re(
  %skip /[ \t\r\n]+/
  %token STRING /"([^"\\\x00-\x1F]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/
  %token NUMBER /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+\-]?[0-9]+)?/
  value -> STRING | NUMBER | 'true' | 'null' | '[' (value % ',')? ']' | '{' ((STRING ':' value) % ',')? '}'
)re">>;

constexpr std::size_t up_to_backquote(std::string_view, std::string_view rest) {
  return rest.find('`') == std::string_view::npos ? lrk::unclosed : rest.find('`') + 1;
}

// Keywords of every length, operators that share bytes, comments that back up far, and a finished token.
using statements =
    lrk::grammar<lrk::finish<"RAW", up_to_backquote>, lrk::skip<"#`", up_to_backquote>, lrk::bnf<R"re(
  %skip /[ \n]+/
  %skip /\/\*(?s).*?\*\//
  %token NAME /[a-zA-Z_][a-zA-Z0-9_]*/
  %token NUMBER /[0-9]+(\.[0-9]+)?/
  %token RAW /`/
  %left '<' '<='
  %left '..'
  %left '*' '/'
  %right 'not'
  program -> statement*
  statement -> 'if' e 'then' program 'end' | 'function' NAME ';' | 'fifteen_letters' ';' | NAME '=' e ';'
             | 'sixteen_letters_' ';' | 'Do'i ';' | error ';'
  e -> e '<' e | e '<=' e | e '..' e | e '*' e | e '/' e | 'not' e | '*' e | '(' e ')' | NAME | NUMBER | RAW
)re">>;

// Few keywords of one case, and names that may go on beyond ASCII: words are read by vectors.
using assignments = lrk::grammar<lrk::bnf<R"re(
  %skip /[ \n]+/
  %token NAME /[a-zé_][a-z0-9é_]*/
  %token NUMBER /[0-9]+/
  %token BYTES /b'[a-z ]*'/
  %left '<' '<=' '<<='
  program -> ('let' NAME '=' e ';' | 'functions' ';' | 'function_with_a_long_name' ';' | error ';')*
  e -> e '<' e | e '<=' e | e '<<=' e | NAME | NUMBER | BYTES
)re">>;

// More keywords than a hash without buckets takes, some of them twins in another case.
using commands = lrk::grammar<lrk::contextual_lexing, lrk::bnf<R"re(
  %skip / +/
  %token NAME /[a-zA-Z]+/
  all -> (verb object ';')*
  verb -> 'add'i | 'alter'i | 'begin'i | 'call'i | 'close'i | 'copy'i | 'drop'i | 'end'i | 'fetch'i | 'grant'i
        | 'list'i | 'load'i | 'lock'i | 'merge'i | 'move'i | 'open'i | 'reset'i | 'set'i | 'show'i | 'start'i
        | 'stop'i | 'use'i | 'Up' | 'UP' | 'up' NAME | 'tab'i '>' '>' | '>>'
  object -> NAME | 'table'i NAME | object 'and'i NAME
)re">>;

/// A text of `pieces` is made by growing a sentence: a piece is kept, mostly, only if it can come next.
template <class G, tuning ForWhole, tuning ForChunks>
void check_texts(const std::vector<std::string>& pieces, const std::string& blank) {
  const auto check_agreement = [](std::string_view text, int reject_every = 0) {
    return is_acceptance(agreed_outcome<G, ForWhole, ForChunks>(text, reject_every));
  };
  std::mt19937 engine(7);
  int accepted = 0;
  int refused = 0;
  for (int round = 0; round < 60; ++round) {
    std::string text = round % 9 == 0 ? "\xEF\xBB\xBF" : "";
    for (int step = 0; step < 120 && text.size() < 300; ++step) {
      const std::string longer = text + pieces[engine() % pieces.size()] + (engine() % 3 != 0 ? blank : "");
      if (check_agreement(longer) || lrk::right_parse<G>(longer).error().offset() == longer.size() ||
          engine() % 200 == 0)
        text = longer;
    }
    for (std::size_t cut = 0; cut <= text.size(); ++cut)
      ++(check_agreement(text.substr(0, cut)) ? accepted : refused);
    for (int change = 0; change < 20 && !text.empty(); ++change) {
      std::string changed = text;
      changed[engine() % text.size()] = static_cast<char>(engine());
      check_agreement(changed, change % 2 == 0 ? 0 : 10 + change);
    }
  }
  CHECK(accepted > 50);
  CHECK(refused > 50);
}

} // namespace

TEST_CASE("the back ends agree on JSON") {
  check_texts<json, tuning::by_state, tuning::by_state>(
      {"[",
       "[",
       "[[[[[[[[[[[[",
       "]",
       "{",
       "}",
       ",",
       ":",
       "true",
       "nul",
       "null",
       "0",
       "-1.",
       "1e",
       "2.5E+3",
       "12345678901234567890123456789012345.678901234567890123",
       "\"\"",
       R"("a\n\u00e9")",
       "\"a string that is longer than any vector, é € 😀, and then some more\"",
       "\"\xED\xA0\x80\"",
       std::string(37, ' '),
       "\n\t"},
      " ");
}

TEST_CASE("the back ends agree on a language with keywords") {
  check_texts<statements, tuning::ahead, tuning::lazy>(
      {"if",
       "i",
       "iff",
       "then",
       "end",
       "function",
       "functions",
       "fifteen_letters",
       "fifteen_letters_",
       "sixteen_letters_",
       "sixteen_letters",
       "a_name_that_is_longer_than_any_vector_is",
       "do",
       "dO",
       "not",
       "=",
       ";",
       ";",
       "<",
       "<=",
       "..",
       "1..2",
       "1.5",
       "1.",
       "*",
       "/",
       "(",
       ")",
       "`raw`",
       "`",
       "#`skipped`",
       "/* a comment */",
       "/* an opener that is followed by more than a short back-up",
       "/ *",
       "\n"},
      " ");
}

TEST_CASE("the back ends agree where words are read by vectors") {
  check_texts<assignments, tuning::ahead, tuning::ahead>({"let",
                                                          "let",
                                                          "lets",
                                                          "leté",
                                                          "é",
                                                          "x",
                                                          "b",
                                                          "b'a b'",
                                                          "b'",
                                                          "=",
                                                          ";",
                                                          ";",
                                                          "<",
                                                          "<=",
                                                          "<<=",
                                                          "<<",
                                                          "7",
                                                          "123",
                                                          "functions",
                                                          "function",
                                                          "function_with_a_long_name",
                                                          "function_with_a_long_nam",
                                                          "a_name_that_is_longer_than_any_vector_is",
                                                          std::string(15, ' '),
                                                          std::string(33, '\n')},
                                                         " ");
}

TEST_CASE("the back ends agree on contextual keywords of any case") {
  check_texts<commands, tuning::lazy, tuning::lazy>({"add", "ADD", "aLter", "Show",  "shows",  "up",  "Up",
                                                     "UP",  "uP",  "tab",   "table", "tables", "and", "AND",
                                                     "x",   ">",   ">>",    ";",     ";",      ";"},
                                                    " ");
}

template <lrk::fixed_string Name>
using one_keyword = lrk::grammar<lrk::token<"NAME", Name>, lrk::rule<"all -> 'a_1'i ';' | NAME ','">>;

TEST_CASE("a byte that is no letter never passes for its other case") {
  const auto is_name = []<class G>(std::type_identity<G>, const std::string& word) {
    const bool name = lrk::accepts<G>(word + ',');
    CHECK(name != lrk::accepts<G>(word + ';'));
    return name;
  };
  constexpr std::type_identity<one_keyword<"[a-zA-Z][a-zA-Z0-9_]*">> plain;
  CHECK_FALSE(is_name(plain, "A_1"));
  CHECK_FALSE(is_name(plain, "a_1"));
  CHECK(is_name(plain, "A_"));
  CHECK(is_name(plain, "A_11"));
  constexpr std::type_identity<one_keyword<R"([a-zA-Z][a-zA-Z0-9_\x7F]*)">> with_delete;
  CHECK_FALSE(is_name(with_delete, "A_1"));
  CHECK(is_name(with_delete, "A\1771"));
  constexpr std::type_identity<one_keyword<"[a-zA-Z][a-zA-Z0-9_ ]*">> with_blanks;
  CHECK_FALSE(is_name(with_blanks, "A_1"));
  CHECK(is_name(with_blanks, "A_1 "));
}

TEST_CASE("deep nesting grows the stack of states and not the call stack") {
  using nested = lrk::grammar<lrk::back_end<lrk::tuned>, lrk::rule<"S -> '(' S ')' | 'x' S | %empty">>;
  const std::size_t depth = 900'000;
  CHECK(lrk::accepts<nested>(std::string(depth, '(') + std::string(depth, ')')));
  CHECK(lrk::accepts<nested>(std::string(depth, 'x')));
  CHECK_FALSE(lrk::accepts<nested>(std::string(2 * depth, 'x')));
}

TEST_CASE("compile time and run time agree") {
  constexpr std::string_view texts[] = {"", "x = 1..2 /* */ ;", "if not a <= `b` then DO; end", "iff = 1.;",
                                        "function end;"};
  constexpr unsigned at_compile_time = [&] {
    unsigned answers = 0;
    for (const auto text : texts) answers = 2 * answers + lrk::accepts<statements>(text);
    return answers;
  }();
  unsigned at_run_time = 0;
  for (const auto text : texts) at_run_time = 2 * at_run_time + lrk::accepts<statements>(text);
  CHECK(at_compile_time == 0b11100);
  CHECK(at_run_time == at_compile_time);
}

TEST_CASE("an action changes the kind of the token that waits, however many reductions came before it") {
  // The last of the `!` to be reduced makes a name a type.
  using declaring =
      lrk::grammar<lrk::token<"NAME", "[a-z]+">,
                   lrk::refine<"TYPE", "NAME", [](const int& left, std::string_view) { return left == 0; }>,
                   lrk::rule<"all -> marks TYPE", [](std::string_view) { return 1; }>,
                   lrk::rule<"all -> marks NAME", [](std::string_view) { return 0; }>,
                   lrk::rule<"marks -> '!' | '!' marks", [](int& left) { --left; }>>;
  for (int count = 1; count < 70; ++count) {
    const std::string text = std::string(static_cast<std::size_t>(count), '!') + "x";
    int left = count;
    CHECK(lrk::parse<declaring>(text, left).value() == 1);
    left = count;
    CHECK(lrk::parse<lrk::grammar<declaring, lrk::fixed_stack<80>>>(text, left).value() == 1);
  }
}
