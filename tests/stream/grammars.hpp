// Grammars whose values write down all that a parse did.
#pragma once

#include <string>

#include <lrk/lrk.hpp>

namespace lrk::testing {

struct copy_text {
  std::string operator()(std::string_view text) const { return std::string(text); }
};
struct no_text {
  std::string operator()() const { return {}; }
};
struct join_two {
  std::string operator()(std::string_view a, std::string_view b) const {
    return (('[' + std::string(a) + ' ') += b) += ']';
  }
};
struct write_span {
  std::string operator()(locations at) const {
    return '@' + std::to_string(at.rule().begin) + '-' + std::to_string(at.rule().end);
  }
};
struct divide {
  outcome<std::string> operator()(locations at, std::string_view a, std::string_view b) const {
    if (b == "0") return fail("division by zero").at(at[2]);
    if (a == b) return fail("a pointless division");
    return join_two{}(a, b);
  }
};
struct write_number {
  std::string operator()(int number) const { return std::to_string(number); }
};
struct refuse {
  outcome<std::string> operator()(const std::string&) const { return fail("not implemented"); }
};

/// Nested comments.
struct close_comment {
  constexpr std::size_t operator()(std::string_view, std::string_view rest) const {
    for (std::size_t at = 0, depth = 1; at + 1 < rest.size(); ++at) {
      const std::string_view pair = rest.substr(at, 2);
      if (pair != "(*" && pair != "*)") continue;
      ++at;
      depth = pair == "(*" ? depth + 1 : depth - 1;
      if (depth == 0) return at + 1;
    }
    return unclosed;
  }
};

using statements =
    grammar<token<"NUMBER", "[0-9]+", as<int>>, token<"NAME", "[a-zé€]+">, token<"STRING", "\"[^\"]*\"">,
            token<"TAG", "#[a-zé]+#">, skip<"[ \r\n]+">, skip<"\\(\\*", close_comment{}>, left<"+">, left<"/">,
            rule<"list ->", no_text{}>, rule<"list -> list statement", join_two{}>,
            rule<"statement -> expr ';'">,
            rule<"statement -> '?' here ';' | '!' here unfinished ';'",
                 [](std::string&& at, auto&&...) { return std::move(at); }>,
            rule<"here ->", write_span{}>, rule<"unfinished -> here", refuse{}>,
            rule<"expr -> expr '+' expr", join_two{}>, rule<"expr -> expr '/' expr", divide{}>,
            rule<"expr -> NAME | STRING | TAG", copy_text{}>, rule<"expr -> NUMBER", write_number{}>,
            rule<"expr -> '(' expr ')'">, type<"statement", std::string>, max_depth<12>>;

using recovering = grammar<statements, rule<"statement -> error ';'", write_span{}>>;

/// Which kind of name a NAME is shows only in the second token after it.
using two_ahead =
    grammar<token<"NAME", "[a-z]+">, skip<"[ \n]+">, method<lalr<2>>, rule<"list ->", no_text{}>,
            rule<"list -> list item", join_two{}>, rule<"item -> first NAME '.' | second NAME '!'", join_two{}>,
            rule<"item -> error '.'", write_span{}>, rule<"first -> NAME", copy_text{}>,
            rule<"second -> NAME", [](std::string_view name) { return std::string(name) + '2'; }>>;

} // namespace lrk::testing
