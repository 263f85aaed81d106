// Says in one line why a table's conflicts are a mistake, and what to do about it.
#pragma once

#include <lrk/table/causes.hpp>
#include <lrk/table/conflict_cell.hpp>
#include <lrk/table/shortest_input.hpp>

namespace lrk::detail {

/// How a remedy spells declarations: `left<"+">`, or `%left '+'`.
enum class spelling { types, file };

/// A symbol's name on one line, cut short if it is long.
template <class Model>
constexpr basic_message<32> short_name(const Model& grammar, symbol_id symbol) {
  basic_message<32> name;
  if (symbol == end_of_input) return name << "end of input";
  const int first = grammar.name_start.at[symbol];
  for (int i = first; i < grammar.name_start.at[symbol + 1] && i <= first + 32; ++i)
    name << (byte_of(grammar.names.at[i]) < ' ' ? ' ' : grammar.names.at[i]);
  return name;
}

/// An item. If it is long, only the symbols nearest to the dot are kept.
template <class Model>
constexpr basic_message<140> short_item(const Model& grammar, item_id dot) {
  const rule_id rule = grammar.item_rule.at[dot];
  const item_id first = grammar.rule_start.at[rule];
  const item_id last = grammar.rule_start.at[rule + 1] - 1;
  for (int reach = 12;; reach = reach * 2 / 3) {
    basic_message<140> text;
    text << short_name(grammar, grammar.rule_lhs.at[rule]).view() << (dot - reach > first ? " -> ..." : " ->");
    for (item_id item = dot - reach > first ? dot - reach : first; item <= last && item < dot + reach; ++item) {
      if (item == dot) text << " .";
      if (item < last) text << ' ' << short_name(grammar, grammar.items.at[item]).view();
    }
    if (dot + reach < last) text << " ...";
    if (text.size < 140 || reach == 1) return text;
  }
}

/// Writes a precedence level of one token, such as `left<"+">`.
template <class Out, class Model>
constexpr Out& write_level(Out& out, const Model& grammar, std::string_view side, symbol_id token,
                           spelling style) {
  const auto name = short_name(grammar, token);
  std::string_view text = name.view();
  if (style == spelling::file) return out << '%' << side << ' ' << text;
  if (text.size() > 2 && text.front() == '\'' && text.back() == '\'' && text.find('\\') == text.npos)
    text = text.substr(1, text.size() - 2);
  out << side << "<\"";
  for (const char c : text) (c == '"' || c == '\\' ? out << '\\' : out) << c;
  return out << "\">";
}

template <class Out>
constexpr Out& write_expect(Out& out, int shift_reduce, int reduce_reduce, spelling style) {
  if (style == spelling::file) {
    out << "%expect " << shift_reduce;
    return reduce_reduce != 0 ? out << ' ' << reduce_reduce : out;
  }
  out << "expect<" << shift_reduce;
  return (reduce_reduce != 0 ? out << ", " << reduce_reduce : out) << '>';
}

/// The terminal that gives a rule its precedence, or `no_symbol`.
template <class Model>
constexpr symbol_id last_terminal(const Model& grammar, rule_id rule) {
  symbol_id last = no_symbol;
  for (item_id item = grammar.rule_start.at[rule]; grammar.items.at[item] >= 0; ++item)
    if (grammar.items.at[item] < grammar.terminal_count) last = grammar.items.at[item];
  return last;
}

/// Writes how precedence would settle the conflict between reducing by `rule` and shifting `token`.
template <class Out, class Model>
constexpr Out& write_precedence_remedy(Out& out, const Model& grammar, rule_id rule, symbol_id token,
                                       spelling style) {
  const symbol_id last = last_terminal(grammar, rule);
  const bool rule_has_level = grammar.rule_level.at[rule] != 0;
  const bool token_has_level = grammar.terminal_level.at[token] != 0;
  if ((rule_has_level && token_has_level) || (!rule_has_level && last == token)) {
    write_level(out << (token_has_level ? "change its level to " : "declare "), grammar, "left", token, style);
    return write_level(out << " to reduce or ", grammar, "right", token, style) << " to shift";
  }
  if (rule_has_level)
    return write_level(out << "declare ", grammar, "left", token, style)
           << " after the rule's level to shift, or before it to reduce";
  if (last != no_symbol)
    write_level(out << "declare ", grammar, "precedence", last, style);
  else
    out << "end the reduced rule with %prec NAME and declare "
        << (style == spelling::file ? "%precedence NAME" : "precedence<\"NAME\">");
  out << " before ";
  if (token_has_level)
    out << "the level of " << short_name(grammar, token).view();
  else
    write_level(out, grammar, "precedence", token, style);
  return out << " to shift, or after it to reduce";
}

/// What trials have shown to remove a conflict.
struct proven_remedies {
  std::string_view method; ///< One that leaves none: `lalr<2>`, or for a file `%method lalr2`.
  few_symbols inlined{};
};

template <class Out, class Model>
constexpr Out& write_inlining(Out& out, const Model& grammar, const few_symbols& names, spelling style) {
  out << (style == spelling::file ? "%inline " : "inlined<\"");
  for (int i = 0; i < names.size; ++i) {
    out << (i == 0 ? "" : style == spelling::file ? " " : "\", \"");
    for (int at = grammar.name_start.at[names.at[i]]; at < grammar.name_start.at[names.at[i] + 1]; ++at) {
      const char c = grammar.names.at[at];
      (style == spelling::types && (c == '"' || c == '\\') ? out << '\\' : out) << c;
    }
  }
  return out << (style == spelling::file ? "" : "\">");
}

/// Writes what would remove the conflict.
template <class Out, class Model>
constexpr void write_removal(Out& out, const Model& grammar, const conflict_cell& cell,
                             const proven_remedies& proven, spelling style) {
  const rule_id reduced = grammar.item_rule.at[cell.second_item()];
  const bool takes_level = !grammar.is_helper(reduced) || last_terminal(grammar, reduced) != no_symbol;
  if (grammar.spaced_operator != 0) write_quoting_remedy(out, grammar.spaced_operator) << "; otherwise ";
  if (proven.inlined.size != 0)
    write_inlining(out << "declare ", grammar, proven.inlined, style)
        << ", which removes this conflict" << (proven.method.empty() ? "" : "; or ");
  if (!proven.method.empty())
    out << (style == spelling::file ? "declare " : "declare method<") << proven.method.substr(0, 48)
        << (style == spelling::file ? "" : ">") << ", which is strong enough for this grammar";
  if (proven.inlined.size == 0 && proven.method.empty()) {
    if (cell.shifts && !grammar.is_accepting(cell.first_item()) && cell.lookahead.at[0] != end_of_input &&
        takes_level)
      write_precedence_remedy(out, grammar, reduced, cell.lookahead.at[0], style);
    else
      out << "rewrite the rules so that only one of them applies here";
  }
}

/// The same, and what would accept it.
template <class Out, class Model>
constexpr Out& write_remedy(Out& out, const Model& grammar, const table_counts& table,
                            const conflict_cell& cell, const proven_remedies& proven, spelling style) {
  write_removal(out, grammar, cell, proven, style);
  write_expect(out << "; or declare ", table.shift_reduce, table.reduce_reduce, style);
  if (cell.shifts) return out << " to let the shift win";
  return out << " to let [" << short_item(grammar, cell.first_item()).view() << "] win";
}

/// Writes what accepting the conflict may cost, without the examples that a report has.
template <class Model>
constexpr void write_risk(message& out, const Model& grammar, method_id method, const conflict_cell& cell,
                          const proven_remedies& proven, spelling style) {
  // If a remedy removes the conflict, each choice has sentences of its own, and accepting it loses some. That
  // does not follow for a method with coarse lookaheads, whose conflict may be spurious.
  const bool real =
      method.k != 0 && method.family != method_family::slr && method.family != method_family::strong;
  // An operator or a dangling else only chooses between two trees.
  const item_id reduced = cell.second_item();
  const bool nests =
      cell.shifts && grammar.items.at[reduced - 1] == grammar.rule_lhs.at[grammar.item_rule.at[reduced]];
  if (real && ((proven.inlined.size != 0 && !nests) || !proven.method.empty()))
    out << ", which loses sentences";
  else if (!nests)
    out << ", unless " << (style == spelling::file ? "`lrk check`" : "lrk::counterexamples")
        << " finds that this loses sentences";
}

/// The last of the remedies.
constexpr const char* glr_remedy(spelling style) {
  return style == spelling::file ? "; or declare %method glr to follow both"
                                 : "; or declare method<glr> to follow both";
}

template <class Out>
constexpr Out& write_conflict_counts(Out& out, int shift_reduce, int reduce_reduce) {
  if (shift_reduce == 0 && reduce_reduce == 0) return out << "no conflicts";
  if (shift_reduce != 0) out << shift_reduce << " shift/reduce" << (reduce_reduce != 0 ? " and " : "");
  if (reduce_reduce != 0) out << reduce_reduce << " reduce/reduce";
  return out << (shift_reduce + reduce_reduce == 1 ? " conflict" : " conflicts");
}

/// The end of a shortest input that leads to `state`.
template <class Model, class States>
constexpr basic_message<140> short_input(const Model& grammar, const States& states,
                                         const shortest_yields& yields, method_id method, state_id state) {
  const heap_column<symbol_id> input = shortest_input(grammar, states, yields, method, state, 64);
  int shown = 0;
  for (int bytes = 0; shown < input.size; ++shown) {
    bytes += 1 + short_name(grammar, input.at[shown]).size;
    if (bytes > 120) break;
  }
  basic_message<140> text;
  text << (input.size == 0 ? "at the start of the input" : "after the input");
  if (shown < input.size) text << " ...";
  while (shown > 0) text << ' ' << short_name(grammar, input.at[--shown]).view();
  return text;
}

constexpr const char* kind_of(const conflict_cell& cell) {
  return cell.shifts ? "shift/reduce" : "reduce/reduce";
}

/// As `with lookahead '+', the parser can shift [...] or reduce [...]`.
template <class Model>
constexpr message& write_choices(message& out, const Model& grammar, const conflict_cell& cell) {
  basic_message<64> lookahead;
  for (int i = 0; i < cell.lookahead.size; ++i)
    lookahead << ' ' << short_name(grammar, cell.lookahead.at[i]).view();
  const char* first_action = "reduce";
  if (cell.shifts) first_action = grammar.is_accepting(cell.first_item()) ? "accept" : "shift";
  const auto first = short_item(grammar, cell.first_item()), second = short_item(grammar, cell.second_item());
  out << "with lookahead" << lookahead.view() << ", the parser can " << first_action << " [" << first.view()
      << "] or reduce [" << second.view() << ']';
  if (first.view() == second.view()) out << ", since two alternatives or optional parts are alike";
  return out;
}

/// No mistake if the conflicts of `table` are those that the grammar expects. The remedies are for the first.
/// The parts before the remedy have a bounded length, so that it is not crowded out.
template <class Model, class States, class Table>
constexpr mistake explain_conflicts(const Model& grammar, const States& states, const Table& table,
                                    const proven_remedies& proven, spelling style = spelling::types) {
  mistake problem;
  const settings& options = grammar.options;
  if (options.tolerates(table.method, table.shift_reduce, table.reduce_reduce)) return problem;
  if (options.expects) {
    message& out = problem.report(mistake_kind::wrong_expect) << "the grammar expects ";
    write_conflict_counts(out, options.expected_shift_reduce, options.expected_reduce_reduce) << ", but ";
    write_conflict_counts(write_method(out, table.method) << " has ", table.shift_reduce, table.reduce_reduce);
    if (table.conflict_state.size == 0)
      out << "; remove the declaration, or make it ";
    else
      out << "; if that is intended, declare ";
    write_expect(out, table.shift_reduce, table.reduce_reduce, style);
    return problem;
  }

  const shortest_yields yields(grammar);
  const conflict_cell cell = read_conflict(grammar, states, table, yields.uses, 0);
  message& out = problem.report(mistake_kind::conflict);
  write_conflict_counts(write_method(out, table.method) << " has ", table.shift_reduce, table.reduce_reduce);
  if (table.shift_reduce + table.reduce_reduce > 1) out << ". The first is " << kind_of(cell);
  out << ": " << short_input(grammar, states, yields, table.method, cell.state).view() << ", ";
  write_choices(out, grammar, cell) << ". Remedy: ";
  write_remedy(out, grammar, table, cell, proven, style);
  write_risk(out, grammar, table.method, cell, proven, style);
  out << glr_remedy(style);
  return problem;
}

} // namespace lrk::detail
