// Tokens whose kind may change while they wait: soft keywords, and those that a function refines.
#pragma once

#include <lrk/core/token_queue.hpp>
#include <lrk/lexer/stateful_scanner.hpp>

namespace lrk::detail {

template <class Source>
concept scans_text = requires(Source& source) { source.scan; };

template <class Core>
inline constexpr int roles_in = possible_roles<typename Core::parser_type::lexer_type>;

/// Whether an action may change the kind of the first token that waits, because an `lrk::refine` decides it.
template <class Core>
constexpr bool may_be_refined([[maybe_unused]] const Core& parse) {
  if constexpr ((roles_in<Core> & refinable) != 0) {
    const int scanned = parse.now.waiting.at[0].scanned_kind;
    return scanned != 0 && Core::parser_type::lexer_type::is_refinable(scanned);
  }
  return false;
}

/// Asks the lexer again what the tokens that wait are, after an action or a change of the stack.
template <class Core, class Source>
constexpr void reclassify([[maybe_unused]] Core& parse, [[maybe_unused]] const Source& source) {
  if constexpr ((roles_in<Core> & (soft_keyword | refinable)) != 0 && scans_text<Source>)
    for (int i = 0; i < parse.now.waiting.size; ++i) {
      const waiting_token& next = parse.now.waiting.at[i];
      if (next.scanned_kind == 0) continue;
      const int kind =
          source.scan.state.classify(source.scan.lexer(), next.scanned_kind, source.text_of(next),
                                     [&](symbol_id terminal) { return parse.can_take(terminal, i); });
      if (kind != next.kind) parse.change_waiting(i, kind);
    }
}

} // namespace lrk::detail
