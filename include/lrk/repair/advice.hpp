// Writes the repairs into an error, and finds the opening token that an inserted closer matches.
#pragma once

#include <lrk/repair/open_strings.hpp>
#include <lrk/repair/shifted_tokens.hpp>
#include <lrk/repair/trial.hpp>
#include <lrk/result/error.hpp>

namespace lrk::detail {

/// Writes what `note_reader` reads. A choice that does not fit is left out.
class note_writer {
public:
  constexpr note_writer(error_fields& fields, std::optional<std::size_t> opener)
      : holder_(fields.message), error_offset_(fields.where.begin) {
    opener ? holder_.annotate_opener(*opener) : holder_.annotate(0);
    keep_if_it_fits(0);
  }

  constexpr void add(const repair_steps& steps, int terminal_count, int kept) {
    if (is_full_) return;
    const int before = holder_.note_bytes;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const auto is_bad = [&](std::size_t index) {
        return index < steps.size() && steps[index].token == terminal_count;
      };
      auto [how, token, where] = steps[i];
      if (is_bad(i)) token = end_of_input;
      while (is_bad(i) && is_bad(i + 1)) where.end = steps[++i].where.end;
      if (how == step_kind::keep) ++kept;
      if (how == step_kind::keep || (is_bad(i) && where.empty())) continue;
      holder_.annotate(head_of_edit(token, how == step_kind::remove));
      holder_.annotate(folded(kept));
      holder_.annotate(folded(static_cast<std::ptrdiff_t>(where.begin - error_offset_)));
      holder_.annotate(where.size());
      kept = 0;
    }
    holder_.annotate(end_of_choice);
    keep_if_it_fits(before);
  }

private:
  annotated_message& holder_;
  std::size_t error_offset_;
  bool is_full_ = false;

  constexpr void keep_if_it_fits(int bytes_before) {
    is_full_ = holder_.has_overflowed();
    if (is_full_) holder_.note_bytes = bytes_before;
  }
};

/// Finds the token that a closer matches, by the names of the symbols on a stack.
template <class Stacks>
class opener_finder {
public:
  constexpr opener_finder(const Stacks& stacks, const char* labels) : stacks_(stacks), labels_(labels) {}

  /// For the closer on top of `stack`, gives the lower stack that has its opener on top; or 0 if there is none.
  constexpr int opener_in(int stack) const {
    const std::string_view closer = literal_on(stack), closers = ")]}", openers = "([{";
    if (closer.empty()) return 0;
    const std::size_t pair = closers.find(closer.back());
    if (pair != std::string_view::npos) return bracket_below(stack, openers[pair], closer.back());
    return is_letter_byte(closer.back()) ? beginning_of_rule(stack) : 0;
  }

private:
  static constexpr int longest_rule = 16;
  const Stacks& stacks_;
  const char* labels_;

  /// The literal on top of `stack`, without its quotes; empty for any other symbol. It is not inlined, or g++
  /// would warn of reading past the last label.
  LRK_DETAIL_APART constexpr std::string_view literal_on(int stack) const {
    const int state = stacks_.top(stack);
    if (state < 0 || stacks_.symbol_of(state) >= stacks_.terminal_count) return {};
    const std::string_view label = label_of(labels_, stacks_.symbol_of(state));
    return label.starts_with('\'') ? label.substr(1, label.rfind('\'') - 1) : std::string_view();
  }

  constexpr int bracket_below(int stack, char opener, char closer) const {
    for (int open = 0, left = longest_rule; stack > 1 && left != 0; stack = stacks_.below(stack), --left) {
      const std::string_view literal = literal_on(stack);
      if (literal.ends_with(closer)) ++open;
      if (literal.find(opener) != std::string_view::npos && --open == 0) return stack;
    }
    return 0;
  }

  /// For a keyword that ends a rule, such as `end`: the stack that has the rule's first literal on top; or 0.
  constexpr int beginning_of_rule(int stack) const {
    const std::optional<rule_id> rule = stacks_.only_reduction(stacks_.top(stack));
    const int length = rule ? stacks_.length_of(*rule) : 0;
    int first = 0;
    for (int i = 1; i < length; ++i)
      if (stack = stacks_.below(stack); i > 1 && !literal_on(stack).empty()) first = stack;
    return first;
  }
};

/// Follows the `steps` to the first inserted closer whose opener is on the real stack. Gives the height of that
/// opener, or 0.
template <class Trial>
constexpr int opener_for(Trial& trial, const repair_steps& steps, const char* labels) {
  trial_place at = trial.start;
  for (const repair_step& step : steps) {
    if (step.how == step_kind::insert) {
      at = {trial.stacks.feed(at.stack, step.token).stack, trial.input.after_inserting(at.point, step.token)};
    } else {
      const look seen = trial.look(at);
      at = step.how == step_kind::keep ? trial_place{trial.fed(at.stack, seen), seen.next}
                                       : trial_place{at.stack, trial.input.after_deleting(seen)};
    }
    if (at.stack == Trial::refused) break;
    if (step.how != step_kind::insert) continue;
    if (const int opener = opener_finder(trial.stacks, labels).opener_in(at.stack);
        opener != 0 && opener <= trial.stacks.real())
      return opener;
  }
  return 0;
}

/// What an error is to say of its repair.
struct repair_advice {
  std::vector<repair_steps> choices;
  int distance = 0; ///< In tokens, from the error to where they begin.
  std::optional<closed_string> closed;

  /// The `trial` begins where the choices do.
  template <class Trial>
  constexpr void write(error_fields& fields, Trial& trial, shifted_tokens& shifted) {
    // A token that the lexer's mode lacks is no advice: to write it in the text would not help.
    const repair_steps& made = choices.front();
    if (!made.empty() && made[0].how == step_kind::insert && !trial.input.may_give(made[0].token)) return;
    trial.stacks.fuel = most_repair_moves;
    std::optional<std::size_t> opener;
    if (const int height = opener_for(trial, made, trial.terminals.labels); height != 0)
      opener = shifted.begin_of(static_cast<std::size_t>(height - 1));
    names_access::lend_labels(fields.expected, trial.terminals.labels);
    note_writer notes(fields, opener);
    for (repair_steps& steps : choices) {
      if (closed) closed->add_to(steps);
      notes.add(steps, trial.stacks.terminal_count, distance);
    }
  }
};

} // namespace lrk::detail
