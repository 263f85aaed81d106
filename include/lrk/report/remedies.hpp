// Tries what might remove a conflict, and what accepting it would do.
#pragma once

#include <map>

#include <lrk/report/bounded_sink.hpp>
#include <lrk/report/conflict_report.hpp>
#include <lrk/report/subject.hpp>
#include <lrk/runtime/conflict_mistake.hpp>
#include <lrk/runtime/loaded_parser.hpp>

namespace lrk::detail {

/// The source for a sentence of terminals.
struct terminal_source {
  static constexpr bool may_pause = false, revises_tokens = false;
  const std::vector<symbol_id>& terminals;
  std::size_t next = 0;

  scanned_token read(int, const auto&) { return {next < terminals.size() ? terminals[next++] : end_of_input}; }
  static bool shift(const waiting_token& token, state_id target, bounded_sink& sink) {
    return sink.shift(token.kind, {}, {}, target);
  }
};

/// The `Parser` of such a sentence.
struct bare_parser {
  using syntax_type = loaded_syntax;
  using lexer_type = loaded_lexer;
  static constexpr int fixed_capacity = 0, max_depth = default_max_depth;
  static constexpr int entry =
      no_entry; ///< A sentence begins with the token of its entry, if there are several.
  const loaded_syntax& syntax;
};

class remedy_finder {
public:
  explicit remedy_finder(const report_subject& subject)
      : subject_(subject), syntax_(subject.plain, subject.grammar, *subject.built, kept_sets_) {}

  /// Whether the parser takes a sentence, with each conflict settled as `expect` has it. True if that takes too
  /// long to tell.
  bool accepts(const std::vector<symbol_id>& sentence) const {
    core<bare_parser, bounded_sink, stopping<bare_parser>> parse({syntax_});
    terminal_source source{sentence};
    parse.run(source);
    return parse.has_accepted() || parse.sink.has_given_up();
  }

  /// The advice for conflict `index`, which `report` explains. `stronger` is what `sufficient_method` gives.
  std::string remedy(const conflict_report& report, int index, const conflict_cell& cell,
                     std::string_view stronger) {
    const auto [tried, is_new] = inlining_.try_emplace(report.cause);
    if (is_new && trials_++ < most_trials)
      tried->second = inlining_remedy(subject_.plain, *subject_.built, index);
    text_writer out;
    if (expects_needlessly_)
      out << "remove " << (subject_.style == spelling::file ? "%expect" : "expect")
          << ", and writing out leaves no conflict; or ";
    const proven_remedies proven{stronger, tried->second};
    if (syntax_.forks) {
      write_removal(out << "none is needed, as GLR follows both; to spare it that, ", subject_.grammar, cell,
                    proven, subject_.style);
      return printable(out.text);
    }
    write_remedy(out, subject_.grammar, subject_.table(), cell, proven, subject_.style);
    if (!report.lost_sentence.empty())
      out << ", which loses sentences such as: " << clipped(join_words(report.lost_sentence), 400);
    return printable((out << glr_remedy(subject_.style)).text);
  }

private:
  static constexpr int most_trials = 20;
  const report_subject& subject_;
  owned_set_store kept_sets_;
  loaded_syntax syntax_;
  std::map<int, few_symbols> inlining_; ///< By cause.
  int trials_ = 0;
  bool expects_needlessly_ = expects_needlessly();

  /// Whether the grammar would have no conflict without its `expect`. That can happen because an expected
  /// conflict keeps its rules from being written out, which might have removed it.
  bool expects_needlessly() const {
    if (!subject_.plain.options.expects || subject_.plain.rule_count == subject_.plain.written_rule_count + 1)
      return false;
    model<heap_column> unexpecting = subject_.plain;
    unexpecting.options.expected_shift_reduce = unexpecting.options.expected_reduce_reduce = 0;
    const written_tables tried = use_search(unexpecting, subject_.built->asked_method).tables();
    return !tried.table.problem && tried.table.conflict_state.size == 0;
  }
};

} // namespace lrk::detail
