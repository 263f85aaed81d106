// From a grammar type to its model, by way of a short key.
#pragma once

#include <lrk/compile/declaration_list.hpp>
#include <lrk/declare/stand_in.hpp>
#include <lrk/declare/stranded_warning.hpp>
#include <lrk/grammar/declaration_reader.hpp>
#include <lrk/grammar/form_writer.hpp>
#include <lrk/grammar/model_builder.hpp>
#include <lrk/support/hash.hpp>
#include <lrk/support/pack_element.hpp>

namespace lrk::detail {

/// Only the text of the declarations: no action is linked, and the compiler computes nothing.
template <class Declarations>
struct declaration_data;
template <class... Declarations>
struct declaration_data<type_list<Declarations...>> {
  static constexpr const declaration* at[] = {&Declarations::source::data..., nullptr};
  static constexpr int size = sizeof...(Declarations);
};

// A grammar's type spells out all of its text, and compilers pay for that length in every name that
// holds it. So all later templates take a *key*, named by a hash of the text, and a friend function
// leads back from the key to the text. Grammars that differ only in their actions share one key.
// Should two texts in one file ever have one hash, the friend is defined twice, and nothing compiles.
LRK_DETAIL_BEGIN_FRIENDS
template <word Hash>
struct key {
  friend auto sources_of(key);
};
LRK_DETAIL_END_FRIENDS

template <std::size_t Count>
constexpr word mix_all(const word (&hashes)[Count]) {
  word hash = hash_seed;
  for (const word next : hashes) hash = mix(hash, next);
  return hash;
}

template <class... Sources>
struct keyed_sources {
  using key_type = key<mix_all({word{0}, Sources::hash...})>;
  /// The declarations as the reader takes them. A member initializer fills it and not a function, whose name
  /// g++ would mangle in time quadratic in its length.
  struct array {
    const declaration* at[sizeof...(Sources) + 1] = {&Sources::data..., nullptr};
    int size = sizeof...(Sources);
    using parts = type_list<Sources...>;
  };
  friend auto sources_of(key_type) { return std::type_identity<array>{}; }
};

template <class List>
struct key_of_list;
template <class... Declarations>
struct key_of_list<type_list<Declarations...>> {
  using type = typename keyed_sources<typename Declarations::source...>::key_type;
};

template <class G>
struct key_of_grammar {
  using type = typename key_of_list<declarations_of<G>>::type;
};
template <class G>
using key_of = typename key_of_grammar<G>::type;

template <class Key>
inline constexpr typename decltype(sources_of(Key{}))::type declared{};

template <class Key>
struct draft_recipe {
  using job = declaration_reader<fixed_column>;
  static constexpr job start() { return job(declared<Key>.at, declared<Key>.size); }
};
template <class Key>
struct model_recipe {
  using job = model_builder<fixed_column>;
  static constexpr job start() { return job(finished<draft_recipe<Key>>::value); }
};

/// The key of a grammar with its inlined nonterminals written out, and the `use_list` that is `Uses::value`.
template <class Key, class Uses>
struct written_key {};
template <template <class> class Column = fixed_column>
struct no_uses {
  static constexpr use_list<Column> value{};
};
template <class Key, class Uses>
struct forms_recipe {
  using job = typename deferred<form_writer, Key>::type;
  static constexpr job start() { return job(finished<model_recipe<Key>>::value, Uses::value); }
};

template <class Key, bool Inlines = finished<model_recipe<Key>>::value.has_inlined &&
                                    !finished<model_recipe<Key>>::value.problem>
struct inlined_rules;

/// `model_of<Key>::value` is the grammar's `declared_model`, and that of a `written_key` a `written_model`.
template <class Key>
struct model_of : finished<model_recipe<Key>> {
  static constexpr mistake problem = inlined_rules<Key>::problem;
};
template <class Key, class Uses>
struct model_of<written_key<Key, Uses>> : finished<forms_recipe<Key, Uses>> {
  static constexpr mistake problem =
      placed_problem(finished<forms_recipe<Key, Uses>>::value, finished<model_recipe<Key>>::value);
};

/// A job whose inputs are the models of these keys.
template <template <template <class> class> class Job, class... Keys>
struct recipe_on_models {
  using job = Job<fixed_column>;
  static constexpr job start() { return job(model_of<Keys>::value...); }
};
template <template <template <class> class> class Job, class... Keys>
using finished_on_models = finished<recipe_on_models<Job, Keys...>>;

/// `key` is that of the rules with no more written out than is declared.
template <class Key, bool Inlines>
struct inlined_rules {
  using key = Key;
  static constexpr const mistake& problem = finished<model_recipe<Key>>::value.problem;
};
template <class Key>
struct inlined_rules<Key, true> {
  using key = written_key<Key, no_uses<>>;
  static constexpr const mistake& problem = model_of<key>::problem;
};
template <class Key>
using inlined_key = typename inlined_rules<Key>::key;

/// A mistake's text, followed by the declaration that holds it and the place there.
constexpr message located(const mistake& problem, const declaration* const* declarations) {
  message text = problem.text;
  if (problem.where.declaration < 0) return text;
  const declaration& source = *declarations[problem.where.declaration];
  const bool pattern = source.kind == declaration_kind::skip || source.kind == declaration_kind::fragment ||
                       source.kind == declaration_kind::trivia ||
                       problem.kind == mistake_kind::malformed_pattern;
  const bool in_extra = pattern && source.extra_size != 0;
  if (source.kind == declaration_kind::level || source.kind == declaration_kind::inlined ||
      source.kind == declaration_kind::entries || source.kind == declaration_kind::begin_without ||
      ((source.kind == declaration_kind::token || source.kind > declaration_kind::invalid) && !in_extra))
    return text;
  const char* const whole = in_extra ? source.extra : source.text;
  const int size = in_extra ? source.extra_size : source.text_size;
  const int offset = problem.where.offset < size ? problem.where.offset : size;
  int first = offset;
  int last = offset;
  int line = 1;
  while (first > 0 && whole[first - 1] != '\n') --first;
  while (last < size && whole[last] != '\n' && last < offset + 60) ++last;
  for (int i = 0; i < first; ++i) line += whole[i] == '\n' ? 1 : 0;
  text << " (at ";
  if (first != 0) text << "line " << line << ", ";
  text << "column " << offset - first + 1 << " of `" << (offset - first > 60 ? "..." : "");
  if (offset - first > 60) first = offset - 60;
  return text << std::string_view(whole + first, static_cast<std::size_t>(last - first)) << "`)";
}

template <class Key, class Stage>
struct located_problem {
  static constexpr message text = located(Stage::problem, declared<Key>.at);
};

/// Raises the compile error for `Stage::problem`, a `mistake`, if there is one; `ok` says whether not.
template <class Key, class Stage, mistake_kind Kind = Stage::problem.kind>
struct report : some_mistake {
  using raised = decltype(grammar_mistake<Kind, message_type<located_problem<Key, Stage>>>());
};
template <class Key, class Stage>
struct report<Key, Stage, mistake_kind::none> {
  static constexpr bool ok = true;
};

template <class Key, class Stage, mistake_kind Kind = Stage::problem.kind>
struct report_of : std::type_identity<report<Key, Stage>> {};
template <class Key, class Stage>
struct report_of<Key, Stage, mistake_kind::not_a_declaration> {
  using type =
      typename part_at<typename decltype(sources_of(Key{}))::type, Stage::problem.where.declaration>::report;
};

template <class Key>
struct stranded_text {
  static constexpr message text = [] {
    constexpr const auto& grammar = model_of<Key>::value;
    const symbol_id own = grammar.rule_lhs.at[grammar.stranded_rule];
    message out;
    write_symbol(out, grammar, own) << " cannot be reached from ";
    write_symbol(out, grammar, grammar.start) << ", the start symbol that a part gives; declare start<\"";
    write_symbol(out, grammar, own) << "\">, or else start<\"";
    return write_symbol(out, grammar, grammar.start) << "\"> if that is meant";
  }();
};
/// Instantiating it raises the warning for a `stranded_rule`, if there is one.
template <class Key, bool Warns = model_of<Key>::value.stranded_rule != 0>
struct start_warning {};
template <class Key>
struct start_warning<Key, true> : stranded_report<message_type<stranded_text<Key>>> {};

/// `type` is the report of the first stage that has a problem. Later stages are not computed.
template <class Key, class... Stages>
struct first_report : start_warning<Key> {
  using type = no_mistake;
};
template <class Key, class Stage, class... Later>
struct first_report<Key, Stage, Later...>
    : std::conditional_t<bool(Stage::problem), report_of<Key, Stage>, first_report<Key, Later...>> {};

/// `Report`, as a public call on a grammar raises it. For a grammar of many declarations it is raised at the
/// end of the file, so that clang does not print them all.
template <class Key, class Report>
using told_about_key =
    std::conditional_t<(declared<Key>.size > most_spelled) && !std::is_same_v<Report, no_mistake>,
                       late_report<Report>, Report>;
template <class G, class Report>
using told_about = told_about_key<key_of<G>, Report>;

/// The report of the first mistake in G's declarations.
template <class G>
using model_report = told_about<G, typename first_report<key_of<G>, model_of<key_of<G>>>::type>;

using harmless_grammar = grammar<rule<"S ->">>;
/// The same, named so that it depends on `Owner`. A file that uses no grammar then makes no key for it.
template <class Owner>
using harmless_for = std::conditional_t<std::is_void_v<Owner>, Owner, harmless_grammar>;

/// The key of G; or, if its declarations have a mistake, that of a harmless grammar. Nothing is reported.
template <class G>
using usable_key = key_of<std::conditional_t<std::is_same_v<model_report<G>, no_mistake>, G, harmless_grammar>>;

template <class Key>
struct method_of_key {
  static constexpr method_id id = model_of<Key>::value.options.method;
};
template <class G>
using declared_method = method_of_key<usable_key<G>>;

} // namespace lrk::detail
