// A parse, step by step.
#pragma once

#include <lrk/inspect/indexed_range.hpp>
#include <lrk/result/result.hpp>
#include <lrk/tree/store.hpp>

namespace lrk {

template <std::unsigned_integral Index>
class basic_trace_step;

/// Every configuration of a parse, up to accepting or to the first error, in memory linear in their number.
template <std::unsigned_integral Index>
class basic_parse_trace {
  struct step_maker {
    const basic_parse_trace* trace;
    constexpr basic_trace_step<Index> operator()(std::size_t index) const { return {*trace, index}; }
  };

public:
  /// `grammar` has the rules of the moves, and `k` is how many tokens the parser may look at.
  template <class Model>
  constexpr basic_parse_trace(detail::traced_log<Index>& log, const result<void>& outcome, const Model& grammar,
                              int k, const detail::any_text& text)
      : store_(log, grammar, detail::kept_input(text)), first_state_(log.first_state),
        states_(std::move(log.states)), outcome_(outcome) {
    Index consumed = 0;
    for (Index move = 0; move != store_.nodes.size(); ++move)
      if (const detail::stored_node<Index>& node = store_.nodes[move]; !node.tag.is_rule()) {
        while (remaining_.size() <= move) remaining_.push_back(node.begin);
        if (node.begin != node.end) consumed = node.end;
      }
    Index stopped_at = text.view().size();
    // With more lookahead, the error may lie beyond the next token.
    if (!outcome) stopped_at = k > 1 ? consumed : outcome.error().offset();
    while (remaining_.size() <= store_.nodes.size()) remaining_.push_back(stopped_at);
  }

  /// Whether the text is a sentence.
  constexpr bool accepted() const { return outcome_.has_value(); }
  /// Why the input was not accepted.
  constexpr const lrk::error& error() const { return outcome_.error(); }
  /// The last step's action is to accept, or is the error.
  constexpr auto steps() const { return detail::indexed_range(step_maker{this}, remaining_.size()); }

private:
  friend basic_trace_step<Index>;
  friend detail::grammar_access;

  detail::kept_alive grammar_;
  detail::move_store<Index> store_;
  detail::state_id first_state_;
  decltype(detail::traced_log<Index>::states) states_;
  std::vector<Index> remaining_; ///< By step: where the next token begins.
  result<void> outcome_;
};

/// A configuration and the action taken in it. It is valid until its trace is moved or destroyed.
template <std::unsigned_integral Index>
class basic_trace_step {
public:
  /// Made by `steps()`.
  constexpr basic_trace_step(const basic_parse_trace<Index>& trace, std::size_t index)
      : trace_(&trace), index_(index) {}

  /// The stack of states, from the bottom. State 0 lies there, unless the grammar has `entries`.
  constexpr std::vector<int> states() const {
    std::vector<int> stack;
    stack.push_back(trace_->first_state_);
    for (const Index node : store().stack_after(index_)) stack.push_back(trace_->states_[node]);
    return stack;
  }
  /// The symbols between those states.
  constexpr symbol_string symbols() const { return store().symbols_after(index_); }

  /// The text from the next token on. The text that was parsed must still exist, unless it was a temporary.
  constexpr std::string_view remaining_input() const {
    return store().input.text().substr(trace_->remaining_[index_]);
  }

  /// What the parser does next.
  constexpr parser_action action() const {
    if (index_ == store().nodes.size()) return {trace_->accepted() ? action_kind::accept : action_kind::error};
    if (!store().nodes[index_].tag.is_rule()) return {action_kind::shift, trace_->states_[index_]};
    return {action_kind::reduce, store().nodes[index_].tag.subject()};
  }

  /// The rules that were reduced before this step.
  constexpr std::vector<int> right_parse() const {
    std::vector<int> rules;
    for (std::size_t node = 0; node < index_; ++node)
      if (const auto tag = store().nodes[node].tag; tag.is_rule()) rules.push_back(tag.subject());
    return rules;
  }

private:
  const basic_parse_trace<Index>* trace_;
  std::size_t index_;

  constexpr const detail::move_store<Index>& store() const { return trace_->store_; }
};

/// What `trace` gives.
using parse_trace = basic_parse_trace<detail::wide_index>;
/// One of the `steps()` of a `parse_trace`.
using trace_step = basic_trace_step<detail::wide_index>;

} // namespace lrk
