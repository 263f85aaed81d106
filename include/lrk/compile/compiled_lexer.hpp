// The tables of a lexer whose grammar is a type: empty structures with constant members.
#pragma once

#include <lrk/compile/lexer_functions.hpp>
#include <lrk/lexer/keyword_set.hpp>

namespace lrk::detail {

/// The DFA as arrays.
template <class Key>
struct compiled_dfa {
private:
  static constexpr const auto& dfa = lexer_stage<Key>::value;

public:
  static constexpr int state_count = dfa.state_count;
  static constexpr int class_count = dfa.class_count;
  static constexpr bool backs_up_far = dfa.backs_up_far;
  static constexpr auto class_of = copy_of<std::uint8_t, 256>(dfa.class_of);
  static constexpr auto next = copy_of<integer_of<bits_for(0, state_count - 1)>, dfa.next.size>(dfa.next);
  static constexpr auto accept = LRK_DETAIL_NARROW(dfa.accept);
  static constexpr auto candidate_start = LRK_DETAIL_NARROW(dfa.candidate_start);
  static constexpr auto candidates = LRK_DETAIL_NARROW(dfa.candidates);
  static constexpr bool may_ask = dfa.questions.size != 0;
  static constexpr auto question_start = copy_of<int, dfa.question_start.size>(dfa.question_start);
  static constexpr auto questions = copy_of<int, dfa.questions.size>(dfa.questions);
  static constexpr auto soft_name = LRK_DETAIL_NARROW(dfa.soft_name);
};

template <class Key>
struct compiled_lexing : lexing_counts {
  static constexpr auto roles = LRK_DETAIL_NARROW(model_of<Key>::value.lexing.roles);
  static constexpr auto changes = LRK_DETAIL_NARROW(model_of<Key>::value.lexing.changes);
  static constexpr auto modes_without = LRK_DETAIL_NARROW(model_of<Key>::value.lexing.modes_without);
};

/// Whether a pattern begins with `^`. Only then does a scan need the byte before its text.
template <class Dfa>
consteval bool asks_about_lines() {
  if constexpr (Dfa::may_ask)
    for (int state = 0; state < Dfa::state_count; ++state)
      if (const int accepted = +Dfa::accept.at[state];
          accepted < 0 && Dfa::questions.at[Dfa::question_start.at[asking(accepted)]] == line_start)
        return true;
  return false;
}

/// See lexer/longest_match.hpp and lexer/lexer_state.hpp.
template <class Key, class Dfa, class Functions>
struct compiled_lexer;
template <class Key, class Dfa, class... Functions>
struct compiled_lexer<Key, Dfa, type_list<Functions...>> : Dfa {
  using dfa = Dfa;
  static constexpr int terminal_count = model_of<Key>::value.terminal_count;
  static constexpr bool contextual = model_of<Key>::value.options.contextual_lexing;
  static constexpr bool may_be_contextual = contextual;
  static constexpr bool may_back_up_far = Dfa::backs_up_far;
  static constexpr bool has_anchors = asks_about_lines<Dfa>();
  using terminal_set = token_bits<terminal_count>;
  static constexpr terminal_set keywords = keywords_of<terminal_set>(model_of<Key>::value);
  static constexpr bool bytes = model_of<Key>::value.options.bytes;
  static constexpr std::size_t inline_states = !Dfa::backs_up_far                         ? 1
                                               : model_of<Key>::value.options.fixed_stack ? Dfa::state_count + 1
                                                                                          : 8;

  static constexpr int possible_roles = model_of<Key>::value.lexing.all_roles;
  /// Whether an action could change the tokens.
  static constexpr bool needs_context = (Functions::needs_context || ...);
  static constexpr bool keeps_state = possible_roles != 0 || needs_context;
  static constexpr bool takes_back = model_of<Key>::value.options.repairs;
  static constexpr compiled_lexing<Key> rules{model_of<Key>::value.lexing};
  static constexpr bool is_entered = model_of<Key>::value.options.is_entered_elsewhere;
  static constexpr bool may_be_entered = is_entered || model_of<Key>::value.entry_count != 0;
  static constexpr int max_depth = model_of<Key>::value.options.max_depth;
  static constexpr std::size_t fixed_capacity = model_of<Key>::value.options.fixed_stack ? max_depth : 0;

  static constexpr bool finishes([[maybe_unused]] int lexeme) { return (Functions::finishes(lexeme) || ...); }
  static constexpr std::size_t finish([[maybe_unused]] int lexeme, [[maybe_unused]] std::string_view opener,
                                      [[maybe_unused]] std::string_view rest,
                                      [[maybe_unused]] auto&... context) {
    return (std::size_t{0} + ... + Functions::finish(lexeme, opener, rest, context...));
  }
  static constexpr bool is_refinable(int lexeme) { return (Functions::refines(lexeme) || ...); }
  /// Whether a `refine` could make it a token that is `allowed`.
  static constexpr bool may_become(int lexeme, auto& allowed) {
    return (Functions::may_become(lexeme, allowed) || ...);
  }
  /// The first `refine` whose predicate holds counts.
  LRK_DETAIL_INLINE static constexpr int refined(int terminal, std::string_view text, auto&... context) {
    static_cast<void>((Functions::refine(terminal, text, context...) || ...));
    return terminal;
  }
  static constexpr void hear(int lexeme, std::string_view text, auto& context) {
    (Functions::hear(lexeme, text, context), ...);
  }
};

} // namespace lrk::detail
