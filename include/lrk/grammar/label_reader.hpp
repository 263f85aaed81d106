// Reads `name=X`, and keeps the labels of an alternative until that has become a rule.
#pragma once

#include <lrk/grammar/notation_scanner.hpp>

namespace lrk::detail {

/// A label is no part of a helper's name, so the rules are those that there are without it. Each `reader` is
/// the `rule_reader`.
template <template <class> class Column>
struct label_reader {
  Column<int> pending; ///< The labels of the current alternative, each after the `element` that it is in.
  int element = 0;     ///< The index in the alternative of the symbol that is being read.

  /// Reads from the label past its operand, and gives that.
  constexpr int read(auto& reader, int depth) {
    if (depth > max_group_depth) return reader.fail_on_depth();
    if (!is_inside_label_ && !reader.skims_) push_record(pending, element, reader.name_);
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

  /// Gives the `pending` labels to the rule that is added next, whose right side is the text [first, last).
  constexpr void keep(draft<Column>& into, int first, int last) {
    const int rule = into.rule_lhs.size;
    for (int i = 0; i < pending.size; i += 2)
      push_record(into.rule_labels, rule, pending.at[i], pending.at[i + 1]);
    push_record(into.labelled_texts, rule, first, last);
    pending.size = 0;
  }

private:
  bool is_inside_label_ = false;
};

} // namespace lrk::detail
