// Checks the tokens of the user's own lexer, and passes them on.
#pragma once

#include <lrk/stream/fixed_text.hpp>
#include <lrk/stream/lexeme.hpp>
#include <lrk/stream/stream_parse.hpp>

namespace lrk::detail {

/// Each function takes the `stream_parse` that the tokens go to.
template <class Parser>
class token_feed {
public:
  constexpr bool is_used() const { return used_; }
  /// Where the last token ended.
  constexpr input_end end() const { return end_; }

  /// A token that is not sound is offered as text that is no token, so recovery treats the two alike.
  template <class Token, class Parse>
  constexpr void feed(Token&& given, Parse& parse) {
    using actions = typename Parse::actions;
    used_ = true;
    if (!parse.has_begun()) parse.begin(0);
    if (!parse.running()) return;
    const int kind = given.kind;
    const std::optional<std::string_view> text = text_in<typename actions::text>(given.value);
    const extent place = extent_of(given.where, given.start, text);
    end_ = {place.where.end, place.stop};

    fault found = fault::none;
    if (!is_token_kind(kind, Parse::terminal_count))
      found = kind == no_token ? fault::no_token : fault::unknown_kind;
    else if (!actions::reads_text(kind))
      found = actions::pack(kind, std::forward<Token>(given).value, parse.next_parcel()) ? found
                                                                                         : fault::wrong_value;
    else if (!text)
      found = fault::no_text;
    else if (text->size() > most_bytes<typename actions::text>)
      found = fault::too_long;

    parse.offer(found == fault::none ? kind : Parse::terminal_count, place, text.value_or(std::string_view()),
                [&](error_fields& fields) { describe(fields, found, kind); });
  }

  template <class Parse>
  constexpr void finish(input_end end, Parse& parse) {
    if (!parse.has_begun()) parse.begin(0);
    while (parse.running())
      parse.offer(end_of_input, {{end.offset, end.offset}, end.at, end.at}, {}, [](error_fields&) {});
  }

private:
  enum class fault { none, no_token, unknown_kind, no_text, wrong_value, too_long };

  input_end end_;
  bool used_ = false;

  /// A token that does not bring its whole text is taken to be one line of ASCII.
  static constexpr extent extent_of(span where, position start, std::optional<std::string_view> text) {
    if (where.end < where.begin) where.end = where.begin;
    if (!text || text->size() != where.size()) return {where, start, {start.line, start.column + where.size()}};
    position_tracker tracker{start};
    tracker.pass(text->data(), text->data() + text->size());
    return {where, start, tracker.where};
  }

  static constexpr void describe(error_fields& fields, fault found, int kind) {
    if (fields.kind != error_kind::lexical) return;
    if (found == fault::no_token) {
      fields.message << "text that is no token";
      return;
    }
    fields.kind = found == fault::too_long ? error_kind::too_long : error_kind::bad_token;
    if (found == fault::unknown_kind)
      fields.message << "the grammar has no token of kind " << kind;
    else
      fields.message << "the value of " << label_of(Parser::labels(), kind)
                     << std::string_view(found == fault::no_text       ? " is not text"
                                         : found == fault::wrong_value ? " is not of its declared type"
                                                                       : " does not fit the buffer");
  }
};

} // namespace lrk::detail
