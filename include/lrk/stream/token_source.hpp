// What the sources for the user's own tokens share: they check each, and keep it while it waits.
#pragma once

#include <lrk/parse/bad_text.hpp>
#include <lrk/stream/captured_symbols.hpp>
#include <lrk/stream/fixed_text.hpp>
#include <lrk/stream/needed_text.hpp>
#include <lrk/stream/position_stack.hpp>
#include <lrk/stream/supplied_values.hpp>
#include <lrk/tokenize/lexeme.hpp>

namespace lrk::detail {

/// The type with which a token's value is forwarded.
template <class Token>
using value_in = decltype((some<Token>().value));

/// A token that does not bring its whole text is taken to be one line of ASCII.
constexpr position position_after(span where, position start, std::optional<std::string_view> text) {
  if (!text || text->size() != where.size()) return {start.line, start.column + where.size()};
  line_counter counter{start};
  counter.pass(text->data(), text->data() + text->size());
  return counter.where;
}

/// `Intake` is a `token_intake`.
template <class Parser, class Intake>
class token_source {
  using text_type = typename Intake::text;
  static constexpr int terminal_count = Parser::syntax_type::terminal_count;
  static constexpr bool tracks_spans = requires { requires Intake::values::tracks_spans; };
  static constexpr bool captures = requires { requires Intake::values::captures; };

public:
  constexpr explicit token_source(const Intake& intake) : intake_(intake) {}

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
    const seated_token& held = unpacked(token.kind, token.seat, sink);
    return sink.shift(token.kind, held.text, held.place, target);
  }
  /// The same for tuned code, whose token is in seat 0.
  template <class Operation, class Sink>
  LRK_DETAIL_INLINE constexpr bool shift_by(Operation operation, symbol_id terminal, Sink& sink) {
    const seated_token& held = unpacked(terminal, 0, sink);
    return sink.shift_by(operation, held.text, held.place);
  }
  constexpr span span_in(int index) const { return seats_[index].place.where; }

  static constexpr bool knows_cause(const waiting_token&) { return true; }
  constexpr const extent& place_of(const waiting_token& token) const { return seats_[token.seat].place; }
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
    const seated_token& held = seats_[culprit.seat];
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

  // A repair or a fork reads far ahead, and keeps those tokens on a shelf.
  /// Gives the token's place there.
  constexpr int shelve(int index) {
    if (shelf_.free.empty())
      shelf_.free.push_back(static_cast<int>(shelf_.places.size())), shelf_.places.emplace_back();
    const int place = shelf_.free.back();
    shelf_.free.pop_back();
    shelved_token& kept = shelf_.places[static_cast<std::size_t>(place)];
    if constexpr (owns_text_copy) kept.views_copy = seats_[index].text.data() == seats_[index].copy.data();
    move_token(seats_[index], kept.token);
    return place;
  }
  constexpr void unshelve(int place, int index) {
    shelved_token& kept = shelf_.places[static_cast<std::size_t>(place)];
    move_token(kept.token, seats_[index]);
    if constexpr (owns_text_copy)
      if (kept.views_copy) seats_[index].text = seats_[index].copy;
    shelf_.free.push_back(place);
  }
  /// Seats an inserted token, which lies where the one at `place` on the shelf begins.
  constexpr span seat_before(int place, int index) {
    const extent& next = shelf_.places[static_cast<std::size_t>(place)].token.place;
    seats_[index].place = {{next.where.begin, next.where.begin}, next.start, next.start};
    return span_in(index);
  }

protected:
  /// Seats a token. One that is not sound passes as text that is no token, so recovery treats the two alike.
  /// Unless it `Lasts` until it is shifted, its text is copied. If `end` is given, that becomes where it ends.
  template <bool Lasts, class Token>
  LRK_DETAIL_INLINE constexpr scanned_token
  admit(Token&& given, int index,
        [[maybe_unused]] const typename Intake::template packer<value_in<Token>>* packers, input_end* end) {
    seated_token& held = seats_[index];
    const int kind = given.kind;
    std::optional<std::string_view> text = text_in<text_type>(given.value);
    span where = given.where;
    if (where.end < where.begin) where.end = where.begin;
    held.place.where = where, held.place.start = given.start;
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
    if constexpr (Intake::supplies)
      if (!packers[kind](std::forward<Token>(given).value, held.value))
        return refuse(held, kind, fault::wrong_value);
    if (LRK_DETAIL_UNLIKELY(!text || text->size() > most_bytes<text_type>) && reads_text(kind))
      return refuse(held, kind, text ? fault::too_long : fault::no_text);
    if (captures && held.text.size() > most_bytes<text_type>) held.text = {};
    if constexpr (owns_text_copy && (!Lasts || shelves || looks_further<typename Parser::syntax_type>))
      if (captures || reads_text(kind)) held.copy.clear(), held.copy.append(held.text), held.text = held.copy;
    return {kind, false, where};
  }

  constexpr scanned_token admit_end(input_end end, int index) {
    seats_[index].place = {{end.offset, end.offset}, end.at, end.at};
    if constexpr (captures) values_->captured.end_tokens(end.offset);
    return {end_of_input, false, span_in(index)};
  }

private:
  static constexpr bool owns_text_copy = !std::is_same_v<text_type, std::string_view>;
  static constexpr bool shelves = Parser::repairs || may_fork<typename Parser::syntax_type>;
  enum class fault { unknown_kind, no_text, wrong_value, too_long };

  struct seated_token {
    extent place;
    std::string_view text;
    only_if<owns_text_copy, text_type> copy;
    only_if<Intake::supplies, parcel<typename Intake::values>> value;
    int given_kind = 0; ///< Of a token that is not sound.
    fault found = fault::unknown_kind;
    error_message message;
  };

  struct shelved_token {
    seated_token token;
    bool views_copy = false;
  };
  struct shelf {
    std::vector<shelved_token> places;
    std::vector<int> free;
  };

  Intake intake_;
  only_if<captures, typename Intake::values*> values_{};
  only_if<shelves, shelf> shelf_;
  seated_token seats_[seat_count<typename Parser::syntax_type>]{};

  /// A value need not be assignable.
  static constexpr void move_token(seated_token& from, seated_token& to) {
    std::destroy_at(&to), std::construct_at(&to, std::move(from));
    std::destroy_at(&from), std::construct_at(&from); // NOLINT(bugprone-use-after-move): that ends it.
  }
  constexpr bool reads_text(symbol_id terminal) const {
    return !std::is_same_v<typename Intake::values, nothing> && intake_.reads_text[terminal];
  }
  LRK_DETAIL_COLD static constexpr void keep_message(seated_token& held, std::string_view why) {
    held.message = {}, held.message << why;
  }
  static constexpr scanned_token refuse(seated_token& held, int kind, fault found) {
    held.given_kind = kind, held.found = found;
    return {terminal_count, false, held.place.where};
  }
  template <class Sink>
  LRK_DETAIL_INLINE constexpr const seated_token& unpacked([[maybe_unused]] symbol_id terminal, int index,
                                                           [[maybe_unused]] Sink& sink) {
    if constexpr (Intake::supplies) intake_.unpackers[terminal](seats_[index].value, sink.values);
    return seats_[index];
  }
};

/// The source for tokens that are pushed one at a time.
template <class Parser, class Intake>
class offered_tokens : public token_source<Parser, Intake> {
public:
  static constexpr bool may_pause = true;

  constexpr explicit offered_tokens(const Intake& intake) : token_source<Parser, Intake>(intake) {}

  constexpr bool is_used() const { return used_; }
  /// Where the last token ended.
  constexpr input_end end() const { return end_; }

  template <class Token, class Core>
  constexpr void feed(Token&& given, const typename Intake::template packer<value_in<Token>>* packers,
                      Core& parse) {
    if (!begin(parse)) return;
    if constexpr (captures_text<decltype(parse.sink)>)
      if (auto& input = parse.sink.values.captured.input; input.is_crowded(parse.now.states.size()))
        input.forget_before(first_captured<Parser>(parse, 0, detail::first_needed(parse.now, end_.offset)));
    next_ = this->template admit<true>(std::forward<Token>(given), parse.now.free_seat(), packers, &end_);
    parse.run(*this);
  }
  template <class Core>
  constexpr void finish(input_end end, Core& parse) {
    end_ = end, ended_ = true;
    if (begin(parse)) parse.run(*this);
  }

  constexpr scanned_token read(int seat, const auto&) {
    return ended_ ? this->admit_end(end_, seat) : std::exchange(next_, {needs_more_text});
  }

private:
  scanned_token next_{needs_more_text};
  input_end end_;
  bool used_ = false, ended_ = false;

  template <class Core>
  constexpr bool begin(Core& parse) {
    if (!std::exchange(used_, true) && parse.is_running()) this->open(parse.sink);
    return parse.is_running();
  }
};

} // namespace lrk::detail
