// Shows the two readings of a phrase in an error's message.
#pragma once

#include <lrk/glr/packed_stacks.hpp>
#include <lrk/result/repair_notes.hpp>

namespace lrk::detail {

/// Readings by two rules are shown as those. Readings by one have the symbols that differ opened, in brackets:
///
///     stmt has two readings: expr ';' (rule 3) and decl (rule 4)
///     e has two readings: [e '-' e] '-' e and e '-' [e '-' e]
template <class Syntax>
struct ambiguity_writer {
  const Syntax& syntax;
  const packed_stacks& graph;

  /// `first` points to two readings in a row, each as in `replay_plan::readings`.
  LRK_DETAIL_COLD constexpr void write_two(error_message& out, int edge, const int* first) const {
    const int* second = first;
    while (*second++ >= 0) {
    }
    write_name(out, edge) << " has two readings: " << written<44>(first, second).view() << " and "
                          << written<sizeof out.text>(second, first).view();
    const rule_id rule = rule_in(first), other_rule = rule_in(second);
    if (rule != other_rule && syntax.rule_origin.at[rule] == syntax.rule_origin.at[other_rule])
      out << ", by different parts of rule " << int{syntax.rule_origin.at[rule]};
  }
  LRK_DETAIL_COLD constexpr void write_cycle(error_message& out, int edge) const {
    write_name(out, edge) << " derives itself here, so its readings have no end";
  }

private:
  template <class Out>
  constexpr Out& write_name(Out& out, int edge) const {
    const symbol_id symbol = syntax.symbol.at[graph.above(edge).state];
    basic_message<32> name;
    return out << write_range(name, syntax.names, syntax.name_start.at[symbol],
                              syntax.name_start.at[symbol + 1])
                      .view();
  }

  static constexpr int rule_in(const int* reading) {
    while (*reading >= 0) ++reading;
    return -1 - *reading;
  }

  template <int Capacity>
  LRK_DETAIL_COLD constexpr basic_message<Capacity> written(const int* reading, const int* other) const {
    const rule_id rule = rule_in(reading), other_rule = rule_in(other);
    basic_message<Capacity> out;
    for (int i = 0; reading[i] >= 0; ++i) {
      out << (i == 0 ? "" : " ");
      const bool opens = rule == other_rule && (graph.above(reading[i]).level != graph.above(other[i]).level ||
                                                graph.below(reading[i]).level != graph.below(other[i]).level);
      if (!opens || !write_opened(out, reading[i])) write_name(out, reading[i]);
    }
    out << (*reading < 0 ? "%empty" : "");
    if (syntax.rule_origin.at[rule] != syntax.rule_origin.at[other_rule])
      out << " (rule " << int{syntax.rule_origin.at[rule]} << ')';
    return out;
  }

  /// Writes the symbols of one reading of `edge`, in brackets. It takes the first branch of each list, which is
  /// the oldest and so leads into no cycle. False, with nothing written, if the edge derives just one symbol
  /// that cannot be opened.
  template <class Out>
  constexpr bool write_opened(Out& out, int edge) const {
    int list = graph.edges.at[edge].readings;
    while (list >= 0 && graph.branches[list].edge != no_link && graph.branches[list].rest < 0)
      list = graph.edges.at[graph.branches[list].edge].readings;
    if (list < 0) return false;
    for (const char* lead = "["; list >= 0; list = graph.branches[list].rest, lead = " ") {
      out << lead;
      if (graph.branches[list].edge != no_link) write_name(out, graph.branches[list].edge);
    }
    out << ']';
    return true;
  }
};

} // namespace lrk::detail
