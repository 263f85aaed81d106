// Chooses the driver for the first pass over a text.
#pragma once

#include <lrk/declare/compiled_parser.hpp>
#include <lrk/parse/table_driver.hpp>
#include <lrk/tuned/driver.hpp>
#include <lrk/tuned/planner.hpp>

namespace lrk::detail {

/// The most states, of the parser and its lexer together, for which the tuned back end is the default.
inline constexpr int tuned_state_limit = 500;
/// The most states of a parser whose actions are inlined. That puts the whole grammar's name into each hub's,
/// at a cost that grows with the square of its size.
inline constexpr int inlined_actions_limit = 100;

template <class Key, method_id M>
struct tuned_recipe {
  using job = tuned_planner<fixed_column>;
  static constexpr job start() {
    return job(model_of<Key>::value, method_stages<Key, M>::states, finished<packing_recipe<Key, M>>::value,
               lexer_stage<Key>::value);
  }
};
template <class Key, method_id M>
struct compiled_program : finished<tuned_recipe<Key, M>> {
private:
  using planned = finished<tuned_recipe<Key, M>>;

public:
  static constexpr auto jumps = LRK_DETAIL_NARROW(planned::value.jumps);
  static constexpr auto keyword_slots = LRK_DETAIL_NARROW(planned::value.keywords.by_hash);
  static constexpr auto keyword_lexeme = LRK_DETAIL_NARROW(planned::value.keywords.lexeme);
  static constexpr auto keyword_low =
      copy_of<word, planned::value.keywords.low.size>(planned::value.keywords.low);
  static constexpr auto keyword_high =
      copy_of<word, planned::value.keywords.high.size>(planned::value.keywords.high);
};

/// The program for some syntax tables; `void` for precomputed ones, which are there to save the work.
template <class Syntax>
struct program_for {
  using type = void;
};
template <class Key, method_id M>
struct program_for<compiled_syntax<Key, M>> {
  using type = compiled_program<Key, M>;
};

template <class Parser>
constexpr bool is_tuned() {
  constexpr settings options = model_of<typename Parser::key>::value.options;
  if (!Parser::quick || std::is_void_v<typename program_for<typename Parser::syntax_type>::type>) return false;
  if (options.back_end != back_end_choice::automatic) return options.back_end == back_end_choice::tuned;
  return Parser::syntax_type::state_count + Parser::lexer_type::state_count <= tuned_state_limit;
}

/// Parses up to the first error.
template <class Parser, class Handler>
LRK_DETAIL_INLINE constexpr run_status run_quickly(std::string_view text, Handler handler) {
  constexpr Parser parser;
  if constexpr (is_tuned<Parser>()) {
    using program = typename program_for<typename Parser::syntax_type>::type;
    if constexpr (Parser::syntax_type::state_count > inlined_actions_limit && requires { handler.indirect(); })
      return run_tuned<Parser, program>(text, first_offset(parser, text), handler.indirect());
    else
      return run_tuned<Parser, program>(text, first_offset(parser, text), handler);
  } else if constexpr (Parser::quick) {
    return run_by_table<Parser>(text, first_offset(parser, text), handler);
  } else {
    text_listener<Handler> listener{handler, text};
    return run_by_machine(parser, text, listener);
  }
}

} // namespace lrk::detail
