// Tables that `lrk precompute` wrote, in place of those that the compiler would compute.
// docs/tool.md describes the stored format.
#pragma once

#include <lrk/compile/local_name.hpp>
#include <lrk/compile/narrow.hpp>
#include <lrk/compile/table_checks.hpp>
#include <lrk/support/pack_element.hpp>
#include <lrk/table/fingerprint.hpp>

namespace lrk {

/// The grammar parses with `Tables`, the type in a header that `lrk precompute` wrote.
/// Errors: tables of another grammar are a compile error.
template <class Tables>
  requires requires { int{Tables::format_version}; }
struct precomputed : detail::setting<detail::declaration_kind::precomputed> {
  using tables = Tables;
};

namespace detail {

/// The index of the last `precomputed` declaration, or -1. It is also -1 where `parse_forest` has put the
/// grammar under GLR, since the stored tables are then those of another method.
template <class Key>
constexpr int precomputed_index() {
  int index = declared<Key>.size - 1;
  if (index >= 0 && declared<Key>.at[index]->kind == declaration_kind::for_forest) return -1;
  while (index >= 0 && declared<Key>.at[index]->kind != declaration_kind::precomputed) --index;
  return index;
}

template <class G>
using stored_tables = typename part_at<G, precomputed_index<key_of<G>>()>::tables;

/// Whether the tables start at the grammar's entry point. Each entry point needs tables of its own.
template <class Key, class Tables>
concept serves_entry =
    !model_of<Key>::value.options.is_entered_elsewhere || Tables::entry_symbol == model_of<Key>::value.start;

template <class G>
concept has_stored_tables = precomputed_index<key_of<G>>() >= 0 && serves_entry<key_of<G>, stored_tables<G>>;

/// The uses that the tables' rules have written out, besides the inlined ones.
template <class Tables>
struct stored_uses {
  static constexpr use_list<fixed_column> value = [] {
    use_list<fixed_column> list;
    for (const item_id use : Tables::written_out)
      if (use != 0) list.uses.push(use);
    return list;
  }();
};
template <class Tables>
concept stores_forms = requires { Tables::written_out; };
/// The key of the rules that the tables are for.
template <class Key, class Tables>
using stored_key = std::conditional_t<stores_forms<Tables>, written_key<Key, stored_uses<Tables>>, Key>;

template <class Key>
constexpr bool has_finishers() {
  constexpr const auto& finishers = model_of<Key>::value.pattern_finisher;
  for (int pattern = 0; pattern < finishers.size; ++pattern)
    if (finishers.at[pattern] >= 0) return true;
  return false;
}

/// Whether the stored lexer is used; if not, the compiler builds one. It must where a function finishes a
/// token, since a grammar file cannot declare that.
template <class Key, class Tables>
inline constexpr bool uses_stored_lexer = requires { typename Tables::lexer; } && !has_finishers<Key>();

template <class Tables>
constexpr method_id stored_method() {
  method_id method;
  read_method(Tables::method, method);
  return method;
}

/// What the tables say of each rule is compared outright, and not only by its fingerprint.
template <class Key, class Tables>
constexpr bool has_rules_of() {
  constexpr const auto& grammar = model_of<Key>::value;
  if (std::extent_v<decltype(Tables::rule_length)> != grammar.rule_count) return false;
  for (rule_id rule = 0; rule < grammar.rule_count; ++rule)
    if (Tables::rule_goto[rule] + grammar.terminal_count != grammar.rule_lhs.at[rule] ||
        Tables::rule_length[rule] != grammar.rule_start.at[rule + 1] - grammar.rule_start.at[rule] - 1)
      return false;
  return true;
}

/// Whether the same rules are written out as in the tables. Ask only if the plain rules are the same, since the
/// stored uses are indices of their items.
template <class Key, class Tables, class Rules = stored_key<Key, Tables>>
constexpr bool has_forms_of() {
  if constexpr (std::is_same_v<Rules, Key>)
    return !model_of<Key>::value.has_inlined;
  else if constexpr (bool(model_of<Rules>::problem))
    return false;
  else
    return finished_on_models<forms_fingerprinter, Rules>::value.sum == Tables::forms_fingerprint &&
           has_rules_of<Rules, Tables>();
}

template <class Key, class Tables>
constexpr mistake compare_with_stored() {
  constexpr fingerprint own = finished_on_models<fingerprinter, Key>::value;
  constexpr settings options = model_of<Key>::value.options;
  const char* different = nullptr;
  if constexpr (uses_stored_lexer<Key, Tables>)
    if (own.patterns != Tables::lexer::patterns_fingerprint) different = "other patterns or lexer settings";
  if constexpr (own.rules == Tables::rules_fingerprint && own.symbols == Tables::symbols_fingerprint)
    if (!has_forms_of<Key, Tables>()) different = "other inlined rules, or another %prec";
  if (own.precedence != Tables::precedence_fingerprint)
    different = "other precedence levels, or another choice of repair";
  if (own.rules != Tables::rules_fingerprint || (!stores_forms<Tables> && !has_rules_of<Key, Tables>()))
    different = "other rules, or another order of them";
  if (own.symbols != Tables::symbols_fingerprint)
    different = "other symbols, or another order of first mention";

  mistake problem;
  if (different != nullptr) {
    problem.report(mistake_kind::stale_tables) << "the tables were made from a grammar with " << different;
  } else if ((options.method.family != method_family::automatic || Tables::format_version == glr_format) &&
             options.method != stored_method<Tables>()) {
    write_method(problem.report(mistake_kind::stale_tables) << "the tables are ", stored_method<Tables>());
    write_method(problem.text << ", but the grammar declares ", options.method);
  } else if (!options.tolerates(options.method, Tables::shift_reduce, Tables::reduce_reduce)) {
    problem.report(options.expects ? mistake_kind::wrong_expect : mistake_kind::conflict)
        << "the precomputed tables have " << Tables::shift_reduce << " shift/reduce and "
        << Tables::reduce_reduce << " reduce/reduce conflicts, which are explained where the grammar does not "
        << "declare precomputed";
  }
  return problem;
}

template <class Key, class Tables>
constexpr mistake stored_problem() {
  if constexpr (Tables::format_version >= plain_format && Tables::format_version <= glr_format) {
    return compare_with_stored<Key, Tables>();
  } else {
    mistake problem;
    problem.report(mistake_kind::stale_tables)
        << "the tables have format version " << int{Tables::format_version}
        << ", and this release of lrk reads versions " << plain_format << " to " << glr_format;
    return problem;
  }
}
template <class Key, class Tables>
struct stored_stage {
  static constexpr mistake problem = stored_problem<Key, Tables>();
};

/// Stands for the lexer's stage where the tables hold a lexer.
template <class Key, class Tables, bool Stored = uses_stored_lexer<Key, Tables>>
struct own_lexer_stage : lexer_stage<Key> {};
template <class Key, class Tables>
struct own_lexer_stage<Key, Tables, true> {
  static constexpr mistake problem{};
};

template <class Key, class Tables>
using stored_report = first_report<Key, model_of<Key>, stored_stage<Key, Tables>, own_lexer_stage<Key, Tables>>;

/// A stored array as a column. It holds a reference and no pointer: for each offset from a pointer to a
/// constant, g++ copies the constant to see if it is a string.
template <class T, std::size_t Size>
struct array_view {
  const T (&at)[Size];
};
template <class T, std::size_t Size>
constexpr array_view<T, Size> view_of(const T (&array)[Size]) {
  return {array};
}

/// See `constant_syntax`.
template <class Tables>
struct stored_columns {
  static constexpr method_id method = stored_method<Tables>();
  static constexpr int state_count = Tables::state_count, row_count = std::extent_v<decltype(Tables::base)>;
  static constexpr int bias = Tables::bias, comb_size = Tables::comb_size;

  static constexpr auto base = view_of(Tables::base);
  static constexpr auto fallback = view_of(Tables::fallback);
  static constexpr auto goto_base = view_of(Tables::goto_base);
  static constexpr auto goto_fallback = view_of(Tables::goto_fallback);
  static constexpr auto check = view_of(Tables::check);
  static constexpr auto entry = view_of(Tables::entry);
  static constexpr auto rule_goto = view_of(Tables::rule_goto);
  static constexpr auto rule_length = view_of(Tables::rule_length);
  static constexpr auto symbol = view_of(Tables::symbol);
};

template <class Lexer>
struct stored_questions {
  static constexpr bool may_ask = false;
};
template <class Lexer>
  requires requires { Lexer::questions; }
struct stored_questions<Lexer> {
  static constexpr bool may_ask = true;
  static constexpr auto question_start = view_of(Lexer::question_start);
  static constexpr auto questions = view_of(Lexer::questions);
};

template <class Lexer>
struct stored_soft_names {};
template <class Lexer>
  requires requires { Lexer::soft_name; }
struct stored_soft_names<Lexer> {
  static constexpr auto soft_name = view_of(Lexer::soft_name);
};

/// See lexer/dfa.hpp.
template <class Lexer>
struct stored_dfa : stored_questions<Lexer>, stored_soft_names<Lexer> {
  static constexpr int state_count = Lexer::state_count;
  static constexpr int class_count = Lexer::class_count;
  static constexpr bool backs_up_far = Lexer::backs_up_far;
  static constexpr auto class_of = view_of(Lexer::class_of);
  static constexpr auto next = view_of(Lexer::next);
  static constexpr auto accept = view_of(Lexer::accept);
  static constexpr auto candidate_start = view_of(Lexer::candidate_start);
  static constexpr auto candidates = view_of(Lexer::candidates);
};

} // namespace detail
} // namespace lrk
