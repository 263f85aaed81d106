// lrk check: a grammar's class, sizes, useless symbols and conflicts, as text or as JSON.
#include <lrk/report.hpp>

#include "json_text.hpp"
#include "warnings.hpp"

namespace lrk::tool {
namespace {

using words = std::vector<std::string>;

/// The class of an automaton with more states is not sought beyond the method's own lookahead.
constexpr int most_states_for_two_tokens = 100;

class findings {
public:
  /// The text explains one conflict of each cause, and JSON lists them all.
  findings(const grammar_file& file, bool grouped)
      : file_(file), model_(file.model()), tables_(file.tables()), warnings_(table_warnings(file, tables_)) {
    for (const diagnostic& warning : warnings_) print_warning(warning);
    warnings_.insert(warnings_.begin(), file.warnings().begin(), file.warnings().end());
    find_useless_symbols();
    find_class();
    const progress shown("searching for counterexamples");
    if (tables_.shift_reduce_conflicts() + tables_.reduce_reduce_conflicts() != 0)
      conflicts_ = counterexamples(tables_, {.one_for_each_cause = grouped});
  }

  /// The limit at which writing out was given up, if it was.
  detail::mistake limit() const { return detail::limit_mistake(model_, *detail::source_of(tables_).built); }

  bool as_expected() const { return file_.takes_conflicts_of(tables_); }

  std::string text(bool coloured) const {
    const auto painted = [coloured](colour shade, const std::string& piece) {
      return coloured ? paint(stream::output, shade, piece) : piece;
    };
    std::string out;
    for (const conflict_report& conflict : conflicts_)
      out += painted(colour::bold, place_of(conflict) + ":") + " " + to_string(conflict) + "\n";
    if (const std::size_t more = unexplained(); more != 0)
      out += std::to_string(more) + " more conflicts are not shown.\n\n";

    const auto line = [&out](std::string label, const std::string& value) {
      if (!value.empty()) out += detail::padded(std::move(label), 22) + value + "\n";
    };
    line("class", class_ ? method_name(*class_) : class_note_);
    line("method", method_name(tables_.method()));
    line("rules", std::to_string(rule_count()));
    if (form_count() != 0) line("forms", std::to_string(form_count()));
    line("tokens", std::to_string(token_count()));
    line("nonterminals", std::to_string(nonterminal_count()));
    line("states", std::to_string(tables_.state_count()));
    line("unused tokens", detail::join_words(unused_tokens_));
    line("useless nonterminals", detail::join_words(useless_nonterminals_));
    if (!conflicts_.empty() && unexplained() == 0) line("causes", std::to_string(conflicts_.size()));
    line("conflicts", painted(as_expected() ? colour::green : colour::red, verdict()));
    return out;
  }

  json data() const {
    json out;
    out["file"] = file_.source().name;
    out["class"] = class_ ? json(method_name(*class_)) : json();
    out["method"] = method_name(tables_.method());
    out["rules"] = rule_count();
    out["forms"] = form_count();
    out["tokens"] = token_count();
    out["nonterminals"] = nonterminal_count();
    out["states"] = tables_.state_count();
    out["shift_reduce"] = tables_.shift_reduce_conflicts();
    out["reduce_reduce"] = tables_.reduce_reduce_conflicts();
    out["expected_shift_reduce"] = model_.options.expected_shift_reduce;
    out["expected_reduce_reduce"] = model_.options.expected_reduce_reduce;
    out["as_expected"] = as_expected();
    out["unused_tokens"] = unused_tokens_;
    out["useless_nonterminals"] = useless_nonterminals_;
    out["warnings"] = json::array();
    for (const diagnostic& warning : warnings_) out["warnings"].push_back(warning.place + ": " + warning.text);
    out["conflicts"] = json::array();
    for (const conflict_report& conflict : conflicts_) out["conflicts"].push_back(data(conflict));
    return out;
  }

private:
  const grammar_file& file_;
  const detail::declared_model<detail::heap_column>& model_;
  runtime_tables tables_;
  std::vector<diagnostic> warnings_;
  std::optional<method_id> class_;
  std::string class_note_; ///< Why there is no class.
  words unused_tokens_, useless_nonterminals_;
  std::vector<conflict_report> conflicts_;

  // Neither rule 0 and its S', nor the end of input and `error`, are counted.
  int rule_count() const { return model_.rule_count - 1 - model_.entry_count; }
  int form_count() const {
    const auto& written = detail::source_of(tables_).built->written;
    int count = 0;
    for (int rule = 0; written && rule < written->rule_count; ++rule) count += written->has_steps(rule) ? 1 : 0;
    return count;
  }
  int token_count() const { return model_.terminal_count - 2 - model_.entry_count; }
  int nonterminal_count() const {
    return model_.symbol_count - model_.terminal_count - (model_.entry_count == 0 ? 1 : 2);
  }

  std::size_t unexplained() const {
    return static_cast<std::size_t>(detail::source_of(tables_).table().conflict_state.size) -
           detail::conflicts_in(conflicts_);
  }

  void find_useless_symbols() {
    useless_nonterminals_ = file_.dropped();
    for (detail::symbol_id symbol = detail::error_token + 1; symbol < model_.symbol_count; ++symbol) {
      if (model_.reachable.at[symbol]) continue;
      const bool token = symbol < model_.terminal_count;
      const int level = token ? model_.terminal_level.at[symbol] : 0;
      const int* const levels = model_.rule_level.at;
      if (level != 0 && std::count(levels, levels + model_.rule_count, level) != 0)
        continue; // It may serve %prec.
      (token ? unused_tokens_ : useless_nonterminals_).push_back(detail::symbol_text(model_, symbol));
    }
  }

  void find_class() {
    const progress shown("finding the grammar's class");
    const int k = std::max(tables_.method().k, tables_.state_count() <= most_states_for_two_tokens ? 2 : 1);
    const grammar_result<std::optional<method_id>> found = file_.grammar().smallest_class(k);
    if (found) class_ = *found;
    class_note_ = found ? "not LR(" + std::to_string(k) + "), leaving precedence aside"
                        : "unknown: " + found.error().message();
  }

  std::string verdict() const {
    const auto counts = [](int shift_reduce, int reduce_reduce) {
      if (shift_reduce + reduce_reduce == 0) return std::string("none");
      return std::to_string(shift_reduce) + " shift/reduce, " + std::to_string(reduce_reduce) +
             " reduce/reduce";
    };
    const std::string found = counts(tables_.shift_reduce_conflicts(), tables_.reduce_reduce_conflicts());
    if (as_expected())
      return conflicts_.empty() ? found
                                : found + (model_.options.expects ? ", as expected" : ", which GLR follows");
    return found + "; expected " +
           counts(model_.options.expected_shift_reduce, model_.options.expected_reduce_reduce);
  }

  /// That of the last rule to be reduced, which is the one that loses.
  std::string place_of(const conflict_report& conflict) const {
    const int rule = detail::source_of(tables_).grammar().origin_of(conflict.choices.back().dotted.rule);
    return file_.at(model_.rule_place[rule].offset, "").place;
  }

  json data(const conflict_report& conflict) const {
    json out;
    out["place"] = place_of(conflict);
    out["cause"] = conflict.cause;
    out["state"] = conflict.state;
    out["kind"] = conflict.shifts ? "shift/reduce" : "reduce/reduce";
    out["lookahead"] = conflict.lookahead;
    out["ambiguous"] = conflict.ambiguous;
    for (const conflict_choice& choice : conflict.choices) {
      json& added = out["choices"].emplace_back();
      added["action"] = detail::action_word(choice.action);
      added["rule"] = choice.dotted.rule;
      added["item"] = choice.item_text;
      added["written_rule"] = choice.written_rule;
      added["example"] = choice.sentence;
      added["position"] = choice.position;
    }
    out["lost_sentence"] = conflict.lost_sentence;
    out["remedy"] = conflict.remedy;
    return out;
  }
};

} // namespace

exit_status check(const request& asked) {
  const grammar_file file(asked);
  const findings found(file, !asked.json);
  write_output(asked.output, asked.json
                                 ? found.data().dump(2, ' ', false, json::error_handler_t::replace) + '\n'
                                 : found.text(asked.output.empty()));
  if (const detail::mistake limit = found.limit()) throw failure(file.describe(limit));
  return found.as_expected() ? success : negative_answer;
}

} // namespace lrk::tool
