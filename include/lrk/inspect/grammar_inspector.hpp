// What can be asked of the productions alone, whether they are a type or were read at run time.
#pragma once

#include <lrk/inspect/grammar_sets.hpp>

namespace lrk {

template <class Source>
class grammar_inspector;

namespace detail {

/// The engine's structures behind an inspector: `grammar()`, and for tables `states()`, `rows()`, `strings()`
/// and `table()`. They are over `column_view` for a type, and over `heap_column` at run time.
template <class Source>
constexpr const Source& source_of(const grammar_inspector<Source>& inspector) {
  return inspector.source_;
}

} // namespace detail

/// `productions<G>`, `tables<G, M>`, a `runtime_grammar` or its tables.
template <class T>
concept inspectable = requires(const T& inspector) { detail::source_of(inspector); };

/// The type of `productions<G>`, and the base of tables and of a `runtime_grammar`.
/// Errors: a name, rule or item that the grammar does not have throws `inspection_error`.
/// Cost: each answer is computed on request, from the rules.
template <class Source>
class grammar_inspector {
public:
  constexpr grammar_inspector() = default;
  constexpr explicit grammar_inspector(const Source& source) : source_(source) {}

  /// The tokens in order of appearance, with `error` only if a rule uses it.
  constexpr symbol_string terminals() const {
    return names(model().recovers ? detail::error_token : detail::error_token + 1, model().terminal_count);
  }
  /// Without S'.
  constexpr symbol_string nonterminals() const {
    return names(model().terminal_count + 1, model().symbol_count);
  }
  /// Its name.
  constexpr std::string_view start_symbol() const { return detail::name_of(model(), model().start); }

  /// Counts rule 0, `S' -> S`, and the rules that `?`, `*`, `+`, `%` and groups lower to.
  constexpr int rule_count() const { return model().rule_count; }
  /// Yours count from 1.
  constexpr production rule(int number) const {
    detail::checked_number("rule", number, rule_count());
    production made{detail::name_of(model(), model().rule_lhs.at[number]), {}};
    for (int place = model().rule_start.at[number]; model().items.at[place] >= 0; ++place)
      made.rhs.push_back(detail::name_of(model(), model().items.at[place]));
    return made;
  }
  /// `A -> α β`
  constexpr spelled_text rule_text(int number) const {
    spelled_text text;
    detail::write_rule(text, model(), detail::checked_number("rule", number, rule_count()));
    return text;
  }
  /// `A -> α . β`
  constexpr spelled_text item_text(item dotted) const {
    spelled_text text;
    detail::write_item(text, model(), detail::number_of(model(), dotted));
    return text;
  }

  /// Whether it derives the empty string.
  constexpr bool nullable(std::string_view symbol) const {
    return model().nullable.at[detail::symbol_named(model(), symbol)] != 0;
  }
  /// All of FIRST_k, FOLLOW_k and EFF_k at once. The three functions below compute them anew on each call.
  constexpr auto sets(int k = 1, int max_strings = default_max_strings) const {
    return grammar_sets(model(), k, max_strings);
  }
  /// FIRST_k.
  constexpr string_set first(const symbol_string& symbols, int k = 1) const { return sets(k).first(symbols); }
  /// The strings of FIRST_k that are derived without erasing a leading nonterminal.
  constexpr string_set eff(const symbol_string& symbols, int k = 1) const { return sets(k).eff(symbols); }
  /// FOLLOW_k.
  constexpr string_set follow(std::string_view symbol, int k = 1) const { return sets(k).follow(symbol); }

  /// What can stand directly before `symbol` in a rightmost sentential form, sorted; `#` if it can come first.
  constexpr symbol_string before(std::string_view symbol) const {
    const detail::id_list found = detail::before_of(model(), detail::symbol_named(model(), symbol));
    symbol_string symbols;
    for (int i = 0; i < found.size; ++i)
      symbols.push_back(found.at[i] == detail::end_of_input ? detail::bottom_marker
                                                            : detail::name_of(model(), found.at[i]));
    return detail::sorted(symbols);
  }

  /// With each item `A -> α . B β`, every `B -> . γ`.
  constexpr item_set closure(const item_set& items) const {
    return detail::items_numbered(model(), detail::closure_of(model(), detail::numbers_of(model(), items)));
  }
  /// goto(items, symbol): the dot moved over `symbol` in each of `items` that allows it, and then the closure.
  constexpr item_set go(const item_set& items, std::string_view symbol) const {
    return detail::items_numbered(model(), detail::goto_of(model(), detail::numbers_of(model(), items),
                                                           detail::symbol_named(model(), symbol)));
  }

  /// The LR(0) items that are valid for `prefix`: none, unless it is viable.
  constexpr item_set valid_items(const symbol_string& prefix) const {
    item_set items = closure(item_set{item{}});
    for (const std::string_view symbol : prefix) items = go(items, symbol);
    return items;
  }
  /// Whether it can be on the stack of a shift/reduce parser.
  constexpr bool is_viable_prefix(const symbol_string& prefix) const { return !valid_items(prefix).empty(); }
  /// Whether `prefix` is viable and ends in a handle. The start symbol alone ends in that of rule 0.
  constexpr bool is_complete_prefix(const symbol_string& prefix) const {
    for (const item valid : valid_items(prefix))
      if (valid.dot == model().rule_length(valid.rule)) return true;
    return false;
  }

protected:
  constexpr const Source& source() const { return source_; }
  constexpr const auto& model() const { return source_.grammar(); }

private:
  friend constexpr const Source& detail::source_of<>(const grammar_inspector&);

  Source source_;

  constexpr symbol_string names(int symbol, int end) const {
    symbol_string symbols;
    for (; symbol < end; ++symbol) symbols.push_back(detail::name_of(model(), symbol));
    return symbols;
  }
};

} // namespace lrk
