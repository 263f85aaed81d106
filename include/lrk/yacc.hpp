// `yyparse` for the programs that `lrk convert --to program` writes. See docs/from-bison.md.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <concepts>

#include <lrk/lrk.hpp>
#include <lrk/yacc/driver.hpp>
#include <lrk/yacc/line_locations.hpp>

namespace lrk::yacc {

/// Parses as Bison's parser does, and returns what that would.
///
///     share()                       gives the program's `variables`
///     lex()                         calls `yylex`; in C++, gives `empty` once it has reported an error
///     report(message)               calls `yyerror`
///     call(action, ...)             runs an action or a destructor, and gives its `action_end`
///     locate(whole, parts, count)   is `YYLLOC_DEFAULT`
///
/// If `report` can take a `std::vector<int>` after the message, that lists the expected tokens, each by its
/// place among the declarations of tokens.
///
/// An action in G is a function, or a positive `int` that `call` knows. After it, `call` takes `$$`, the
/// address of `$0`, and how many tokens must be shifted before an error is reported again; with locations, also
/// `@$` and the address of `@0`. Or it takes all these as one `reduction`.
template <grammar_type G, std::invocable Share, std::invocable Lex, std::invocable<const char*> Report,
          class Call, class Locate = detail::nothing>
  requires std::is_same_v<detail::yacc_mistake<G>, detail::no_mistake>
LRK_DETAIL_NAMELESS LRK_DETAIL_PER_BUILD inline int parse(settings chosen, Share share, Lex lex, Report report,
                                                          Call call, Locate locate = {}) {
  using program = detail::yacc_program<Share, Lex, Report, Call, Locate>;
  using driver = detail::yacc_driver<detail::local<G>, detail::compiled_parser<G>, program>;
  return driver({share, lex, report, call, locate}, chosen).run();
}

/// A grammar with a mistake gets this, whose return type raises its error.
template <grammar_type G>
  requires(!std::is_same_v<detail::yacc_mistake<G>, detail::no_mistake>)
detail::refused<detail::yacc_mistake<G>> parse(settings, const auto&...) {
  return {};
}

} // namespace lrk::yacc

#include <lrk/support/restore_macros.hpp>
