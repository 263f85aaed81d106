// The part of a configuration that follows several readings, from a fork until one stack is left.
#pragma once

#include <lrk/glr/ambiguity.hpp>
#include <lrk/glr/ending_memo.hpp>
#include <lrk/glr/replay.hpp>
#include <lrk/glr/survivor.hpp>
#include <lrk/parse/error.hpp>

namespace lrk::detail {

/// A `no_sink` needs no reading chosen. It is told of each token at once.
template <class Sink>
concept wants_reading = !std::is_base_of_v<no_sink, Sink>;
/// Then the graph is never left.
template <class Sink>
concept wants_forest = requires(Sink& sink) { sink.copier->copy_level(); };

/// While it is active, the core's stack stays as it was at the fork, and the sink hears nothing. It counts as
/// having *moved* once it has taken a token; until then, it ends at any halt and leaves all as it found it.
template <class Syntax>
class forked_parse {
public:
  constexpr bool is_active() const { return is_active_; }
  constexpr bool is_idle() const { return !is_active_ && !tokens_.has_unread(); }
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
  template <class Configuration, class Source>
  constexpr void read_again(Configuration& now, Source& source) {
    tokens_.read_again(now, source), now.classify_again(source);
  }

  /// For a trial, which must end before `other` moves.
  constexpr void catch_up_with(const forked_parse& other) {
    if (other.is_active_) is_active_ = true, graph_.begin_like(other.graph_);
  }

  template <class Sink, class Configuration>
  constexpr void begin(const Configuration& now) {
    is_active_ = true;
    endings_.begin_graph();
    graph_.begin(now.syntax, now.states.first, now.states.top, wants_reading<Sink> || wants_forest<Sink>);
  }

  /// Begins if the core's next `action` is not the only one. In a cyclic grammar no reduction is: what it makes
  /// may get another reading from itself.
  template <class Sink, class Configuration, class Source>
  LRK_DETAIL_INLINE constexpr bool begins_at(const Configuration& now, const Source& source,
                                             action_code action) {
    if (!now.syntax.forks) return false;
    const state_id state = now.states.top[-1];
    const bool forks = (action == error_action && is_fork(now.syntax, state, now.queue[0].kind)) ||
                       (now.syntax.cyclic && action < accept_action) ||
                       (looks_ahead(now.syntax, state) && is_soft(now, source, now.queue[0].kind));
    return forks && (begin<Sink>(now), true);
  }

  /// Gives `none` once there is one stack again, which is then the core's.
  template <class Configuration, class Source, class Sink>
  LRK_DETAIL_NOINLINE constexpr halt follow(Configuration& now, Source& source, Sink& sink) {
    for (;;) {
      if (now.waiting == 0) {
        if (const int top = wants_forest<Sink> || now.syntax.cyclic ? no_link : graph_.reduce_unread();
            top != no_link && graph_.is_one_stack(top))
          return rejoin(top, now, source, sink);
        if (!now.read(source)) return halt_for(halt::needs_input);
      }
      if (Configuration::recovers && now.discarding && now.judged == 0) return halt_for(halt::doubt);
      graph_.reduce(kinds_of(now, source));
      if (graph_.is_full()) return fault_ = plan_fault::too_large, plan_.culprit = no_link, halt::unsettled;
      if constexpr (wants_forest<Sink>) sink.copier->copy_level();
      if (graph_.accepting() != no_link) return accept(now, source, sink);
      if (!graph_.shift()) return halt_for(halt::refused);
      now.states.trail_size = 0;
      if constexpr (wants_reading<Sink>)
        tokens_.take(now, source);
      else
        source.shift(now.queue[0], 0, sink), now.remove_waiting(0);
      if (!wants_forest<Sink> && graph_.tops().size == 1 && graph_.is_one_stack(graph_.tops().at[0]))
        return rejoin(graph_.tops().at[0], now, source, sink);
    }
  }

  /// For recovery, after the sink has lost the token that waits. What `error` will stand for runs no action.
  template <class Configuration, class Source, class Sink>
  LRK_DETAIL_COLD constexpr halt keep_one(Configuration& now, Source& source, Sink& sink) {
    if (!now.syntax.forks) return halt::none;
    if (!is_active_) begin<Sink>(now);
    const int top = surviving_node(now.syntax, graph_, kinds_of(now, source));
    const int level = graph_.nodes.at[top].level;
    tokens_.unread(now, source);
    tokens_.lose(level < 0 ? 0 : level, now, source, sink);
    for (int depth = level; depth < 0; ++depth)
      sink.discard(now.syntax.symbol.at[now.states.top[-1]]), now.pop(1);
    const halt why = rejoin(top, now, source, sink, false);
    if (why == halt::none) tokens_.read_again(now, source);
    return why;
  }

  /// After `halt::unsettled`.
  template <class Configuration, class Source, class Sink>
  LRK_DETAIL_COLD constexpr void describe(error_fields& fields, Configuration& now, Source& source,
                                          Sink& sink) {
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
    if constexpr (wants_reading<Sink>)
      if (plan_.culprit != no_link) return locate(fields, now, source, sink);
    fields.where = now.queue[0].where, fields.start = source.position_in(now.queue[0], fields.where.begin);
  }

private:
  stack_graph<Syntax> graph_;
  replay_plan<Syntax> plan_;
  kept_tokens tokens_;
  ending_memo endings_;
  plan_fault fault_ = plan_fault::none;
  bool is_active_ = false;

  constexpr halt halt_for(halt why) { return is_active_ = graph_.level() != 0, why; }

  template <class Configuration, class Source>
  static constexpr bool may_be_soft =
      (Configuration::lexeme_roles & soft_keyword) != 0 && requires(Source& source) { source.scan; };

  template <class Configuration, class Source>
  static constexpr bool is_soft([[maybe_unused]] const Configuration& now,
                                [[maybe_unused]] const Source& source, [[maybe_unused]] int kind) {
    if constexpr (may_be_soft<Configuration, Source>)
      return now.queue[0].kind < now.syntax.terminal_count &&
             source.scan.state.roles_of(source.scan.lexer(), kind) & soft_keyword;
    return false;
  }
  template <class Configuration, class Source>
  static constexpr token_kinds kinds_of(const Configuration& now, [[maybe_unused]] const Source& source) {
    const waiting_token& next = now.queue[0];
    if constexpr (may_be_soft<Configuration, Source>)
      if (next.note > 0 && is_soft(now, source, next.note)) {
        const auto kind = [&](bool as_keyword) {
          return source.scan.state.classify(source.scan.lexer(), next.note, source.text_of(next),
                                            [as_keyword](symbol_id) { return as_keyword; });
        };
        return {kind(true), kind(false)};
      }
    return {next.kind};
  }

  template <class Configuration, class Source, class Sink>
  constexpr halt accept([[maybe_unused]] Configuration& now, [[maybe_unused]] Source& source,
                        [[maybe_unused]] Sink& sink) {
    if constexpr (wants_reading<Sink>) {
      tokens_.unread(now, source);
      if (const halt why = rejoin(graph_.accepting(), now, source, sink); why != halt::none) return why;
    }
    return halt::accepted;
  }

  /// Makes the core's stack that of `top`. No token waits. If an action stops that, the tokens after it are
  /// read again, or else belong to an `error`.
  template <class Configuration, class Source, class Sink>
  constexpr halt rejoin(int top, Configuration& now, Source& source, Sink& sink,
                        [[maybe_unused]] bool reads_again = true) {
    is_active_ = false, now.states.trail_size = 0;
    halt why = halt::none;
    if constexpr (wants_reading<Sink>) {
      fault_ = plan_.make(now.syntax, graph_, top, [&]([[maybe_unused]] symbol_id symbol) {
        if constexpr (may_merge<Sink>)
          return sink.merges() != nullptr && sink.merges()[symbol].merge != nullptr;
        return false;
      });
      if (fault_ != plan_fault::none) return halt::unsettled;
      replay moves(now, source, sink, tokens_);
      why = moves.run(plan_);
      reads_again ? tokens_.give_back(moves.next_token) : tokens_.forget();
    } else {
      why = take_states(top, now);
    }
    // The error lies at the next token, which is not to be tried on a stack that is half made.
    if (why == halt::too_deep && (now.waiting != 0 || now.read(source))) now.judged = 1;
    return why;
  }

  template <class Configuration>
  constexpr halt take_states(int top, Configuration& now) {
    heap_column<int>& states = plan_.readings;
    for (states.size = 0; !graph_.nodes.at[top].is_held;
         top = graph_.edges.at[graph_.nodes.at[top].edges].below)
      states.push(graph_.nodes.at[top].state);
    now.pop(-graph_.nodes.at[top].level);
    while (states.size != 0 && now.states.make_room())
      *now.states.top++ = static_cast<typename Syntax::state>(states.at[--states.size]);
    return states.size == 0 ? halt::none : halt::too_deep;
  }

  /// The plan's culprit is the symbols on the core's stack above some level, and then tokens. Levels below 1
  /// name the former, and the others the token before them.
  template <class Configuration, class Source, class Sink>
  constexpr void locate(error_fields& fields, Configuration& now, Source& source, Sink& sink) {
    const auto before = [&](int level) -> span {
      if (level > 0) return tokens_.where(level - 1);
      if constexpr (may_merge<Sink>)
        return sink.values.spans.top[level - 1];
      else
        return sink.spans.size + level > 0 ? sink.spans.at[sink.spans.size + level - 1] : span{};
    };
    const int begin = graph_.below(plan_.culprit).level;
    int first = begin + 1, last = graph_.above(plan_.culprit).level;
    while (first <= last && before(first).empty()) ++first;
    while (first <= last && before(last).empty()) --last;
    if (first > last) first = begin;
    fields.where = first == begin ? span{before(begin).end, before(begin).end}
                                  : span{before(first).begin, before(last).end};
    if (first <= 0) return static_cast<void>(fields.start = source.position_of(fields.where.begin, sink));
    tokens_.bring_out(first - 1, now, source);
    fields.start = source.position_in(now.queue[0], fields.where.begin);
  }
};

} // namespace lrk::detail
