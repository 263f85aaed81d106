// Tuned code's reading of the packed tables.
#pragma once

#include <lrk/core/lookup.hpp>
#include <lrk/tuned/processor.hpp>

namespace lrk::detail {

template <class Syntax>
struct quick_lookup {
  /// A column for each terminal, and one for text that is no token.
  static constexpr int width = Syntax::terminal_count + 1;
  /// Small tables are unpacked into plain arrays. The quicker lookup halves the wait after a jump that the
  /// processor guessed wrongly.
  static constexpr bool is_small = Syntax::state_count * width <= 20'000;

  /// The branches for a packed row usually go the same way as the later one between shifts and reductions, so
  /// they add no wrong guesses by the processor.
  LRK_DETAIL_INLINE static std::ptrdiff_t action(std::size_t state, std::size_t token) {
    if constexpr (is_small) {
      return unpacked_actions<action_columns>.at[token][state];
    } else {
      const auto base = static_cast<std::size_t>(Syntax::base.at[state]);
      const std::size_t i = base - Syntax::bias + token;
      if (base != 0 && !LRK_DETAIL_UNLIKELY(i >= Syntax::comb_size) &&
          static_cast<std::size_t>(Syntax::check.at[i]) == token)
        return Syntax::entry.at[i];
      if (Syntax::fallback.at[state] > 0) LRK_DETAIL_UNREACHABLE();
      return Syntax::fallback.at[state];
    }
  }

  /// `Base` and `Usual` are a nonterminal's `goto_base` and `goto_fallback`.
  template <int Base, state_id Usual>
  LRK_DETAIL_INLINE static std::size_t go_to([[maybe_unused]] std::size_t uncovered) {
    if constexpr (Base == 0)
      return Usual;
    else if constexpr (is_small)
      return static_cast<std::size_t>(unpacked_gotos<Base, Usual>.at[uncovered]);
    else
      return has_own_goto(Base, uncovered) ? own_goto(Base, uncovered) : Usual;
  }
  /// Whether the goto from a state is other than the usual one. `base` should be a constant.
  LRK_DETAIL_INLINE static bool has_own_goto(std::size_t base, std::size_t uncovered) {
    const std::size_t i = base - Syntax::bias + uncovered;
    const bool is_inside =
        base >= Syntax::bias && base - Syntax::bias + Syntax::state_count <= Syntax::comb_size;
    return (is_inside || !LRK_DETAIL_UNLIKELY(i >= Syntax::comb_size)) &&
           static_cast<std::size_t>(Syntax::check.at[i]) == uncovered;
  }
  LRK_DETAIL_INLINE static std::size_t own_goto(std::size_t base, std::size_t uncovered) {
    return static_cast<std::size_t>(Syntax::entry.at[base - Syntax::bias + uncovered]);
  }

private:
  struct action_columns {
    using code = std::conditional_t<
        (Syntax::rule_count < 128 && Syntax::row_count < 128), std::int8_t,
        std::conditional_t<(Syntax::rule_count < 32768 && Syntax::row_count < 32768), std::int16_t, int>>;
    code at[std::size_t{width}][std::size_t{Syntax::state_count}]{};

    constexpr action_columns() {
      for (int state = 0; state < Syntax::state_count; ++state)
        for (int token = 0, i = Syntax::base.at[state] - Syntax::bias, fallback = +Syntax::fallback.at[state];
             token < width; ++token, ++i)
          at[token][state] = static_cast<code>(
              i >= 0 && i < Syntax::comb_size && Syntax::check.at[i] == token ? Syntax::entry.at[i] : fallback);
    }
  };
  struct goto_column {
    typename Syntax::state at[std::size_t{Syntax::state_count}]{};

    constexpr goto_column(int base, state_id usual) {
      for (int state = 0, i = base - Syntax::bias; state < Syntax::state_count; ++state, ++i)
        at[state] = static_cast<typename Syntax::state>(
            i >= 0 && i < Syntax::comb_size && Syntax::check.at[i] == state ? Syntax::entry.at[i] : usual);
    }
  };
  template <class Columns>
  static constexpr Columns unpacked_actions{};
  template <int Base, state_id Usual>
  static constexpr goto_column unpacked_gotos{Base, Usual};
};

} // namespace lrk::detail
