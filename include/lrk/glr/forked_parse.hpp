// Follows several readings, from a fork until one stack is left.
#pragma once

#include <lrk/glr/ambiguity.hpp>
#include <lrk/glr/ending_memo.hpp>
#include <lrk/glr/replay.hpp>
#include <lrk/glr/survivor.hpp>
#include <lrk/result/error.hpp>
#include <lrk/text/reclassify.hpp>

namespace lrk::detail {

/// Whether the sink needs the moves of one chosen reading. A `no_sink` does not, and is told of each token as
/// soon as that is taken.
template <class Sink>
concept wants_reading = !std::is_base_of_v<no_sink, Sink>;
/// Whether the sink keeps every reading. The parse then stays in the graph until the input ends.
template <class Sink>
concept wants_forest = requires(Sink& sink) { sink.copier->copy_level(); };

/// While it is active, the core's stack stays as it was at the fork, and the sink hears nothing. It counts as
/// having *moved* once it has taken a token; until then, it ends at any halt and leaves all as it found it.
template <class Syntax>
class forked_parse {
public:
  constexpr bool is_active() const { return is_active_; }
  /// Whether it has ended the parse, since the readings cannot be followed further or made one.
  constexpr bool has_fault() const { return fault_ != plan_fault::none; }
  constexpr bool has_moved() const { return is_active_ && graph_.level() != 0; }
  constexpr bool can_take(symbol_id terminal) { return graph_.can_take(terminal); }
  constexpr stack_graph<Syntax>& graph() { return graph_; }

  /// `can_take` for the end of input, whether or not it is active.
  template <class Configuration>
  constexpr bool can_end(const Configuration& now) {
    if (!is_active_) graph_.begin(now.syntax, now.states.first, now.states.top, false);
    return endings_.can_end(graph_);
  }
  constexpr void stack_fell_to(std::size_t height) { endings_.stack_fell_to(height); }

  constexpr std::size_t first_needed(std::size_t otherwise) const { return tokens_.first_needed(otherwise); }
  constexpr bool has_unread() const { return tokens_.has_unread(); }
  template <class Core, class Source>
  constexpr void read_again(Core& parse, Source& source) {
    tokens_.read_again(parse, source);
    reclassify(parse, source);
  }

  /// Copies the stacks of `other`, so that input can be tried on them. The copy still refers to the core's
  /// stack under `other`, and so must not be used once that moves.
  constexpr void catch_up_with(const forked_parse& other) {
    if (other.is_active_) {
      is_active_ = true;
      graph_.begin_like(other.graph_);
    }
  }

  template <class Core, class Sink = typename Core::sink_type>
  constexpr void begin(const Core& parse) {
    const auto& now = parse.now;
    is_active_ = true;
    endings_.begin_graph();
    graph_.begin(now.syntax, now.states.first, now.states.top, wants_reading<Sink> || wants_forest<Sink>);
  }

  /// Begins if the core's next `action` is not the only one. In a cyclic grammar every reduction counts as a
  /// fork, since the symbol that it makes may derive itself and so get another reading.
  template <class Core, class Source>
  LRK_DETAIL_INLINE constexpr bool begins_at(const Core& parse, const Source& source, action_code action) {
    const auto& now = parse.now;
    if (!now.syntax.forks) return false;
    const state_id state = now.states.top[-1];
    const bool forks = (action == error_action && is_fork(now.syntax, state, now.waiting.at[0].kind)) ||
                       (now.syntax.cyclic && action < accept_action) ||
                       (looks_ahead(now.syntax, state) && is_soft(parse, source, now.waiting.at[0].kind));
    if (forks) begin(parse);
    return forks;
  }

  /// Gives `none` once there is one stack again, which is then the core's.
  template <class Core, class Source, class Sink = typename Core::sink_type>
  LRK_DETAIL_NOINLINE constexpr halt follow(Core& parse, Source& source) {
    auto& now = parse.now;
    for (;;) {
      if (now.waiting.size == 0 && !wants_forest<Sink> && !now.syntax.cyclic)
        if (const int top = graph_.reduce_unread(); top != no_link && graph_.is_one_stack(top))
          return rejoin(top, parse, source);
      if (const halt why = look_at<true>(parse, source, 0); why != halt::none) return halt_for(why);
      graph_.reduce(kinds_of(parse, source));
      if (graph_.is_full()) {
        fault_ = plan_fault::too_large;
        plan_.culprit = no_link;
        return halt::failed;
      }
      if constexpr (wants_forest<Sink>) parse.sink.copier->copy_level();
      if (graph_.accepting() != no_link) return accept(parse, source);
      if (!graph_.shift()) return halt_for(halt::refused);
      now.states.trail_size = 0;
      parse.policy.token_is_taken(now.waiting.at[0], source);
      if constexpr (wants_reading<Sink>) {
        tokens_.take(parse, source);
      } else {
        source.shift(now.waiting.at[0], 0, parse.sink);
        parse.remove_waiting(0);
      }
      if (!wants_forest<Sink> && graph_.tops().size == 1 && graph_.is_one_stack(graph_.tops().at[0]))
        return rejoin(graph_.tops().at[0], parse, source);
    }
  }

  /// For recovery: chooses one stack, and makes it the core's. The sink must already have been told that the
  /// token that waits is lost. No action runs for the tokens that `error` will stand for.
  template <class Core, class Source>
  LRK_DETAIL_COLD constexpr halt keep_one(Core& parse, Source& source) {
    auto& now = parse.now;
    if (!now.syntax.forks) return halt::none;
    if (!is_active_) begin(parse);
    const int top = surviving_node(now.syntax, graph_, kinds_of(parse, source));
    const int level = graph_.nodes.at[top].level;
    tokens_.unread(parse, source);
    tokens_.lose(level < 0 ? 0 : level, parse, source);
    for (int depth = level; depth < 0; ++depth) {
      parse.sink.discard(now.syntax.symbol.at[now.states.top[-1]]);
      now.states.drop(1);
    }
    const halt why = rejoin(top, parse, source, false);
    if (why == halt::none) tokens_.read_again(parse, source);
    return why;
  }

  template <class Core, class Source>
  LRK_DETAIL_COLD constexpr void describe_fault(error_fields& fields, Core& parse, Source& source) {
    const auto& now = parse.now;
    fields = {
        fault_ == plan_fault::too_large ? error_kind::too_large : error_kind::ambiguous, {}, {}, "", {}, {}};
    const ambiguity_writer<Syntax> writer{now.syntax, graph_};
    if (fault_ == plan_fault::two_readings)
      writer.write_two(fields.message, plan_.culprit, plan_.readings.at);
    else if (fault_ == plan_fault::cycle)
      writer.write_cycle(fields.message, plan_.culprit);
    else
      fields.message << "the text has too many readings: they outgrow max_forest, which is "
                     << int{now.syntax.max_forest};
    if constexpr (wants_reading<typename Core::sink_type>)
      if (plan_.culprit != no_link) return locate(fields, parse, source);
    fields.where = now.waiting.at[0].where;
    fields.start = source.position_in(now.waiting.at[0], fields.where.begin);
  }

private:
  stack_graph<Syntax> graph_;
  replay_plan<Syntax> plan_;
  kept_tokens tokens_;
  ending_memo endings_;
  plan_fault fault_ = plan_fault::none;
  bool is_active_ = false;

  constexpr halt halt_for(halt why) {
    is_active_ = graph_.level() != 0;
    return why;
  }

  template <class Core, class Source>
  static constexpr bool may_be_soft = (roles_in<Core> & soft_keyword) != 0 && scans_text<Source>;

  template <class Core, class Source>
  static constexpr bool is_soft([[maybe_unused]] const Core& parse, [[maybe_unused]] const Source& source,
                                [[maybe_unused]] int kind) {
    if constexpr (may_be_soft<Core, Source>)
      return parse.now.waiting.at[0].kind < parse.now.syntax.terminal_count &&
             source.scan.state.roles_of(source.scan.lexer(), kind) & soft_keyword;
    return false;
  }
  template <class Core, class Source>
  static constexpr token_kinds kinds_of(const Core& parse, [[maybe_unused]] const Source& source) {
    const waiting_token& next = parse.now.waiting.at[0];
    if constexpr (may_be_soft<Core, Source>)
      if (next.scanned_kind != 0 && is_soft(parse, source, next.scanned_kind)) {
        const auto kind = [&](bool as_keyword) {
          return source.scan.state.classify(source.scan.lexer(), next.scanned_kind, source.text_of(next),
                                            [as_keyword](symbol_id) { return as_keyword; });
        };
        return {kind(true), kind(false)};
      }
    return {next.kind};
  }

  template <class Core, class Source>
  constexpr halt accept([[maybe_unused]] Core& parse, [[maybe_unused]] Source& source) {
    if constexpr (wants_reading<typename Core::sink_type>) {
      tokens_.unread(parse, source);
      if (const halt why = rejoin(graph_.accepting(), parse, source); why != halt::none) return why;
    }
    return halt::accepted;
  }

  /// Makes the core's stack that of `top`, by replaying one reading. No token may wait. If an action stops the
  /// replay, the tokens that are left are read again if `reads_again`, and otherwise become part of an `error`.
  template <class Core, class Source, class Sink = typename Core::sink_type>
  constexpr halt rejoin(int top, Core& parse, [[maybe_unused]] Source& source,
                        [[maybe_unused]] bool reads_again = true) {
    LRK_DETAIL_ASSERT(parse.now.waiting.size == 0);
    is_active_ = false;
    parse.now.states.trail_size = 0;
    if constexpr (wants_reading<Sink>) {
      fault_ = plan_.make(parse.now.syntax, graph_, top, [&]([[maybe_unused]] symbol_id symbol) {
        if constexpr (may_merge<Sink>)
          return parse.sink.merges() != nullptr && parse.sink.merges()[symbol].merge != nullptr;
        return false;
      });
      if (has_fault()) return halt::failed;
      replay moves(parse, source, tokens_);
      const halt why = moves.run(plan_);
      if (reads_again)
        tokens_.give_back(moves.next_token);
      else
        tokens_.forget();
      return why;
    } else {
      return take_states(top, parse);
    }
  }

  template <class Core>
  constexpr halt take_states(int top, Core& parse) {
    heap_column<int>& states = plan_.readings;
    for (states.size = 0; !graph_.nodes.at[top].is_held;
         top = graph_.edges.at[graph_.nodes.at[top].edges].below)
      states.push(graph_.nodes.at[top].state);
    parse.now.states.drop(-graph_.nodes.at[top].level);
    while (states.size != 0 && parse.make_room()) parse.now.states.enter(states.at[--states.size]);
    return states.size == 0 ? halt::none : halt::too_deep;
  }

  /// Places the error at the phrase of the plan's `culprit`. The phrase may begin among the symbols that were
  /// on the core's stack at the fork: a level below 1 is the end of one of those, and any other is the end of a
  /// token that was taken since.
  template <class Core, class Source>
  constexpr void locate(error_fields& fields, Core& parse, Source& source) {
    const auto on_stack = parse.sink.spans_on_stack(parse.now.syntax);
    const auto before = [&](int level) -> span {
      if (level > 0) return tokens_.where(level - 1);
      const auto [begin, end] = on_stack.end()[level - 1];
      return {static_cast<std::size_t>(begin), static_cast<std::size_t>(end)};
    };
    const int begin = graph_.below(plan_.culprit).level;
    int first = begin + 1, last = graph_.above(plan_.culprit).level;
    while (first <= last && before(first).empty()) ++first;
    while (first <= last && before(last).empty()) --last;
    if (first > last) first = begin;
    fields.where = first == begin ? span{before(begin).end, before(begin).end}
                                  : span{before(first).begin, before(last).end};
    if (first <= 0) {
      fields.start = source.position_of(fields.where.begin, parse.sink);
    } else {
      tokens_.bring_out(first - 1, parse, source);
      fields.start = source.position_in(parse.now.waiting.at[0], fields.where.begin);
    }
  }
};

} // namespace lrk::detail
