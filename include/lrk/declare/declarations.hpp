// What a user writes: `grammar<>` and all that goes inside it.
#pragma once

#include <boost/hana/basic_tuple.hpp>

#include <lrk/declare/compile_error.hpp>
#include <lrk/grammar/declaration.hpp>
#include <lrk/support/column.hpp>
#include <lrk/support/fixed_string.hpp>
#include <lrk/support/hash.hpp>

namespace lrk {
namespace detail {

struct no_action {};

constexpr word hash_of(const declaration& data) {
  const auto pair = [](int high, int low) {
    return static_cast<word>(high) << 32 | static_cast<unsigned>(low);
  };
  word hash = mix(hash_seed, pair(static_cast<int>(data.kind), data.text_size));
  if ((data.number | data.second_number | data.extra_size) != 0)
    hash = mix_bytes(mix(mix(hash, pair(data.number, data.second_number)), pair(0, data.extra_size)),
                     data.extra, data.extra_size);
  return mix_bytes(hash, data.text, data.text_size);
}

/// The part of a declaration that the engine reads. Declarations that differ only in actions share it.
template <declaration_kind Kind, fixed_string Text = "", fixed_string Extra = "", int Number = 0,
          int Second = 0>
struct source_text {
  static constexpr declaration data{Kind,   Text.text, sizeof Text.text - 1, Extra.text, sizeof Extra.text - 1,
                                    Number, Second};
  static constexpr word hash = hash_of(data);
};
/// The source of something that is not a valid declaration. `Report` says why.
template <class Report>
struct invalid_source : source_text<declaration_kind::invalid> {
  using report = Report;
};
template <declaration_kind Kind, int Number = 0, int Second = 0>
struct setting {
  using source = source_text<Kind, "", "", Number, Second>;
};

/// The names as one string, each after a byte that gives its length.
template <fixed_string... Members>
constexpr auto join_members() {
  static_assert(((sizeof Members.text <= 256) && ...),
                "lrk: a name in a list of names is longer than 255 bytes");
  fixed_string<(sizeof Members.text + ... + 1)> joined;
  const std::string_view members[] = {Members.view()..., ""};
  for (std::size_t i = 0, at = 0; i < sizeof...(Members); ++i) {
    joined.text[at++] = static_cast<char>(members[i].size());
    for (const char c : members[i]) joined.text[at++] = c;
  }
  return joined;
}
template <associativity Side, fixed_string... Members>
struct level {
  using source = source_text<declaration_kind::level, join_members<Members...>(), "", static_cast<int>(Side)>;
};

template <back_end_choice Choice>
struct back_end_tag {
  static constexpr back_end_choice choice = Choice;
};

struct any_context {
  template <class T>
  operator T&() const;
};
/// Whether `Finish` may take the context first. A generic lambda or a member function is assumed to, since it
/// cannot be checked until the context's type is known.
template <class Finish>
concept may_finish_with_context =
    (std::is_class_v<Finish> && !requires { &Finish::operator(); }) ||
    std::is_member_function_pointer_v<Finish> ||
    std::is_invocable_r_v<std::size_t, Finish&, any_context, std::string_view, std::string_view>;

/// `Source`, if `Finish` can finish a token.
template <class Source, class Finish>
struct with_finisher {
  using source = invalid_source<finisher_report<Finish>>;
};
template <class Source, class Finish>
  requires(std::is_same_v<Finish, const no_action> ||
           std::is_invocable_r_v<std::size_t, Finish&, std::string_view, std::string_view> ||
           may_finish_with_context<Finish>)
struct with_finisher<Source, Finish> {
  using source = Source;
};

template <declaration_kind Kind, fixed_string... Names>
struct name_list {
  using source = source_text<Kind, join_members<Names...>()>;
};
template <fixed_string Name>
struct mode_beginning {
  using source = source_text<declaration_kind::begin_mode, Name>;
};

template <fixed_string Distances>
struct part_table {
  using source = source_text<declaration_kind::part_list, Distances>;
};

/// The pattern of a token that has none.
inline constexpr fixed_string no_pattern = "\xFF";

} // namespace detail

/// A grammar: its declarations, among which other grammars are spliced in as its *parts*. What two parts both
/// declare counts once.
/// Errors: a mistake is one compile error, where the grammar is first used.
/// Cost: its tables are built once for each file that uses it.
template <class... Declarations>
struct grammar {
  using parts = boost::hana::basic_tuple<Declarations...>;
};

/// A `grammar<...>`, or a class derived from one.
template <class G>
concept grammar_type = requires { typename G::parts; };

/// Productions `A -> α | β`. The action serves every alternative.
/// Requires: `Action` takes the values of the symbols that have one, in order. Before those it may take the
/// context, and then `locations`.
template <fixed_string Text, auto Action = detail::no_action{}>
struct rule {
  using source = detail::source_text<detail::declaration_kind::rule, Text>;
};

/// Rules and `%` lines without actions, in the notation of a grammar file.
template <fixed_string Text>
struct bnf {
  using source = detail::source_text<detail::declaration_kind::bnf, Text>;
};

/// A token, whose value is its text or what `Convert` makes of that. Without a pattern, the user's own
/// lexer supplies it.
/// Requires: `Convert` takes a `std::string_view`, perhaps after the context. The pattern matches no empty
/// text.
template <fixed_string Name, fixed_string Pattern = detail::no_pattern, auto Convert = detail::no_action{}>
struct token {
  using source =
      detail::source_text<Pattern.view() == detail::no_pattern.view() ? detail::declaration_kind::external_token
                                                                      : detail::declaration_kind::token,
                          Name, Pattern>;
};

/// A part of patterns, which they name as `{Name}`.
template <fixed_string Name, fixed_string Pattern>
struct fragment {
  using source = detail::source_text<detail::declaration_kind::fragment, Name, Pattern>;
};

/// Text between tokens. With `Finish`, the pattern is only its opener; see `finish`.
template <fixed_string Pattern, auto Finish = detail::no_action{}>
struct skip {
  using source = typename detail::with_finisher<
      detail::source_text<detail::declaration_kind::skip, "", Pattern,
                          std::is_same_v<const decltype(Finish), const detail::no_action> ? 0 : 1>,
      const decltype(Finish)>::source;
};

/// The pattern of token `Name` is only its opener. `Finish(opener, rest)` returns how many bytes of
/// `rest` belong to the token, or `lrk::unclosed`. It may take the context first.
template <fixed_string Name, auto Finish>
struct finish {
  using source = typename detail::with_finisher<detail::source_text<detail::declaration_kind::finish, Name>,
                                                const decltype(Finish)>::source;
};

/// A skip with a name. `Hear(text)` is called for each; it may take the context first.
template <fixed_string Name, fixed_string Pattern, auto Hear = detail::no_action{}>
struct trivia {
  using source = detail::source_text<detail::declaration_kind::trivia, Name, Pattern,
                                     std::is_same_v<const decltype(Hear), const detail::no_action> ? 0 : 1>;
};

/// The tokens and skips that are declared or mentioned inside exist in this mode. Lexing starts in `"main"`.
template <fixed_string Name, class... Declarations>
struct mode : grammar<detail::mode_beginning<Name>, Declarations...,
                      detail::setting<detail::declaration_kind::end_mode>> {};
/// In a mode: these tokens exist here too. For the name of another mode, so do all its tokens and skips.
template <fixed_string... Names>
struct uses : detail::name_list<detail::declaration_kind::uses, Names...> {};
/// After `Token`, in the mode where this stands, lexing goes on in `Mode`.
template <fixed_string Token, fixed_string Mode>
struct push_mode {
  using source = detail::source_text<detail::declaration_kind::push_mode, Token, Mode>;
};
/// After `Token`, in the mode where this stands, lexing goes back to the mode before.
template <fixed_string Token>
struct pop_mode {
  using source = detail::source_text<detail::declaration_kind::pop_mode, Token>;
};

/// In a mode: the text may end while that is pushed.
struct may_end : detail::setting<detail::declaration_kind::may_end> {};

/// A `Scanned` token is a `Name` if `Predicate(text)`, which may take the context first.
template <fixed_string Name, fixed_string Scanned, auto Predicate>
struct refine {
  using source = detail::source_text<detail::declaration_kind::refine, Name, Scanned>;
};

/// Keywords that are names wherever the parser cannot take the keyword.
template <fixed_string... Keywords>
struct soft : detail::name_list<detail::declaration_kind::soft, Keywords...> {};

/// Declares these tokens, and makes them from line ends and indentation by Python's rules.
template <fixed_string Newline, fixed_string Indent, fixed_string Dedent>
struct indentation : detail::name_list<detail::declaration_kind::indentation, Newline, Indent, Dedent> {};
/// Pairs of an opener and a closer, between which line ends are blanks.
template <fixed_string... Members>
struct brackets : detail::name_list<detail::declaration_kind::brackets, Members...> {};

/// Makes line ends stand for an empty `Token`, which this declares if nothing else does. One follows each of
/// the `Last` tokens of a line. Without those, one comes before a line's first token, or the end of input, if
/// the parser can take it and not that.
template <fixed_string Token, fixed_string... Last>
struct terminator : detail::name_list<detail::declaration_kind::terminator, Token, Last...> {};

/// How errors show a token, or a literal named with its quotes.
template <fixed_string Name, fixed_string Label>
struct display {
  using source = detail::source_text<detail::declaration_kind::display, Name, Label>;
};

// Precedence levels, lowest first.
/// One level of precedence, whose operators group to the left. The first level is the lowest. A member is a
/// token's name, a literal's text, or a name for `%prec`.
template <fixed_string... Members>
struct left : detail::level<detail::associativity::left, Members...> {};
/// A level whose operators group to the right.
template <fixed_string... Members>
struct right : detail::level<detail::associativity::right, Members...> {};
/// A level whose operators cannot follow one another, as in `a < b < c`.
template <fixed_string... Members>
struct nonassoc : detail::level<detail::associativity::nonassoc, Members...> {};
/// A level that settles conflicts only with other levels.
template <fixed_string... Members>
struct precedence : detail::level<detail::associativity::none, Members...> {};

/// These nonterminals are written out wherever they are used. Their actions still run.
template <fixed_string... Names>
struct inlined : detail::name_list<detail::declaration_kind::inlined, Names...> {};

/// The start symbol. By default it is that of the first rule.
template <fixed_string Name>
struct start {
  using source = detail::source_text<detail::declaration_kind::start, Name>;
};

/// The value type of a nonterminal or of a named token. `void` drops values.
template <fixed_string Name, class T>
struct type {
  using source = detail::source_text<detail::declaration_kind::type, Name>;
};

/// How the tables are built. By default LALR(1), or IELR(1) where that removes conflicts.
template <lr_method M>
struct method : detail::setting<detail::declaration_kind::method, static_cast<int>(M::id.family), M::id.k> {};

/// Exactly this many conflicts are intended: shift wins, then the earlier rule.
template <int ShiftReduce, int ReduceReduce = 0>
  requires(ShiftReduce >= 0 && ReduceReduce >= 0)
struct expect : detail::setting<detail::declaration_kind::expect, ShiftReduce, ReduceReduce> {};

/// Patterns match bytes, and the text need not be UTF-8.
struct bytes : detail::setting<detail::declaration_kind::bytes> {};
/// Only the tokens that the parser can take next compete for a text.
/// Cost: the lexer asks the parser about each token.
struct contextual_lexing : detail::setting<detail::declaration_kind::contextual_lexing> {};

/// The most entries on the stack, beyond which a parse ends with `too_deep`. By default 1,000,000.
template <int N>
  requires(N > 0)
struct max_depth : detail::setting<detail::declaration_kind::max_depth, N> {};
/// A stack of N entries inside the parser, which then never allocates. Beyond that a parse ends with
/// `too_deep`.
/// Requires: no `repair`, and no GLR.
template <int N>
  requires(N > 0)
struct fixed_stack : detail::setting<detail::declaration_kind::fixed_stack, N> {};
/// How many states a construction may make before it gives up.
template <int N>
  requires(N > 0)
struct max_states : detail::setting<detail::declaration_kind::max_states, N> {};

/// The back end with code for each state.
using tuned = detail::back_end_tag<detail::back_end_choice::tuned>;
/// The back end that walks the packed tables.
using table_driven = detail::back_end_tag<detail::back_end_choice::table_driven>;
/// The back end with the least code: one slower pass, which also finds the exact error.
using compact = detail::back_end_tag<detail::back_end_choice::compact>;
/// How the parser runs, in place of lrk's choice.
template <class Choice>
  requires(std::is_same_v<Choice, tuned> || std::is_same_v<Choice, table_driven> ||
           std::is_same_v<Choice, compact>)
struct back_end : detail::setting<detail::declaration_kind::back_end, static_cast<int>(Choice::choice)> {};

namespace detail {
template <fixed_string Name>
struct entry_point {
  using source = source_text<declaration_kind::entered_at, Name>;
};
} // namespace detail

/// Nonterminals at which `from` can enter the grammar's own tables and code.
template <fixed_string... Names>
struct entries : detail::name_list<detail::declaration_kind::entries, Names...> {};

/// Grammar G entered at the nonterminal `Name`, with all of G's tokens still reserved. Unless that is one of
/// G's `entries`, it has tables and code of its own.
/// Errors: an unknown name is a compile error.
template <grammar_type G, fixed_string Name>
using from = grammar<G, detail::entry_point<Name>>;

} // namespace lrk
