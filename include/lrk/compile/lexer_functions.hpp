// The user's functions that a lexer calls: those of `finish`, `skip`, `trivia` and `refine`.
#pragma once

#include <lrk/compile/precomputed.hpp>
#include <lrk/support/member_call.hpp>

namespace lrk::detail {

/// In place of a context: the lexer runs on its own.
struct no_parser {};

/// A function that takes some `Texts`, after the context if it needs that.
template <auto Function, class Result, class... Texts>
struct lexer_call {
  static constexpr auto function = callable<Function>;
  static constexpr bool needs_context = !std::is_invocable_v<decltype((function)), Texts...>;

  /// `Context` is `void` if there is none.
  template <class Context>
  static consteval bool fits() {
    if constexpr (!needs_context)
      return std::is_invocable_r_v<Result, decltype((function)), Texts...>;
    else if constexpr (std::is_void_v<Context> || std::is_same_v<Context, no_parser>)
      return false;
    else
      return std::is_invocable_r_v<Result, decltype((function)), Context&, Texts...>;
  }
  LRK_DETAIL_INLINE static constexpr Result with(Texts... texts, [[maybe_unused]] auto&... context) {
    if constexpr (needs_context)
      return static_cast<Result>(function(context..., texts...));
    else
      return static_cast<Result>(function(texts...));
  }
};

/// The base of each kind of function, which hides the members that it implements. The `int` that they take is
/// the lexeme that was scanned.
template <int Declaration>
struct lexer_function {
  static constexpr int declaration = Declaration;
  static constexpr bool needs_context = false; ///< Whether the tokens depend on the context.

  static constexpr bool finishes(int) { return false; }
  static constexpr bool refines(int) { return false; }
  static constexpr bool may_become(int, auto&) { return false; }
  static constexpr std::size_t finish(int, std::string_view, std::string_view, auto&...) { return 0; }
  static constexpr bool refine(int&, std::string_view, auto&...) { return false; }
  static constexpr void hear(int, std::string_view, auto&) {}
};

template <int Declaration, int Lexeme, auto Finish>
struct finisher : lexer_function<Declaration> {
  using call = lexer_call<Finish, std::size_t, std::string_view, std::string_view>;
  static constexpr bool needs_context = call::needs_context;
  template <class Context>
  static constexpr bool fits = call::template fits<Context>();

  static constexpr bool finishes(int lexeme) { return lexeme == Lexeme; }
  static constexpr std::size_t finish(int lexeme, std::string_view opener, std::string_view rest,
                                      auto&... context) {
    return lexeme == Lexeme ? call::with(opener, rest, context...) : 0;
  }
};

template <int Declaration, int Lexeme, symbol_id Refined, auto Predicate>
struct refiner : lexer_function<Declaration> {
  using call = lexer_call<Predicate, bool, std::string_view>;
  static constexpr bool needs_context = call::needs_context;
  template <class Context>
  static constexpr bool fits = std::is_same_v<Context, no_parser> || call::template fits<Context>();

  static constexpr bool refines(int lexeme) { return lexeme == Lexeme; }
  static constexpr bool may_become(int lexeme, auto& allowed) { return lexeme == Lexeme && allowed(Refined); }
  /// Whether it has changed `terminal`.
  LRK_DETAIL_INLINE static constexpr bool refine(int& terminal, std::string_view text, auto&... context) {
    if (terminal != Lexeme || !call::with(text, context...)) return false;
    terminal = Refined;
    return true;
  }
};

template <int Declaration, int Lexeme, auto Hear>
struct trivia_function : lexer_function<Declaration> {
  using call = lexer_call<Hear, void, std::string_view>;
  template <class Context>
  static constexpr bool fits =
      std::is_void_v<Context> || std::is_same_v<Context, no_parser> || call::template fits<Context>();

  static constexpr void hear(int lexeme, std::string_view text, auto& context) {
    if (lexeme == Lexeme) call::with(text, context);
  }
};

// A declaration has no lexeme or entry if a `without` removes it, or if another part has brought it already.
inline constexpr int unused_function = -1;

template <class Key>
constexpr int finished_lexeme(int declaration) {
  constexpr const auto& grammar = model_of<Key>::value;
  for (int pattern = 0; pattern < grammar.pattern_finisher.size; ++pattern)
    if (grammar.pattern_finisher.at[pattern] == declaration) return grammar.lexeme_of(pattern);
  return unused_function;
}
/// An entry of `lexing_rules::functions`.
template <class Key>
constexpr int function_entry(int declaration, int entry) {
  constexpr const auto& functions = model_of<Key>::value.lexing.functions;
  for (int first = 0; first < functions.size; first += 3)
    if (functions.at[first] == declaration) return functions.at[first + entry];
  return unused_function;
}

template <class Key, int Index, class Declaration>
struct functions_in : std::type_identity<type_list<>> {};
template <class Key, int Index, fixed_string Name, auto Finish>
  requires(finished_lexeme<Key>(Index) != unused_function)
struct functions_in<Key, Index, finish<Name, Finish>> {
  using type = type_list<finisher<Index, finished_lexeme<Key>(Index), Finish>>;
};
template <class Key, int Index, fixed_string Pattern, auto Finish>
  requires(finished_lexeme<Key>(Index) != unused_function)
struct functions_in<Key, Index, skip<Pattern, Finish>> {
  using type = type_list<finisher<Index, finished_lexeme<Key>(Index), Finish>>;
};
template <class Key, int Index, fixed_string Name, fixed_string Scanned, auto Predicate>
  requires(function_entry<Key>(Index, 1) != unused_function)
struct functions_in<Key, Index, refine<Name, Scanned, Predicate>> {
  using type =
      type_list<refiner<Index, function_entry<Key>(Index, 1), function_entry<Key>(Index, 2), Predicate>>;
};
template <class Key, int Index, fixed_string Name, fixed_string Pattern, auto Hear>
  requires(function_entry<Key>(Index, 1) != unused_function)
struct functions_in<Key, Index, trivia<Name, Pattern, Hear>> {
  using type = type_list<trivia_function<Index, function_entry<Key>(Index, 1), Hear>>;
};

/// `type` lists them all.
template <class Key, class Declarations,
          bool Any = has_finishers<Key>() || model_of<Key>::value.lexing.functions.size != 0,
          class Indices = std::make_integer_sequence<int, declared<Key>.size>>
struct lexer_functions {
  using type = type_list<>;
};
template <class Key, class... Declarations, int... Index>
struct lexer_functions<Key, type_list<Declarations...>, true, std::integer_sequence<int, Index...>>
    : joined<typename functions_in<Key, Index, Declarations>::type...> {};

template <class Key, int Declaration>
struct wrong_signature_text {
  static constexpr message text = [] {
    const declaration& source = *declared<Key>.at[Declaration];
    const bool is_refine = source.kind == declaration_kind::refine,
               is_trivia = source.kind == declaration_kind::trivia;
    const std::string_view name = source.text_size != 0 ? source.text : source.extra;
    return message() << (is_refine   ? "the predicate of "
                         : is_trivia ? "the function of "
                                     : "the function that finishes ")
                     << name
                     << (is_refine   ? " is given (text), and returns bool"
                         : is_trivia ? " is given (text)"
                                     : " is given (opener, rest), and returns std::size_t");
  }();
};

/// `type` is the report of the first function of a `local` G that cannot be called with a `Context`.
template <class G, class Context,
          class Functions = typename lexer_functions<key_of<G>, declarations_of<G>>::type>
struct function_report : std::type_identity<no_mistake> {};
template <class Key, int Declaration>
struct wrong_signature_report
    : std::type_identity<lexer_function_report<message_type<wrong_signature_text<Key, Declaration>>>> {};
template <class G, class Context, class First, class... Others>
struct function_report<G, Context, type_list<First, Others...>>
    : std::conditional_t<First::template fits<Context>, function_report<G, Context, type_list<Others...>>,
                         wrong_signature_report<key_of<G>, First::declaration>> {};

/// `type` is the report of the first of two that has one. The second is not computed otherwise.
template <class First, class Second>
using report_or_else = std::conditional_t<std::is_same_v<typename First::type, no_mistake>, Second, First>;

/// A `function_report` that can be named for a grammar with a mistake.
template <class G, class Context>
struct function_check : function_report<G, Context> {};

} // namespace lrk::detail
