// A conflict with its counterexamples, as data and as text.
#pragma once

#include <lrk/inspect/terms.hpp>
#include <lrk/report/outline.hpp>

namespace lrk {

/// One of the actions that meet in a conflict, and a derivation that needs it.
struct conflict_choice {
  action_kind action = action_kind::shift;
  item dotted; ///< The item that asks for the action.
  std::string item_text;

  /// False if no sentence needs this action here with this lookahead: the method was too coarse to see
  /// that. The example then goes on with other tokens.
  bool lookahead_follows = false;
  /// From the start symbol, or the ambiguous nonterminal, down to the conflict, which is the leaf `•`.
  /// Nonterminals that do not matter are left as leaves. Empty if the rule cannot be reached.
  std::vector<outline_node> derivation;

  /// The example as a whole sentence of token names, of which `position` come before the conflict, and its
  /// right parse. All are empty if its tree would have over 100,000 nodes.
  std::vector<std::string> sentence;
  std::size_t position = 0;
  std::vector<int> right_parse;

  /// The rule of the grammar that holds the item, if that is in a form of it or in one of its helpers.
  std::string written_rule;
};

/// One conflict, as `counterexamples` explains it.
struct conflict_report {
  int state = 0;
  std::string state_name;             ///< `State 4`; for strong LR, whose states are symbols, `Top expr`.
  bool shifts = false;                ///< Whether it is shift/reduce.
  std::vector<std::string> lookahead; ///< `$` is the end of input.
  std::vector<std::string> input;     ///< A shortest input that leads to the state: its last 1,000 tokens.
  /// The shift, if any, and then the reductions in the order of their rules.
  std::vector<conflict_choice> choices;
  /// Whether the first two choices are two trees of one sentence. False only says that none was found.
  bool ambiguous = false;
  std::string remedy;

  /// Conflicts have one *cause* if they are of one kind and would reduce by the same rules as they are written.
  /// Causes are numbered from 0, in the order of their first conflicts.
  int cause = 0;
  /// With `one_for_each_cause`: how many more conflicts have this cause, and their first tokens.
  int alike = 0;
  std::vector<std::string> alike_tokens;
  /// A sentence that the parser rejects if the conflict is accepted. Empty only says that none was found.
  std::vector<std::string> lost_sentence;
};

/// How much `counterexamples` and the reports explain.
struct conflict_options {
  int max_conflicts = 200;   ///< Only the first so many are explained.
  int search_steps = 50'000; ///< The bound on each conflict's search for an ambiguous sentence.
  bool one_for_each_cause = false;
};

namespace detail {

inline std::string marked_sentence(const conflict_choice& choice) {
  std::vector<std::string> words = choice.sentence;
  words.insert(words.begin() + static_cast<std::ptrdiff_t>(choice.position), "•");
  return join_words(words);
}

inline std::string conflict_heading(const conflict_report& conflict) {
  return std::string(conflict.shifts ? "shift" : "reduce") + "/reduce conflict on " +
         join_words(conflict.lookahead);
}

inline std::string_view action_word(action_kind action) {
  return action == action_kind::shift ? "shift" : action == action_kind::accept ? "accept" : "reduce";
}

/// What the examples show together.
inline std::string conflict_verdict(const conflict_report& conflict) {
  if (!conflict.ambiguous) return "";
  const conflict_choice& first = conflict.choices[0];
  if (first.right_parse.empty()) return "The grammar is ambiguous.";
  return "The grammar is ambiguous: this sentence has two trees: " + marked_sentence(first);
}

/// The example and the derivation of a choice.
inline std::string choice_example(const conflict_report& conflict, std::size_t index, std::string_view indent) {
  const conflict_choice& choice = conflict.choices[index];
  text_writer out;
  if (!choice.written_rule.empty()) out << indent << "in the rule: " << choice.written_rule << '\n';
  if (!choice.lookahead_follows)
    out << indent << "No sentence needs this on " << join_words(conflict.lookahead)
        << " here; the method cannot tell.\n";
  if (!choice.right_parse.empty() && !(conflict.ambiguous && index < 2))
    out << indent << "example: " << marked_sentence(choice) << '\n';
  return (out << draw_layered(choice.derivation, indent)).text;
}

inline std::string alike_note(const conflict_report& conflict) {
  if (conflict.alike == 0) return "";
  return std::to_string(conflict.alike) +
         (conflict.alike == 1 ? " more conflict has" : " more conflicts have") + " this cause, on " +
         clipped(join_words(conflict.alike_tokens), 200) + ".";
}

/// How many conflicts the reports stand for.
inline std::size_t conflicts_in(const std::vector<conflict_report>& reports) {
  std::size_t count = reports.size();
  for (const conflict_report& report : reports) count += static_cast<std::size_t>(report.alike);
  return count;
}

} // namespace detail

/// The conflict in words, with its derivations and its remedy.
inline std::string to_string(const conflict_report& conflict) {
  detail::text_writer out;
  out << conflict.state_name << ": " << detail::conflict_heading(conflict) << '\n';
  out << (conflict.input.empty() ? "  At the start of the input." : "  After the input: ")
      << detail::join_words(conflict.input) << '\n';
  if (conflict.ambiguous) out << "  " << detail::conflict_verdict(conflict) << '\n';
  for (std::size_t i = 0; i < conflict.choices.size(); ++i)
    out << "  " << detail::padded(std::string(detail::action_word(conflict.choices[i].action)), 8)
        << conflict.choices[i].item_text << '\n'
        << detail::choice_example(conflict, i, "          ");
  if (conflict.alike != 0) out << "  " << detail::alike_note(conflict) << '\n';
  return (out << "  Remedy: " << conflict.remedy << ".\n").text;
}

} // namespace lrk
