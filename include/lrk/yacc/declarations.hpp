// What a program in yacc's style declares beside its rules, and what its actions see.
#pragma once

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

struct no_location {};

/// The program's variables that the parser shares: `yychar`, `yynerrs`, `yylval`, and the address of any
/// `yylloc`.
template <class Value, class Location = no_location>
struct variables {
  using value_type = Value;
  using location_type = Location;

  int& lookahead;
  int& error_count;
  Value& value;
  Location* location = nullptr;
};

struct settings {
  int max_depth = 10'000; ///< `YYMAXDEPTH`
  bool verbose = false;   ///< Whether a message names the tokens.
};

/// How an action ends.
enum class ending : unsigned char { goes_on, returned, accepted, aborted, exhausted, rejected, backed_up };

/// What an action sees of the parser.
template <class Value, class Location = no_location>
struct reduction {
  /// `return yy.result = n` makes `yyparse` return at once, and runs no destructor.
  struct early_result {
    ending how = ending::goes_on;
    int number = 0;
    constexpr void operator=(int returned) {
      how = ending::returned;
      number = returned;
    }
  };

  Value* values; ///< Where `$0` is.
  Location* locations;
  int& quiet_shifts; ///< How many tokens must be shifted before an error is reported again.
  Value value;       ///< `$$`
  Location location; ///< `@$`
  early_result result{};

  constexpr Value& operator[](int position) const { return values[position]; }
  constexpr Location& at(int position) const { return locations[position]; }
  constexpr void end_as(ending how) { result.how = how; }
};

/// A reference to a parameter of `yyparse`, whose type is `Function`.
template <class Function, int Index>
using parameter = typename decltype(detail::element_at<Index>(
    static_cast<typename decltype(detail::parameters_of(static_cast<Function*>(nullptr)))::type*>(
        nullptr)))::type&;

} // namespace lrk::yacc
