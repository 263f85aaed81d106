// What a program in yacc's style declares beside its rules, and what its actions see.
#pragma once

#include <concepts>

#include <lrk/declare/declarations.hpp>
#include <lrk/support/pack_element.hpp>

namespace lrk::detail {

struct coded_token {
  std::string_view name, label;
  int code;
};

/// The source of a declaration that the engine need not read.
using blank_source = source_text<declaration_kind::bnf>;

template <class... Parameters>
std::type_identity<indexer_for<Parameters...>> parameters_of(int (*)(Parameters...));

} // namespace lrk::detail

namespace lrk::yacc {

inline constexpr int empty = -2; ///< In `yychar`: no token waits.
/// The highest number of a token.
inline constexpr int max_code = 65'535;

/// A token, a literal with its quotes, or `error`, and the number that `yylex` returns for it. Messages list
/// tokens in the order of these declarations.
template <fixed_string Name, int Code, fixed_string Label = Name>
  requires(Code >= 0 && Code <= max_code)
struct token {
  using source = std::conditional_t<Name.text[0] == '\'' || Name.view() == "error", detail::blank_source,
                                    typename lrk::token<Name>::source>;
  static constexpr detail::coded_token coded{Name.view(), Label.view(), Code};
};

/// `Action` is run for each of these symbols that the parser drops.
template <auto Action, fixed_string... Names>
struct destructor {
  using source = detail::blank_source;
};

/// `%define parse.lac full`: no rule is reduced for a token that cannot come next.
struct lac {
  using source = detail::blank_source;
};

/// The parser of Bison's whose behaviour is wanted. With variants, a value clears itself, and an action makes
/// its own `$$`.
enum class skeleton { c, cpp, cpp_with_variants };

/// The location type of a program that has none.
struct no_location {};

/// The program's variables that the parser shares: `yychar`, `yynerrs`, `yylval`, and the address of any
/// `yylloc`.
template <class Value, class Location = no_location, skeleton Skeleton = skeleton::c>
struct variables {
  using value_type = Value;
  using location_type = Location;
  static constexpr skeleton behaves_as = Skeleton;

  int& lookahead;
  int& error_count;
  Value& value;
  Location* location = nullptr;
};

/// The first argument of `yacc::parse`.
struct settings {
  int max_depth = 10'000; ///< `YYMAXDEPTH`
  bool verbose = false;   ///< Whether a message names the tokens.
};

/// How an action ends.
enum class ending : unsigned char { goes_on, returned, accepted, aborted, exhausted, rejected, backed_up };

/// What an action returns. A number is returned by `yyparse` at once, and no destructor runs.
struct action_end {
  ending how = ending::returned;
  int number = 0;

  constexpr action_end() = default;
  constexpr action_end(ending way) : how(way) {}
  template <std::convertible_to<int> Number>
  constexpr action_end(Number returned) : number(static_cast<int>(returned)) {}
};

/// A reference to a parameter of `yyparse`, whose type is `Function`.
template <class Function, int Index>
using parameter = typename decltype(detail::element_at<Index>(
    static_cast<typename decltype(detail::parameters_of(static_cast<Function*>(nullptr)))::type*>(
        nullptr)))::type&;

} // namespace lrk::yacc
