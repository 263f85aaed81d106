// Regular expressions over a grammar's symbols, with equal parts shared.
#pragma once

#include <lrk/theory/prefix_automaton.hpp>

namespace lrk::detail {

using expression_id = int;

/// An expression's *size* is its number of symbols and operators when written out. Sharing lets that grow
/// exponentially, so it is limited; nothing here recurses.
class expression_pool {
public:
  static constexpr expression_id nothing = 0;
  static constexpr expression_id empty_string = 1;

  constexpr explicit expression_pool(int max_size) : max_size_(max_size) {
    make(constant, nothing, 0, 1);
    make(constant, empty_string, 0, 1);
  }

  constexpr expression_id symbol(symbol_id id) { return make(single_symbol, id, 0, 1); }
  constexpr expression_id sequence(expression_id first, expression_id second) {
    if (first == nothing || second == nothing) return nothing;
    if (first == empty_string || second == empty_string) return first == empty_string ? second : first;
    return make(concatenation, first, second, size(first) + size(second));
  }
  constexpr expression_id either(expression_id first, expression_id second) {
    if (first == nothing || second == nothing) return first == nothing ? second : first;
    for (expression_id rest = first;; rest = left(rest)) {
      if (rest == second || (kind(rest) == alternation && right(rest) == second)) return first;
      if (kind(rest) != alternation) break;
    }
    return make(alternation, first, second, size(first) + size(second) + 1);
  }
  constexpr expression_id star(expression_id body) {
    if (kind(body) == alternation && (left(body) == empty_string || right(body) == empty_string))
      body = left(body) == empty_string ? right(body) : left(body);
    if (kind(body) == constant) return empty_string;
    return kind(body) == repetition ? body : make(repetition, body, 0, size(body) + 1);
  }

  constexpr spelled_text spell(expression_id whole, const symbol_string& names, bool as_factor) const {
    struct piece {
      std::string_view before;
      expression_id expression;
      operation context; ///< What binds more loosely than this needs parentheses.
    };
    constexpr expression_id no_expression = -1;
    spelled_text text;
    heap_column<piece> pending;
    pending.push({"", whole, as_factor ? concatenation : alternation});
    while (pending.size != 0) {
      const auto [before, part, context] = pending.at[--pending.size];
      text << before;
      if (part == no_expression) continue;
      if (kind(part) < context) {
        text << '(';
        pending.push({")", no_expression, context});
      }
      if (kind(part) == constant) {
        text << (part == nothing ? "∅" : "ε");
      } else if (kind(part) == single_symbol) {
        text << element(names, left(part));
      } else {
        pending.push(kind(part) == repetition
                         ? piece{"*", no_expression, repetition}
                         : piece{kind(part) == alternation ? " | " : " ", right(part), kind(part)});
        pending.push({"", left(part), kind(part)});
      }
    }
    return text;
  }

  /// Adds paths from `source` to `sink` that spell the expression, after Thompson (1968).
  constexpr void connect(prefix_automaton& nfa, int source, expression_id whole, int sink,
                         int max_states) const {
    struct path {
      int from;
      expression_id expression;
      int to;
    };
    heap_column<path> pending;
    pending.push({source, whole, sink});
    while (pending.size != 0) {
      if (nfa.state_count() > max_states) refuse::limit_is_reached("the automaton", max_states, "states");
      const auto [from, part, to] = pending.at[--pending.size];
      if (kind(part) == alternation) {
        pending.push({from, left(part), to});
        pending.push({from, right(part), to});
      } else if (kind(part) == concatenation) {
        const int middle = nfa.add_state();
        pending.push({from, left(part), middle});
        pending.push({middle, right(part), to});
      } else if (kind(part) == repetition) {
        const int loop = nfa.add_state();
        pending.push({from, empty_string, loop});
        pending.push({loop, left(part), loop});
        pending.push({loop, empty_string, to});
      } else if (part != nothing) {
        nfa.add_edge(from, part == empty_string ? prefix_automaton::epsilon : left(part), to);
      }
    }
  }

private:
  enum operation : int { alternation, concatenation, repetition, single_symbol, constant };

  int max_size_;
  sequence_pool<heap_column> nodes_; ///< Each is an operation and two operands.
  heap_column<int> sizes_;

  constexpr operation kind(expression_id id) const { return static_cast<operation>(nodes_.items.at[3 * id]); }
  constexpr int left(expression_id id) const { return nodes_.items.at[3 * id + 1]; }
  constexpr int right(expression_id id) const { return nodes_.items.at[3 * id + 2]; }
  constexpr long long size(expression_id id) const { return sizes_.at[id]; }

  constexpr expression_id make(operation what, int first, int second, long long written_size) {
    if (written_size > max_size_)
      refuse::limit_is_reached("a regular expression", max_size_, "symbols and operators");
    push_record(nodes_.items, what, first, second);
    const expression_id id = nodes_.intern();
    if (id == sizes_.size) sizes_.push(static_cast<int>(written_size));
    return id;
  }
};

} // namespace lrk::detail
