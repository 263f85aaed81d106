// Turns a message that the engine wrote into one compile error.
#pragma once

#include <utility>

#include <lrk/grammar/mistake.hpp>
#include <lrk/support/appearance.hpp>
#include <lrk/support/fixed_string.hpp>

namespace lrk::detail {

/// A message as template arguments, which compilers print with the error.
template <fixed_string... Text>
struct because {
  static constexpr bool holds = false; ///< See calls/queries.hpp.
};

// g++ prints a string whole. clang cuts each after about 32 characters, so it gets several, and prints
// numbers for one that is not ASCII.
#if defined(__clang__)
inline constexpr int piece_size = 30;
inline constexpr int most_spelled = 12; ///< The most declarations that an error may print in a call's name.
#else
inline constexpr int piece_size = 4'096;
inline constexpr int most_spelled = 1 << 30;
#endif

/// The message `Source::text` in printable ASCII, with any other character named: `<U+00D7>`.
template <class Source>
inline constexpr basic_message<4'096> printable_text = [] {
  basic_message<4'096> out;
  for (std::string_view rest = Source::text.view(); !rest.empty();) {
    const auto [code, length] = decode_utf8(rest.data(), rest.size());
    if (code < 0)
      out << "<0x" << hex_digits[byte_of(rest[0]) >> 4] << hex_digits[rest[0] & 15] << '>';
    else if (code >= 0x7F)
      out << '<' << code_point_name(code).view() << '>';
    else
      out << (code < ' ' ? ' ' : rest[0]);
    rest.remove_prefix(static_cast<std::size_t>(length));
  }
  return out;
}();

/// Where the piece that begins at `first` ends. It ends with a blank if it can, so that a word stays whole.
constexpr int piece_end(std::string_view text, int first) {
  const int limit = first + piece_size;
  if (limit >= static_cast<int>(text.size())) return static_cast<int>(text.size());
  int end = limit;
  while (end > first && text[static_cast<std::size_t>(end - 1)] != ' ') --end;
  return end == first ? limit : end;
}

/// Piece i is `[starts[i], starts[i + 1])`. Two pieces in a row hold at least `piece_size` characters.
struct piece_list {
  int starts[2 * 4'096 / piece_size + 2]{};
  int count = 0;

  constexpr explicit piece_list(std::string_view text) {
    for (; starts[count] != static_cast<int>(text.size()); ++count)
      starts[count + 1] = piece_end(text, starts[count]);
  }
};
template <class Source>
inline constexpr piece_list pieces{printable_text<Source>.view()};

template <class Source, int Index, int First = pieces<Source>.starts[Index],
          std::size_t Size = static_cast<std::size_t>(pieces<Source>.starts[Index + 1] - First)>
constexpr fixed_string<Size + 1> piece_of() {
  fixed_string<Size + 1> piece;
  for (std::size_t i = 0; i < Size; ++i)
    piece.text[i] = printable_text<Source>.text[First + static_cast<int>(i)];
  piece.text[Size] = '\0'; // Unless this is written, clang prints a piece of 8 or 16 characters as numbers.
  return piece;
}

template <class Source, int... Index>
because<piece_of<Source, Index>()...> pieces_of(std::integer_sequence<int, Index...>);

/// The message `Source::text` as a type.
template <class Source>
using message_type = decltype(pieces_of<Source>(std::make_integer_sequence<int, pieces<Source>.count>()));

/// Asking for its return type instantiates the body, which raises the error once for each message. No value
/// depends on the body, so no second error follows. Each assertion's text makes sense by itself, since some
/// compilers print `Message` as numbers.
template <mistake_kind Kind, class Message>
auto grammar_mistake() {
  using enum mistake_kind;
  static_assert(Kind != no_rules, "lrk: the grammar has no rules; declare one with lrk::rule");
  static_assert(Kind != malformed_rule,
                "lrk: malformed rule or name; write A -> B 'c' | D, with literals in single quotes");
  static_assert(
      Kind != malformed_pattern,
      "lrk: malformed pattern; correct it, escaping any special character with a backslash; Unicode properties need <lrk/unicode.hpp>");
  static_assert(
      Kind != undefined_name,
      "lrk: undefined name; correct its spelling, declare it as a token or with a rule, or write a literal in quotes, as 'id'");
  static_assert(Kind != defined_twice, "lrk: a name is defined twice; remove or rename one definition");
  static_assert(Kind != derives_nothing,
                "lrk: a nonterminal derives nothing; give it an alternative that ends the recursion");
  static_assert(Kind != token_matches_nothing, "lrk: a token matches nothing; correct its pattern");
  static_assert(Kind != token_matches_empty,
                "lrk: a token matches the empty string; make it match at least one character");
  static_assert(Kind != token_never_wins,
                "lrk: a token can never win; declare it earlier, or use lrk::contextual_lexing");
  static_assert(Kind != two_precedence_levels,
                "lrk: a token is at two precedence levels; keep one, and use %prec for the other");
  static_assert(Kind != unused_precedence,
                "lrk: nothing uses a name in a precedence level; correct its spelling, or remove it");
  static_assert(
      Kind != conflict,
      "lrk: the grammar has a conflict; add a precedence level, choose a stronger lrk::method, or declare lrk::expect");
  static_assert(Kind != wrong_expect, "lrk: lrk::expect does not match the conflicts; correct its numbers");
  static_assert(
      Kind != too_large,
      "lrk: the grammar is too large; for a limit of the compiler, write its tables during the build with CMake's lrk_precompute, or raise lrk::max_states");
  static_assert(Kind != stale_tables,
                "lrk: the precomputed tables do not match the grammar; write them again from this grammar");
  static_assert(
      Kind != endless_expansion,
      "lrk: an inlined rule, a fragment or a rule with parameters expands without end; recurse through an ordinary rule");
  static_assert(Kind != wrong_arguments,
                "lrk: wrong number of arguments; give a rule one for each parameter, as in list<expr>");
  static_assert(
      Kind != wrong_lexing,
      "lrk: a declaration of modes, indentation, brackets, terminators, soft keywords or refined tokens cannot work");
  static_assert(
      Kind != wrong_repair,
      "lrk: repair cannot work here; it needs <lrk/tree.hpp>, and the heap, which lrk::fixed_stack forbids");
  static_assert(
      Kind != wrong_glr,
      "lrk: GLR cannot work here; it needs <lrk/glr.hpp>, and goes with no repair, fixed_stack, or lexer that asks the context");
  static_assert(Kind != wrong_yacc, "lrk: the grammar does not fit lrk::yacc::parse; see docs/reference.md");
}

template <class T>
struct the_type {};

template <class Culprit>
auto not_a_declaration() {
  static_assert(
      sizeof(Culprit*) == 0,
      "lrk: this is not a declaration; a grammar holds lrk::rule, lrk::token, lrk::method<M> and the like, or other grammars");
}

template <class Culprit>
auto finisher_mistake() {
  static_assert(
      sizeof(Culprit*) == 0,
      "lrk: a function that finishes a token takes (std::string_view opener, std::string_view rest), after the context if it wants that, and returns std::size_t");
}

template <class Message>
auto lexer_function_mistake() {
  static_assert(
      sizeof(Message*) == 0,
      "lrk: a function of the lexer does not fit, or lacks its context, which only parse and push_parser can give; it takes its text as std::string_view, after the context if it wants that");
}

enum class rule_fault {
  none,
  types_disagree,
  action_misfit,
  several_values,
  dangling_view,
  missing_context,
  wrong_final,
  final_with_entries,
  broken_action,
  make_misfit,
  label_misfit
};

// These name the parts of an error about types.
template <class... Arguments>
struct would_be_passed {};
template <class T>
struct this_alternative_gives {};
template <class T>
struct but_the_nonterminal_is {};
template <class T>
struct needs_the_context {};
template <class T>
struct but_the_start_symbol_is {};

template <rule_fault Fault, class Rule, class... Types>
auto action_mistake() {
  static_assert(
      Fault != rule_fault::action_misfit,
      "lrk: an action's parameters do not fit; it is passed an rvalue for each symbol that has a value (literals have none), after Context& if parse was given one");
  static_assert(
      Fault != rule_fault::make_misfit,
      "lrk: lrk::make<T> cannot build a T from the rule's values; match T's members or constructor to them, or drop one with ~ (a push parser's text is owned, and fits no view)");
  static_assert(
      Fault != rule_fault::label_misfit,
      "lrk: a label does not fit the struct that lrk::make<T> fills; give each value the label of a member that can hold it, or drop it with ~");
  static_assert(
      Fault != rule_fault::broken_action,
      "lrk: the body of an action does not compile for the values that it is passed; see the error above");
  static_assert(
      Fault != rule_fault::types_disagree,
      "lrk: the alternatives of a nonterminal disagree on its value type; make each give the same, or declare lrk::type<name, T>");
  static_assert(
      Fault != rule_fault::several_values,
      "lrk: a rule has several values and no action; give it one, or drop them with lrk::type<name, void>");
  static_assert(
      Fault != rule_fault::dangling_view,
      "lrk: a declared type would view a value that is about to be destroyed; declare a type that owns it, as std::string does");
  static_assert(
      Fault != rule_fault::missing_context,
      "lrk: the actions take a context, and none that fits was given; pass one, as in lrk::parse<G>(text, context)");
  static_assert(
      Fault != rule_fault::wrong_final,
      "lrk: an action that can end the parse must give the start symbol's type; make that the second argument of its lrk::outcome");
  static_assert(
      Fault != rule_fault::final_with_entries,
      "lrk: an action can end the parse, but the grammar's entries differ in type; take those of another type than the start symbol out of lrk::entries");
}

// A *report* is a class whose instantiation raises an error, unless it is `no_mistake`. Compilers list the
// templates that led to an error, and a grammar's name can fill pages; so reports are chosen without being
// instantiated, and are instantiated as near to the user's call as can be.
struct no_mistake {
  static constexpr bool ok = true;
};

/// The base of the reports that raise an error.
struct some_mistake {
  static constexpr bool ok = false;
};

template <class Report>
void raise_at_end() {
  static_cast<void>(Report::ok);
}
/// Raises the error of `Report` at the end of the file, where clang has forgotten what led to it.
template <class Report>
struct late_report : some_mistake {
  static auto schedule() { raise_at_end<Report>(); }
  using raised = decltype(schedule());
};

template <class Culprit>
struct declaration_report : some_mistake {
  using raised = decltype(not_a_declaration<the_type<Culprit>>());
};
template <class Culprit>
struct finisher_report : some_mistake {
  using raised = decltype(finisher_mistake<the_type<Culprit>>());
};

template <class Message>
struct lexer_function_report : some_mistake {
  using raised = decltype(lexer_function_mistake<Message>());
};

template <rule_fault Fault, class Rule, class... Types>
struct action_report : some_mistake {
  using raised = decltype(action_mistake<Fault, Rule, Types...>());
};

} // namespace lrk::detail
