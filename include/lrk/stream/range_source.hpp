// The source for a range of the user's own tokens.
#pragma once

#include <iterator>

#include <lrk/stream/token_source.hpp>
#include <lrk/tuned/hub.hpp>

namespace lrk::detail {

/// The iterator moves on only when the parser needs another token.
template <class Parser, class Handling, class Iterator, class Sentinel>
class range_source : public token_source<Parser, Handling> {
public:
  using token = decltype(*std::declval<Iterator&>());
  using packer = typename Handling::template packer<value_in<token>>;
  static constexpr bool may_pause = false;

  constexpr range_source(Iterator first, Sentinel last, const Handling& handling, const packer* packers)
      : token_source<Parser, Handling>(handling), next_(std::move(first)), last_(std::move(last)),
        packers_(packers) {}

  LRK_DETAIL_INLINE constexpr scanned_token read(int buffer, const auto&) {
    if constexpr (!is_array)
      if (has_read_ && !has_ended_) ++next_;
    if (LRK_DETAIL_UNLIKELY((!is_array && has_ended_) || !(next_ != last_))) return read_end(buffer);
    if constexpr (!is_array) has_read_ = true;
    scanned_token admitted = this->template admit<std::is_reference_v<token>>(
        *next_, buffer, packers_, is_array || knows_end ? nullptr : &end_);
    if constexpr (is_array) ++next_;
    return admitted;
  }

private:
  /// Whether the tokens lie in an array and supply no values. The iterator can then move on at once, since the
  /// user cannot observe that, and the last token can be read again to find where the input ends.
  static constexpr bool is_array = std::contiguous_iterator<Iterator> && !Handling::supplies;
  static constexpr bool knows_end = requires(Iterator end) { input_end(end.ending()); };

  Iterator next_;
  Sentinel last_;
  const packer* packers_;
  input_end end_;
  bool has_read_ = false, has_ended_ = false;
  only_if<is_array, Iterator> first_ = first_of(next_);

  static constexpr auto first_of([[maybe_unused]] const Iterator& first) {
    if constexpr (is_array)
      return first;
    else
      return nothing{};
  }

  LRK_DETAIL_NOINLINE constexpr scanned_token read_end(int buffer) {
    has_ended_ = true;
    if constexpr (knows_end)
      end_ = next_.ending();
    else if constexpr (is_array)
      if (next_ != first_) this->template admit<true>(next_[-1], buffer, packers_, &end_);
    return this->admit_end(end_, buffer);
  }
};

/// Reads a `range_source`, which is the cursor, for `parser_code`.
struct range_reading {
  template <class Code>
  struct code {
    using regs = registers<typename Code::frame>;
    static constexpr bool keeps_state = false, classifies = false, refines = false;

    LRK_DETAIL_INLINE static void read(regs r) {
      Code::found(r, static_cast<unsigned>(r.at->read(0, any_token{}).kind));
    }
    LRK_DETAIL_INLINE static span waiting_span(const regs& r) { return r.at->span_in(0); }
    template <class Operation>
    LRK_DETAIL_INLINE static bool shift(const regs& r, Operation operation, std::size_t) {
      return r.at->shift_by(operation, static_cast<symbol_id>(r.token), r.frame.sink);
    }
    template <class Source>
    LRK_DETAIL_INLINE static halt run(typename Code::frame& core, Source& source) {
      core.at = &source;
      Code::template run_from<typename Code::proceed>(core);
      if (core.token != Code::unread) core.now.hold({static_cast<int>(core.token), 0, source.span_in(0)});
      return core.why;
    }
  };
};

} // namespace lrk::detail
