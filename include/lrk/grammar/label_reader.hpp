// Reads `name=X`, and keeps the labels of an alternative until that has become a rule.
#pragma once

#include <lrk/grammar/notation_scanner.hpp>

namespace lrk::detail {

/// A label is no part of a helper's name, so the rules are those that there are without it. It has a path
/// instead, which `label_table` describes. That is found from the inside out: each construct that has been read
/// adds a step to the labels in it. Each `reader` is the `rule_reader`.
template <template <class> class Column>
struct label_reader {
  int count = 0; ///< Of the labels in the current alternative.

  /// Reads from the label past its operand, and gives that.
  constexpr int read(auto& reader, int depth) {
    if (depth > max_group_depth) return reader.fail_on_depth();
    labels_.size = count;
    if (!reader.skims_) labels_.push({reader.name_, no_step, is_inside_label_});
    count = labels_.size;
    ++reader.cursor_;
    reader.scan_word();
    if (reader.punctuation_ == '[') reader.fail_on_word();
    if (!reader.at_symbol() || reader.at_label()) {
      reader.fail("expected a symbol or a group after the label; the literal '=' is written in quotes");
      return no_name;
    }
    const bool was_inside = std::exchange(is_inside_label_, true);
    const int operand = reader.read_operand(depth);
    is_inside_label_ = was_inside;
    return operand;
  }

  // These change the paths of the labels from `first` on.

  constexpr void add_step(int first, int step) {
    for (int label = first; label < count; ++label) {
      steps_.push({step, labels_.at[label].path});
      labels_.at[label].path = steps_.size - 1;
    }
  }
  /// For a group of one symbol, which makes no helper.
  constexpr void drop_step(int first) {
    for (int label = first; label < count; ++label)
      labels_.at[label].path = steps_.at[labels_.at[label].path].next;
  }
  /// For a label in an argument, which stands for the whole instance.
  constexpr void drop_paths(int first) {
    for (int label = first; label < count; ++label) labels_.at[label].path = no_step;
  }

  /// Gives the labels to the rule that is added next, whose right side is the text [first, last).
  constexpr void keep(draft<Column>& into, int first, int last) {
    label_table<Column>& table = into.rule_labels;
    for (int label = 0; label < count; ++label) {
      table.rule.push(into.rule_lhs.size);
      table.is_inner.push(labels_.at[label].is_inner ? 1 : 0);
      for (const char c : into.spelled(labels_.at[label].name)) table.names.push(c);
      table.name_end.push(table.names.size);
      table.path_start.push(table.steps.size);
      for (int step = labels_.at[label].path; step != no_step; step = steps_.at[step].next)
        table.steps.push(steps_.at[step].step);
      table.steps.push(end_of_path);
    }
    push_record(into.labelled_texts, into.rule_lhs.size, first, last);
    steps_.size = 0;
  }

private:
  static constexpr int no_step = -1;
  struct pending_label {
    int name, path;
    bool is_inner;
  };
  struct linked_step {
    int step, next;
  };

  Column<pending_label> labels_;
  Column<linked_step> steps_;
  bool is_inside_label_ = false;
};

} // namespace lrk::detail
