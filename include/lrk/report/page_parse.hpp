// A parse as the JSON that the page's script steps through.
#pragma once

#include <lrk/report/table_view.hpp>
#include <lrk/report/text_reader.hpp>
#include <lrk/result/error_text.hpp>

namespace lrk::detail {

class page_parse {
public:
  static constexpr std::size_t most_steps = 5'000;

  page_parse(const table_view& view, std::string_view text) : view_(view), text_(text) {
    const text_reader reader(view.subject, default_max_depth);
    const result<void> outcome =
        with_traced_moves(reader.parser, text, [this](const auto& log, result<void> ending) {
          keep_first_steps(log);
          return ending;
        });
    accepted_ = outcome.has_value();
    input_ends_ = accepted_ && !truncated_;
    if (accepted_) return;
    message_ = to_string(outcome.error(), text);
    if (!truncated_) read_on(reader.parser);
  }

  /// `steps` holds [action, state pushed, column of the table or -1], and ends with accepting or the error.
  std::string json() const {
    text_writer out;
    out << "{\"strong\":" << (view_.subject.is_strong() ? "true" : "false") << ",\"first\":" << first_state_
        << ",\n\"rules\":[";
    for (rule_id rule = 0; rule < view_.grammar.rule_count; ++rule)
      out << (rule == 0 ? "[" : ",[") << json_quoted(view_.name(view_.grammar.rule_lhs.at[rule])) << ','
          << view_.grammar.rule_length(rule) << ']';
    out << "],\n\"tokens\":[";
    for (const token& each : tokens_)
      out << (&each == tokens_.data() ? "[" : ",[") << json_quoted(view_.name(each.terminal)) << ','
          << excerpt_json(each.where.begin, each.where.end, 24) << ']';
    out << "],\n\"rest\":" << excerpt_json(input_ends_ ? text_.size() : read_to(), text_.size(), 60)
        << ",\n\"steps\":[";
    std::size_t next = 0;
    state_id state = first_state_;
    bool cut_short = truncated_;
    for (const step& each : steps_) {
      // The parser reduces by default where the table has no entry; the page shows the table.
      if (const auto code = lookahead_at(next);
          !accepted_ && code && each.action < 0 && is_error(state, *code)) {
        cut_short = false;
        break;
      }
      out << '[' << each.action << ',' << each.target << ',' << column_at(next) << "],";
      next += each.action > 0 ? 1 : 0;
      state = each.target;
    }
    out << '[' << (input_ends_ && accepted_ ? accept_action : error_action) << ",0," << column_at(next)
        << "]],\n\"truncated\":" << (cut_short ? "true" : "false")
        << ",\"message\":" << json_quoted(clipped(printable(message_.substr(0, message_.find('\n'))), 400))
        << '}';
    return out.text;
  }

private:
  struct token {
    symbol_id terminal;
    span where;
  };
  struct step {
    action_code action;
    state_id target;
  };
  const table_view& view_;
  std::string_view text_;
  std::vector<token> tokens_;
  std::vector<step> steps_;
  state_id first_state_ = 0;
  std::string message_;
  bool accepted_ = false, truncated_ = false;
  bool input_ends_ = false; ///< Whether `tokens_` is all of the input.

  void keep_first_steps(const traced_log<wide_index>& log) {
    first_state_ = log.first_state;
    truncated_ = log.moves.size() > most_steps;
    for (std::size_t i = 0; i < std::min(log.moves.size(), most_steps); ++i) {
      const logged_move move = log.moves.first[i];
      steps_.push_back({move.is_shift() ? log.states[i] : -1 - move.subject(), log.states[i]});
      if (move.is_shift()) tokens_.push_back({move.subject(), log.token_at(tokens_.size())});
    }
  }
  std::size_t read_to() const { return tokens_.empty() ? 0 : tokens_.back().where.end; }

  std::string excerpt_json(std::size_t begin, std::size_t end, std::size_t width) const {
    return json_quoted(clipped(printable(text_.substr(begin, std::min(end - begin, 4 * width + 4))), width));
  }

  /// Reads the lookahead that the parser stopped at. The scan begins with the text, since the lexer's state
  /// depends on all of it. With contextual lexing the parser may have seen other tokens, so none are kept.
  void read_on(const loaded_parser& parser) {
    text_source<loaded_parser, whole_text, false> source(parser, text_);
    const std::size_t shifted = tokens_.size(), wanted = shifted + static_cast<std::size_t>(view_.digits());
    for (std::size_t index = 0;; ++index) {
      const auto was_shifted = [&](symbol_id terminal) {
        return index < shifted && terminal == tokens_[index].terminal;
      };
      const scanned_token next = source.read(0, was_shifted);
      if (index < shifted) continue;
      input_ends_ = next.kind == end_of_input;
      const bool is_token = !input_ends_ && next.kind != view_.grammar.terminal_count;
      if (!is_token || index == wanted || parser.lexer.contextual) return;
      tokens_.push_back({next.kind, next.where});
    }
  }

  std::optional<lookahead_code> lookahead_at(std::size_t next) const {
    lookahead_code code = 0;
    for (int i = 0; i < view_.digits(); ++i, ++next) {
      if (next >= tokens_.size() && !input_ends_) return std::nullopt;
      code = code << digit_bits(view_.grammar.terminal_count) |
             static_cast<lookahead_code>(next < tokens_.size() ? tokens_[next].terminal : end_of_input);
    }
    return code;
  }
  int column_at(std::size_t next) const {
    const std::vector<lookahead_code>& columns = view_.columns();
    const auto found = std::find(columns.begin(), columns.end(), lookahead_at(next));
    return found == columns.end() ? -1 : static_cast<int>(found - columns.begin());
  }
  bool is_error(state_id state, lookahead_code lookahead) const {
    auto cells = view_.cells(state);
    return cells[lookahead].empty() || cells[lookahead][0] == error_action;
  }
};

} // namespace lrk::detail
