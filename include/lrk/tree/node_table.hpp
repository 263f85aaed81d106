// What a grammar says of its concrete trees: which rules make nodes, their kinds, and where labels lead.
#pragma once

#include <lrk/grammar/declared_model.hpp>
#include <lrk/grammar/symbol_names.hpp>
#include <lrk/grammar/written_model.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

/// The labels [first, last) of a `label_table`, whose paths have the same first `depth` steps, and more after
/// those.
struct label_scope {
  int first = 0, last = 0, depth = 0;

  constexpr bool empty() const { return first == last; }
  constexpr bool operator==(const label_scope&) const = default;
};

template <template <class> class Column>
struct node_table {
  static constexpr int no_step = -2;

  // The symbols, as a `model` has them. Then come the empty name, and those of the trivia.
  Column<char> names;
  Column<int> name_start, kinds;
  Column<symbol_id> rule_lhs;
  Column<int> makes_node; ///< By rule.
  Column<int> is_idle;    ///< By rule: whether it has one symbol, makes no node, and lies on no label's path.

  // The rest is empty if there are no labels. The different ones are numbered from 1.
  Column<char> label_names;
  Column<int> label_name_start;
  Column<int> labels_start;                    ///< By rule: its first in the `label_table`.
  Column<int> label_number, path_start, steps; ///< By entry of that.
  Column<int> item_steps;                      ///< By item: the step that leads to its symbol, or `no_step`.

  constexpr bool has_labels() const { return label_number.size != 0; }
  constexpr int label_count() const { return has_labels() ? label_name_start.size - 1 : 0; }
  constexpr std::string_view label_name(int number) const {
    return {&label_names.at[label_name_start.at[number - 1]],
            static_cast<std::size_t>(label_name_start.at[number] - label_name_start.at[number - 1])};
  }

  /// For a rule that is no helper.
  constexpr label_scope labels_of(rule_id rule) const {
    return {labels_start.at[rule], labels_start.at[rule + 1], 0};
  }
  /// Follows the paths of `outer` to the symbol of an item in its rule. Calls `found(number)` for each label
  /// that stands on that symbol, and gives those that lie inside it.
  template <class Found>
  LRK_DETAIL_INLINE constexpr label_scope follow(label_scope outer, item_id item, const Found& found) const {
    const int wanted = item_steps.at[item];
    if (wanted == no_step) return outer;
    const auto step = [&](int label, int further) {
      return steps.at[path_start.at[label] + outer.depth + further];
    };
    int first = outer.first;
    while (first != outer.last && step(first, 0) < wanted) ++first;
    for (; first != outer.last && step(first, 0) == wanted && step(first, 1) == end_of_path; ++first)
      found(label_number.at[first]);
    int last = first;
    while (last != outer.last && step(last, 0) == wanted) ++last;
    return {first, last, outer.depth + 1};
  }

  template <class From, class Visit>
  constexpr void pair_columns(const From& from, Visit& visit) {
    visit(names, from.names);
    visit(name_start, from.name_start);
    visit(kinds, from.kinds);
    visit(rule_lhs, from.rule_lhs);
    visit(makes_node, from.makes_node);
    visit(is_idle, from.is_idle);
    visit(label_names, from.label_names);
    visit(label_name_start, from.label_name_start);
    visit(labels_start, from.labels_start);
    visit(label_number, from.label_number);
    visit(path_start, from.path_start);
    visit(steps, from.steps);
    visit(item_steps, from.item_steps);
  }
};

/// The job that makes a `node_table`.
template <template <class> class Column>
struct node_table_builder : node_table<Column> {
  work_meter work;

  constexpr explicit node_table_builder(const declared_model<Column>& grammar) : grammar_(grammar) {
    this->name_start.push(0);
    is_hidden_.extend(grammar.symbol_count);
    is_trailing_.extend(grammar.symbol_count);
  }

  constexpr void run() {
    const label_table<Column>& labels = grammar_.rule_labels;
    while (work.step(grammar_.symbol_count))
      add_name(grammar_.names, grammar_.name_start.at[work.index], grammar_.name_start.at[work.index + 1]);
    if (work.once()) add_name(grammar_.names, 0, 0);
    while (work.step_while(next_trivia_ != grammar_.trivia_names.size)) add_trivia();
    while (work.step(grammar_.hidden.size)) is_hidden_.at[grammar_.hidden.at[work.index]] = 1;
    while (work.step(grammar_.rule_count)) {
      const symbol_id lhs = grammar_.rule_lhs.at[work.index];
      this->rule_lhs.push(lhs);
      this->makes_node.push(grammar_.is_helper(work.index) || is_hidden_.at[lhs] ? 0 : 1);
      this->is_idle.push(!this->makes_node.at[work.index] && grammar_.rule_length(work.index) == 1 ? 1 : 0);
    }
    if (labels.rule.size == 0) return;
    while (work.step(grammar_.trailing_lists.size)) is_trailing_.at[grammar_.trailing_lists.at[work.index]] = 1;
    while (work.step(grammar_.rule_count)) add_steps(work.index);
    while (work.step(labels.rule.size)) add_label(work.index);
    while (work.step_while(this->labels_start.size <= grammar_.rule_count))
      this->labels_start.push(labels.rule.size);
    while (work.step(labels.steps.size)) this->steps.push(labels.steps.at[work.index]);
    while (work.step(label_pool_.items.size)) this->label_names.push(label_pool_.items.at[work.index]);
    while (work.step(label_pool_.start.size)) this->label_name_start.push(label_pool_.start.at[work.index]);
  }

private:
  const declared_model<Column>& grammar_;
  Column<int> is_hidden_, is_trailing_; ///< By symbol.
  sequence_pool<Column, char> kind_pool_, label_pool_;
  int next_trivia_ = 0;

  /// Terminals come first and differ, so each has its own number as its kind.
  constexpr void add_name(const Column<char>& from, int first, int last) {
    push_all(this->names, from, first, last);
    this->name_start.push(this->names.size);
    const std::string_view name =
        first == last ? std::string_view()
                      : std::string_view(&from.at[first], static_cast<std::size_t>(last - first));
    const bool is_helper = this->kinds.size >= grammar_.terminal_count &&
                           this->kinds.size < grammar_.symbol_count &&
                           grammar_.shape_of(this->kinds.size) != written_rule;
    if (!is_helper)
      push_all(kind_pool_.items, from, first, first + static_cast<int>(without_arguments(name).size()));
    this->kinds.push(is_helper ? 0 : kind_pool_.intern());
    work.fuel -= 40 + 8 * (last - first);
  }
  constexpr void add_trivia() {
    const int first = next_trivia_;
    while (grammar_.trivia_names.at[next_trivia_] != '\0') ++next_trivia_;
    add_name(grammar_.trivia_names, first, next_trivia_++);
  }

  constexpr void add_steps(rule_id rule) {
    for (int index = 0; index <= grammar_.rule_length(rule); ++index, work.fuel -= 20)
      this->item_steps.push(step_to(rule, index));
  }
  constexpr int step_to(rule_id rule, int index) const {
    const symbol_id lhs = grammar_.rule_lhs.at[rule];
    const rule_id first = grammar_.rules_of.at[grammar_.rules_start.at[lhs]];
    const int shape = grammar_.rule_shapes.at[rule];
    if (shape == written_rule) return index;
    if (is_trailing_.at[lhs]) return index == 0 ? this->no_step : separator_step;
    if (shape == group_rule) return grammar_.rule_start.at[rule] + index - grammar_.rule_start.at[first];
    const bool is_separated =
        grammar_.rule_shapes.at[first] == one_item_rule && grammar_.rule_length(first + 1) == 3;
    if (!is_separated || (shape == next_item_rule && index == 0)) return this->no_step;
    return index == 1 ? separator_step : item_step;
  }

  /// Follows a label's path from a helper on. None of the rules that take one of its steps is idle.
  constexpr void mark_path(symbol_id helper, int label, int depth) {
    const int step = grammar_.rule_labels.step(label, depth);
    if (step == end_of_path) return;
    item_id next = no_item;
    for (int i = grammar_.rules_start.at[helper]; i < grammar_.rules_start.at[helper + 1]; ++i) {
      const rule_id rule = grammar_.rules_of.at[i];
      for (item_id item = grammar_.rule_start.at[rule]; grammar_.items.at[item] >= 0; ++item, work.fuel -= 10) {
        const int own = this->item_steps.at[item];
        if (own != this->no_step) this->is_idle.at[rule] = 0;
        if (next == no_item && grammar_.items.at[item] != helper && (own == step || own == this->no_step))
          next = item;
      }
    }
    mark_path(grammar_.items.at[next], label, this->item_steps.at[next] == step ? depth + 1 : depth);
  }

  constexpr void add_label(int label) {
    const label_table<Column>& labels = grammar_.rule_labels;
    for (; this->labels_start.size <= labels.rule.at[label]; --work.fuel) this->labels_start.push(label);
    for (const char c : labels.name(label)) label_pool_.items.push(c);
    this->label_number.push(label_pool_.intern() + 1);
    this->path_start.push(labels.path_start.at[label]);
    this->is_idle.at[labels.rule.at[label]] = 0;
    mark_path(grammar_.items.at[grammar_.rule_start.at[labels.rule.at[label]] + labels.step(label, 0)], label,
              1);
    work.fuel -= 100;
  }
};

/// A visitor that points each view at a column.
struct column_viewer {
  template <class T, class From>
  constexpr void operator()(column_view<T>& to, const From& from) const {
    to = {from.at, from.size};
  }
};

} // namespace lrk::detail
