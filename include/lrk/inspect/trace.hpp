// A parse, step by step.
#pragma once

#include <lrk/inspect/indexed_range.hpp>
#include <lrk/inspect/record.hpp>
#include <lrk/parse/watch.hpp>

namespace lrk {
namespace detail {

template <class Record>
class basic_trace_step;

/// Every configuration of a parse, up to accepting or to the first error, in memory linear in their number.
template <class Record>
class basic_parse_trace {
  struct step_maker {
    const basic_parse_trace* trace;
    constexpr basic_trace_step<Record> operator()(std::size_t index) const { return {*trace, index}; }
  };

public:
  /// `k` is how many tokens the parser may look at.
  constexpr basic_parse_trace(Record&& record, const result<void>& outcome, int k)
      : record_(static_cast<Record&&>(record)), outcome_(outcome) {
    // With more lookahead, the error may lie beyond the next token.
    stopped_at_ = outcome ? record_.text().size() : k > 1 ? record_.consumed() : outcome.error().offset();
    record_.note_next_token(stopped_at_);
  }

  constexpr bool accepted() const { return outcome_.has_value(); }
  /// Why the input was not accepted.
  constexpr const lrk::error& error() const { return outcome_.error(); }
  /// The last step's action is to accept, or is the error.
  constexpr auto steps() const { return indexed_range(step_maker{this}, record_.entries.size() + 1); }

private:
  friend basic_trace_step<Record>;
  friend grammar_access;

  kept_alive grammar_;
  Record record_;
  result<void> outcome_;
  std::size_t stopped_at_ = 0;
};

/// A configuration and the action taken in it. It is valid until its trace is moved or destroyed.
template <class Record>
class basic_trace_step {
public:
  constexpr basic_trace_step(const basic_parse_trace<Record>& trace, std::size_t index)
      : trace_(&trace), index_(index) {}

  /// The stack of states, from the bottom, where state 0 lies.
  constexpr std::vector<int> states() const {
    std::vector<int> stack;
    stack.push_back(0);
    for (const std::size_t entry : record().stack(index_ - 1)) stack.push_back(record().entries[entry].state);
    return stack;
  }
  /// The symbols between those states.
  constexpr symbol_string symbols() const { return record().stack_symbols(index_ - 1); }

  /// The text from the next token on. The text that was parsed must still exist, unless it was a temporary.
  constexpr std::string_view remaining_input() const {
    return record().text().substr(is_last() ? trace_->stopped_at_ : record().entries[index_].next_token);
  }

  constexpr parser_action action() const {
    if (is_last()) return {trace_->accepted() ? action_kind::accept : action_kind::error};
    const record_entry& made = record().entries[index_];
    if (made.rule == 0) return {action_kind::shift, made.state};
    return {action_kind::reduce, made.rule};
  }

  /// The rules that were reduced before this step.
  constexpr std::vector<int> right_parse() const {
    std::vector<int> rules;
    for (std::size_t entry = 0; entry < index_; ++entry)
      if (record().entries[entry].rule != 0) rules.push_back(record().entries[entry].rule);
    return rules;
  }

private:
  const basic_parse_trace<Record>* trace_;
  std::size_t index_;

  constexpr const Record& record() const { return trace_->record_; }
  constexpr bool is_last() const { return index_ == record().entries.size(); }
};

} // namespace detail

using parse_trace = detail::basic_parse_trace<detail::parse_record>;
using trace_step = detail::basic_trace_step<detail::parse_record>;

namespace detail {

template <class Parser, class Model, class Record = parse_record>
constexpr basic_parse_trace<Record> record_trace(const Parser& parser, const Model& grammar, int k,
                                                 const any_text& text) {
  Record record(grammar, text);
  const auto outcome = watch_as_declared(parser, text.view(), record);
  return {static_cast<Record&&>(record), outcome, k};
}

} // namespace detail
} // namespace lrk
