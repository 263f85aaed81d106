// How far back a parse can go.
#pragma once

#include <lrk/repair/checkpoint.hpp>
#include <lrk/repair/shifted_tokens.hpp>

namespace lrk::detail {

template <class Lexer>
struct floor_place : checkpoint<Lexer> {
  token_begins begins = token_begins(1);
};

/// The *floor* is the earliest place to which a parse can go back: where it has followed the last repair to its
/// end, or else the start of the input.
template <class Lexer>
class repair_floor {
public:
  /// A repair has been chosen. There is no floor until the next `set`.
  constexpr void await() { phase_ = phase::awaited; }
  constexpr bool is_awaited() const { return phase_ == phase::awaited; }
  constexpr void give_up() { phase_ = phase::given_up; }
  constexpr bool exists() const { return phase_ == phase::at_start || phase_ == phase::set; }

  /// No token may wait. That before ends at `passed`.
  template <class Core, class Source>
  constexpr void set(const Core& parse, [[maybe_unused]] const Source& source, const shifted_tokens& shifted,
                     std::size_t passed) {
    floor_place<Lexer>& made = place_.emplace();
    phase_ = phase::set;
    made.tokens = parse.sink.token_count();
    made.moves = parse.sink.move_count();
    made.passed = passed;
    if constexpr (scans_text<Source>) made.take_from(source.scan);
    made.begins = shifted.begins_in(parse.now);
  }

  /// It must exist. That at the start is made only now, so that a text without errors pays nothing.
  template <class Source>
  constexpr const floor_place<Lexer>& place_in([[maybe_unused]] const Source& source) {
    if (phase_ == phase::set) return *place_;
    floor_place<Lexer>& made = place_.emplace();
    if constexpr (scans_text<Source>) {
      made.scanned = first_offset(source.scan.lexer(), source.text.bytes);
      if constexpr (may_read_lone_phrase<Lexer>) made.state.lone.is_allowed = source.scan.state.lone.is_allowed;
    }
    return made;
  }

private:
  enum class phase { at_start, awaited, set, given_up };

  phase phase_ = phase::at_start;
  std::optional<floor_place<Lexer>> place_;
};

} // namespace lrk::detail
