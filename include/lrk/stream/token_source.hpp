// What the sources for the user's own tokens share: they check each, and keep it while it waits.
#pragma once

#include <lrk/errors/policy_choice.hpp>
#include <lrk/stream/captured_symbols.hpp>
#include <lrk/stream/fixed_text.hpp>
#include <lrk/stream/position_stack.hpp>
#include <lrk/stream/supplied_values.hpp>
#include <lrk/text/bad_text.hpp>
#include <lrk/tokenize/lexeme.hpp>

namespace lrk::detail {

/// The type with which a token's value is forwarded.
template <class Token>
using value_in = decltype((std::declval<Token>().value));

/// The position at the end of a token. One that does not bring its whole text is taken to be one line of ASCII.
constexpr position position_after(span where, position start, std::optional<std::string_view> text) {
  if (!text || text->size() != where.size()) return {start.line, start.column + where.size()};
  line_counter counter{start};
  counter.pass(text->data(), text->data() + text->size());
  return counter.where;
}

/// `Handling` is a `token_handling`.
template <class Parser, class Handling>
class token_source {
  using text_type = typename Handling::text;
  static constexpr int terminal_count = Parser::syntax_type::terminal_count;
  static constexpr bool tracks_spans = requires { requires Handling::values::tracks_spans; };
  static constexpr bool captures = requires { requires Handling::values::captures; };

public:
  static constexpr bool revises_tokens = false;

  constexpr explicit token_source(const Handling& handling) : handling_(handling) {}

  template <class Sink>
  constexpr void open(Sink& sink) {
    sink.begin(0);
    if constexpr (keeps_positions<Sink>) sink.positions.follow_tokens();
    if constexpr (captures) {
      values_ = &sink.values;
      sink.values.captured.follow_tokens();
    }
  }

  template <class Sink>
  LRK_DETAIL_INLINE constexpr bool shift(const waiting_token& token, state_id target, Sink& sink) {
    const buffered_token& held = unpacked(token.kind, token.buffer, sink);
    return sink.shift(token.kind, held.text, held.place, target);
  }
  /// The same for tuned code, whose token is in buffer 0.
  template <class Operation, class Sink>
  LRK_DETAIL_INLINE constexpr bool shift_by(Operation operation, symbol_id terminal, Sink& sink) {
    const buffered_token& held = unpacked(terminal, 0, sink);
    return sink.shift_by(operation, held.text, held.place);
  }
  constexpr span span_in(int index) const { return buffers_[index].place.where; }

  /// A repair waits for all the tokens that it may look at.
  static constexpr bool has_shown(std::size_t) { return false; }
  static constexpr bool knows_cause(const waiting_token&) { return true; }
  constexpr const extent& place_of(const waiting_token& token) const { return buffers_[token.buffer].place; }
  constexpr position position_in(const waiting_token& token, std::size_t offset) const {
    return tracks_spans ? position_within(place_of(token), offset) : place_of(token).start;
  }
  template <class Sink>
  static constexpr position position_of([[maybe_unused]] std::size_t offset,
                                        [[maybe_unused]] const Sink& sink) {
    if constexpr (keeps_positions<Sink>) return sink.positions.position_of(offset);
    return {};
  }

  constexpr void describe(const waiting_token& culprit, error_fields& fields) const {
    const buffered_token& held = buffers_[culprit.buffer];
    fields.start = held.place.start;
    if (fields.kind != error_kind::lexical) return;
    if (held.given_kind == no_token) {
      fields.message << (held.message.size != 0 ? held.message.view() : "text that is no token");
      if (held.message.view() == text_of(unclosed_mode)) names_access::erase(fields.expected, end_of_input);
      return;
    }
    fields.kind = held.found == fault::too_long ? error_kind::too_long : error_kind::bad_token;
    if (held.found == fault::unknown_kind)
      fields.message << "the grammar has no token of kind " << held.given_kind;
    else
      fields.message << "the value of " << label_of(Parser::labels(), held.given_kind)
                     << (held.found == fault::no_text       ? " is not text"
                         : held.found == fault::wrong_value ? " is not of its declared type"
                                                            : " does not fit the buffer");
  }

  // A repair or a fork reads far ahead, and has those tokens set aside.
  /// Moves the token out of buffer `index`, and gives the number under which `bring_back` finds it.
  constexpr int set_aside(int index) {
    if (aside_.free.empty()) {
      aside_.free.push_back(static_cast<int>(aside_.places.size()));
      aside_.places.emplace_back();
    }
    const int place = aside_.free.back();
    aside_.free.pop_back();
    kept_token& kept = aside_.places[static_cast<std::size_t>(place)];
    if constexpr (owns_text_copy) kept.views_copy = buffers_[index].text.data() == buffers_[index].copy.data();
    move_token(buffers_[index], kept.token);
    return place;
  }
  /// Sets aside a token that was shifted and has been taken back. No token may wait.
  constexpr int set_aside_again(span where) {
    buffers_[0].place = {where, {}, {}};
    return set_aside(0);
  }
  constexpr void bring_back(int place, int index) {
    kept_token& kept = aside_.places[static_cast<std::size_t>(place)];
    move_token(kept.token, buffers_[index]);
    if constexpr (owns_text_copy)
      if (kept.views_copy) buffers_[index].text = buffers_[index].copy;
    aside_.free.push_back(place);
  }
  /// Fills a buffer for an inserted token, which lies where the one that is set aside at `place` begins.
  constexpr span buffer_before(int place, int index) {
    const extent& next = aside_.places[static_cast<std::size_t>(place)].token.place;
    buffers_[index].place = {{next.where.begin, next.where.begin}, next.start, next.start};
    return span_in(index);
  }

protected:
  /// Puts a token in a buffer. One with a wrong kind or value passes as text that is no token, so recovery
  /// treats the two alike. Unless it `Lasts` until it is shifted, its text is copied. If `end` is given, it is
  /// set to where the token ends.
  template <bool Lasts, class Token>
  LRK_DETAIL_INLINE constexpr scanned_token
  admit(Token&& given, int index,
        [[maybe_unused]] const typename Handling::template packer<value_in<Token>>* packers, input_end* end) {
    buffered_token& held = buffers_[index];
    const int kind = given.kind;
    std::optional<std::string_view> text = text_in<text_type>(given.value);
    span where = given.where;
    if (where.end < where.begin) where.end = where.begin;
    held.place.where = where;
    held.place.start = given.start;
    if (tracks_spans || end != nullptr) held.place.stop = position_after(where, held.place.start, text);
    if (end != nullptr) *end = {where.end, held.place.stop};
    held.text = text.value_or(std::string_view());
    if constexpr (captures)
      if (const auto view = text_in<std::string_view>(given.value);
          view && !where.empty() && view->size() == where.size())
        values_->captured.input.add(*view, where);

    if (LRK_DETAIL_UNLIKELY(!is_token_kind(kind, terminal_count))) {
      if constexpr (requires { std::string_view(given.message); })
        keep_message(held, std::string_view(given.message));
      else
        held.message.size = 0;
      return refuse(held, kind, fault::unknown_kind);
    }
    if constexpr (Handling::supplies)
      if (!packers[kind](std::forward<Token>(given).value, held.value))
        return refuse(held, kind, fault::wrong_value);
    if (LRK_DETAIL_UNLIKELY(!text || text->size() > most_bytes<text_type>) && reads_text(kind))
      return refuse(held, kind, text ? fault::too_long : fault::no_text);
    if (captures && held.text.size() > most_bytes<text_type>) held.text = {};
    if constexpr (owns_text_copy && (!Lasts || sets_aside || looks_further<typename Parser::syntax_type>))
      if (captures || reads_text(kind)) {
        held.copy.clear();
        held.copy.append(held.text);
        held.text = held.copy;
      }
    return {kind, 0, where};
  }

  constexpr scanned_token admit_end(input_end end, int index) {
    buffers_[index].place = {{end.offset, end.offset}, end.at, end.at};
    if constexpr (captures) values_->captured.end_tokens(end.offset);
    return {end_of_input, 0, span_in(index)};
  }

private:
  static constexpr bool owns_text_copy = !std::is_same_v<text_type, std::string_view>;
  static constexpr bool sets_aside = Parser::repairs || may_fork<typename Parser::syntax_type>;
  enum class fault { unknown_kind, no_text, wrong_value, too_long };

  struct buffered_token {
    extent place;
    std::string_view text;
    only_if<owns_text_copy, text_type> copy;
    only_if<Handling::supplies, any_value<typename Handling::values>> value;
    int given_kind = 0; ///< Of a token that is not sound.
    fault found = fault::unknown_kind;
    error_message message;
  };

  struct kept_token {
    buffered_token token;
    bool views_copy = false;
  };
  struct kept_tokens_type {
    std::vector<kept_token> places;
    std::vector<int> free;
  };

  Handling handling_;
  only_if<captures, typename Handling::values*> values_{};
  only_if<sets_aside, kept_tokens_type> aside_;
  buffered_token buffers_[buffer_count<typename Parser::syntax_type>]{};

  /// Moves by destroying and constructing, since a token's value need not be assignable.
  static constexpr void move_token(buffered_token& from, buffered_token& to) {
    std::destroy_at(&to);
    std::construct_at(&to, std::move(from));
    std::destroy_at(&from);
    std::construct_at(&from); // NOLINT(bugprone-use-after-move): that ends it.
  }
  constexpr bool reads_text(symbol_id terminal) const {
    return !std::is_same_v<typename Handling::values, nothing> && handling_.reads_text[terminal];
  }
  LRK_DETAIL_COLD static constexpr void keep_message(buffered_token& held, std::string_view why) {
    held.message = {};
    held.message << why;
  }
  static constexpr scanned_token refuse(buffered_token& held, int kind, fault found) {
    held.given_kind = kind;
    held.found = found;
    return {terminal_count, 0, held.place.where};
  }
  template <class Sink>
  LRK_DETAIL_INLINE constexpr const buffered_token& unpacked([[maybe_unused]] symbol_id terminal, int index,
                                                             [[maybe_unused]] Sink& sink) {
    if constexpr (Handling::supplies) handling_.unpackers[terminal](buffers_[index].value, sink.values);
    return buffers_[index];
  }
};

/// The source for tokens that are pushed one at a time.
template <class Parser, class Handling>
class offered_tokens : public token_source<Parser, Handling> {
public:
  static constexpr bool may_pause = true;

  constexpr explicit offered_tokens(const Handling& handling) : token_source<Parser, Handling>(handling) {}

  constexpr bool is_used() const { return used_; }
  /// Where the last token ended.
  constexpr input_end end() const { return end_; }

  template <class Token, class Core>
  constexpr void feed(Token&& given, const typename Handling::template packer<value_in<Token>>* packers,
                      Core& parse) {
    if (!begin(parse)) return;
    if constexpr (captures_text<decltype(parse.sink)>)
      if (auto& input = parse.sink.values.captured.input; input.is_crowded(parse.now.states.size()))
        input.forget_before(
            first_captured<Parser>(parse, 0, parse.policy.first_needed(parse.now, end_.offset)));
    next_ =
        this->template admit<true>(std::forward<Token>(given), parse.now.waiting.free_buffer(), packers, &end_);
    run(parse);
  }
  template <class Core>
  constexpr void finish(input_end end, Core& parse) {
    end_ = end;
    ended_ = true;
    if (begin(parse)) run(parse);
  }

  constexpr scanned_token read(int buffer, const auto&) {
    return ended_ ? this->admit_end(end_, buffer) : std::exchange(next_, {needs_more_text});
  }

private:
  scanned_token next_{needs_more_text};
  input_end end_;
  bool used_ = false, ended_ = false;

  /// A function apart from `feed`, so that the core's loop is compiled once, whatever types of token are fed.
  template <class Core>
  constexpr void run(Core& parse) {
    parse.run(*this);
  }
  template <class Core>
  constexpr bool begin(Core& parse) {
    if (!std::exchange(used_, true) && parse.is_running()) this->open(parse.sink);
    return parse.is_running();
  }
};

} // namespace lrk::detail
