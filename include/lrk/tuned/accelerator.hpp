// Gathers a parser's hubs into a table, and runs them for a core.
#pragma once

#include <lrk/tuned/looking_hubs.hpp>
#include <lrk/tuned/parser_code.hpp>
#include <lrk/tuned/rule_hubs.hpp>
#include <lrk/tuned/state_hubs.hpp>

namespace lrk::detail {

/// The hubs of `Code` by number. `Operations` has the sink's `shifts` and `reductions` as constants. The packs
/// are a function's, and so in no symbol.
template <class Code, class Operations>
struct hub_table {
  using frame = typename Code::frame;
  using syntax = typename Code::syntax;
  /// The index that hubs know as 0.
  static constexpr std::ptrdiff_t origin = syntax::rule_count;
  using hubs = exact_array<typename frame::hub,
                           origin + Code::first_state_hub + (Code::has_state_hubs ? syntax::state_count : 0)>;

  static constexpr std::ptrdiff_t index_of(rule_id rule) { return origin - 1 - rule; }

  template <int... Rule, int... Terminal, int... State>
  static consteval hubs list(std::integer_sequence<int, Rule...>, std::integer_sequence<int, Terminal...>,
                             std::integer_sequence<int, State...>) {
    using rules = rule_hubs<Code>;
    using states = state_hubs<Code, Operations>;
    const typename frame::hub of_rules[] = {
        &hub_for<frame, typename Code::accept>,
        &rules::template reduce<
            syntax::rule_length.at[Rule + 1], syntax::goto_base.at[syntax::rule_goto.at[Rule + 1]],
            syntax::goto_fallback.at[syntax::rule_goto.at[Rule + 1]], Operations::reductions[Rule + 1]>...};
    const typename frame::hub from_origin[] = {
        &registers<frame>::template save<halt::none, true>,
        &hub_for<frame, typename Code::template shift<Operations::shifts[Terminal]>>...,
        &hub_for<frame, typename states::template in_state<State>>...};
    hubs listed{};
    std::ptrdiff_t index = origin;
    for (const typename frame::hub next : of_rules) listed.at[--index] = next;
    index = origin;
    for (const typename frame::hub next : from_origin) listed.at[index++] = next;
    return listed;
  }
  static constexpr hubs all =
      list(std::make_integer_sequence<int, Code::has_rule_hubs ? syntax::rule_count - 1 : 0>(),
           std::make_integer_sequence<int, syntax::terminal_count>(),
           std::make_integer_sequence<int, Code::has_state_hubs ? syntax::state_count : 0>());
};

/// The tuned code for a `Frame`.
template <class Frame, class Reading, tuning Tuning, class Operations>
struct accelerator {
  using code = parser_code<Frame, Reading, Tuning>;
  using table = hub_table<code, Operations>;

  /// Whether the rules' hubs do the operations of `walk` too.
  static constexpr bool operates = code::has_rule_hubs && is_hub_sink<typename Frame::sink_type>;

  /// Call it once, before `core` makes a move.
  static void attach(Frame& core) {
    if constexpr (code::policy::looks_before_acting && Frame::sink_type::can_stop && code::has_rule_hubs)
      core.hubs = looking_hubs<code, table, Operations>::all.at + table::origin;
    else
      core.hubs = table::all.at + table::origin;
    if constexpr (operates) {
      core.sink.operate = &rule_hubs<code>::template operate<table>;
      core.sink.frame = &core;
    }
  }

  /// Makes the moves of `core` for as long as nothing unusual happens.
  template <class Source>
  LRK_DETAIL_INLINE static halt run(Frame& core, Source& source) {
    return code::reader::run(core, source);
  }
};

} // namespace lrk::detail
