// Running a machine over a whole text.
#pragma once

#include <lrk/parse/careful_machine.hpp>

namespace lrk::detail {

// A *parser* has the tables `syntax`, `exact` (the same, unless `syntax` is a strong table, which notices
// errors late) and `lexer`, with their types as `syntax_type`, `exact_type` and `lexer_type`; `labels()`;
// `max_depth`; and the constants `fixed_capacity` and `recovers`.

template <class Parser>
constexpr std::size_t first_offset(const Parser& parser, std::string_view text) {
  return parser.lexer.bytes ? 0 : byte_order_mark(text);
}

/// Whether `text` begins as UTF-16 does: with its byte-order mark, or with zeros in every other byte.
constexpr bool looks_like_utf16(std::string_view text) {
  if (text.size() < 2) return false;
  if (byte_of(text[0]) + byte_of(text[1]) == 0xFF + 0xFE) return true;
  return text.size() >= 4 && (text[0] == 0) != (text[1] == 0) && (text[0] == 0) == (text[2] == 0) &&
         (text[1] == 0) == (text[3] == 0);
}

constexpr void describe_utf16(error_fields& fields) {
  fields = {error_kind::encoding, {0, 2}, {}, "", {}, {}};
  fields.message << "the text is UTF-16; save it as UTF-8, or read it with lrk::read_file";
}

constexpr const char* bad_text_message(bool begun) {
  return begun ? "unclosed or malformed token" : "unexpected character";
}

/// Says why the DFA found no token in `fields.where`. `text` begins at offset `base`.
constexpr void describe_bad_text(error_fields& fields, std::string_view text, std::size_t base, bool bytes,
                                 bool begun) {
  const std::size_t stop = begun ? fields.where.end : fields.where.begin;
  for (std::size_t at = fields.where.begin; !bytes && at <= stop && at - base < text.size();) {
    const decoded character = decode_utf8(text.data() + (at - base), text.size() - (at - base));
    if (character.code < 0) {
      fields = {error_kind::encoding, {at, at + 1}, {}, "", {}, {}};
      fields.message
          << "ill-formed UTF-8; if the text is in a legacy code page such as Latin-1, save it as UTF-8";
      return;
    }
    at += static_cast<std::size_t>(character.length);
  }
  fields.message << bad_text_message(begun);
}

/// The scanner's next token, where text that is no token is made whole characters and at least one. Its
/// `slot` is then 1 if some token had begun. Unless `last`, a character may not be cut off by the end of
/// `text`.
template <class Parser, class Scanner, class Machine>
constexpr token read_token(const Parser& parser, Scanner& source, Machine& machine, std::string_view text,
                           std::size_t base, bool last) {
  token next{};
  if constexpr (Parser::lexer_type::may_be_contextual)
    next = source.next(text, base, last, machine_opinion<Machine>{machine});
  else
    next = source.next(text, base, last);
  if (next.kind != parser.lexer.terminal_count) return next;
  std::size_t end = next.where.begin;
  do {
    const int length =
        parser.lexer.bytes ? 1 : decode_utf8(text.data() + (end - base), text.size() - (end - base)).length;
    end += static_cast<std::size_t>(length);
    if (end <= next.where.end) next.slot = 1;
  } while (end < next.where.end);
  source.skip_to(text, base, next.where.end = end);
  return next;
}

/// Passes a machine's moves to a handler, unless `muted`: the moves were then made by a quick driver.
template <class Handler>
struct text_listener {
  Handler& handler;
  std::string_view text;
  bool muted = false;

  constexpr bool shift(const token& shifted, state_id) {
    return muted ||
           handler.shift(shifted.kind, text.data() + shifted.where.begin, text.data() + shifted.where.end);
  }
  constexpr bool reduce(rule_id rule, int length, state_id) { return muted || handler.reduce(rule, length); }
  constexpr void discard(symbol_id symbol) { handler.discard(symbol); }
  constexpr void resume() { muted = false; }
};

constexpr run_status summary(machine_status status) {
  return status == machine_status::accepted        ? run_status::accepted
         : status == machine_status::action_failed ? run_status::action_failed
                                                   : run_status::refused;
}

/// Parses with any method, and stops at the first error.
template <class Parser, class Listener>
constexpr run_status run_by_machine(const Parser& parser, std::string_view text, Listener& listener) {
  machine<typename Parser::syntax_type, Parser::fixed_capacity> driver(parser.syntax, parser.max_depth);
  scanner<typename Parser::lexer_type, Parser::fixed_capacity != 0> source(parser.lexer);
  source.restart_at(first_offset(parser, text));
  machine_status status = driver.run(listener);
  while (status == machine_status::wants_token)
    status = driver.take(read_token(parser, source, driver, text, 0, true), listener);
  return summary(status);
}

/// Adds positions and causes to errors, and hands them to `sink`.
template <class Handler, class Sink>
struct reporting_listener : text_listener<Handler> {
  Sink& sink;
  bool bytes;
  std::size_t tracked;
  position_tracker tracker{};

  constexpr void report(const token& culprit, error_fields& fields) {
    if (!bytes && fields.where.begin < 4 && looks_like_utf16(this->text)) {
      describe_utf16(fields);
    } else if (fields.kind == error_kind::lexical) {
      describe_bad_text(fields, this->text, 0, bytes, culprit.slot != 0);
    }
    if (tracked < fields.where.begin) {
      tracker.pass(this->text.data() + tracked, this->text.data() + fields.where.begin);
      tracked = fields.where.begin;
    }
    fields.start = tracker.where;
    sink(fields);
  }
};

/// Parses with exact errors, recovering if `Recovers`. If `muted`, a quick driver has been through the
/// text up to its first error, and the handler hears only of what follows.
template <bool Recovers, class Parser, class Handler, class Sink>
constexpr run_status run_carefully(const Parser& parser, std::string_view text, Handler& handler, bool muted,
                                   Sink& sink) {
  const std::size_t first = first_offset(parser, text);
  careful_machine<typename Parser::exact_type, Parser::fixed_capacity, Recovers> driver(
      parser.exact, parser.max_depth, parser.labels());
  scanner<typename Parser::lexer_type, Parser::fixed_capacity != 0> source(parser.lexer);
  reporting_listener<Handler, Sink> listener{{handler, text, muted}, sink, parser.lexer.bytes, first};
  source.restart_at(first);
  machine_status status = driver.begin({end_of_input, {first, first}}, listener);
  while (status == machine_status::wants_token)
    status = driver.offer(read_token(parser, source, driver, text, 0, true), listener);
  return summary(status);
}

/// The error in a text that a quick driver refused. Finding it by a second pass is what makes exact errors
/// free for a parse that succeeds.
template <class Parser>
LRK_DETAIL_COLD constexpr error diagnose(const Parser& parser, std::string_view text) {
  error_fields found;
  const auto keep = [&](const error_fields& fields) { found = fields; };
  no_handler handler;
  run_carefully<false>(parser, text, handler, false, keep);
  return error(found);
}

} // namespace lrk::detail
