// What a parser does when it is stuck: it explains the error, and recovers or repairs if it may.
#pragma once

#include <lrk/parse/error_list.hpp>
#include <lrk/parse/expected.hpp>
#include <lrk/parse/walk.hpp>

namespace lrk::detail {

// After an error a source is asked:
//   knows_cause(token)            whether it has seen enough of the input to describe an error there
//   describe(token, fields)       to add the position, and why some text is no token; it may widen the token
//   position_in(token, offset), position_of(offset, sink)    where a converter or an action failed
//   place_of(token)               what a sink keeps of where the token lies
// A sink that `can_stop` has `made_room()`, `failure()` and `rule_span()`. For recovery it has `rule_length()`,
// and builds the place of `error` from `lose(place)`, `discard(symbol)` and `widen_error(place)`, before or
// after `shift_error()`. For repairs it has `is_idle(rule)`, `give_up(symbol)`, `can_invent(terminal)` and
// `shift_missing(terminal, place)`, and perhaps `undo(reductions)`.

template <class Sink>
concept undoes = requires(Sink& sink) { sink.undo(std::size_t{0}); };

/// Only <lrk/tree.hpp> defines it.
template <class Parser>
class repairer;

/// Never called while the input is right, except to judge a token that causes many reductions or needs the
/// next.
template <class Parser, on_error Mode>
class error_handler {
  using configuration_type = configuration<Parser, Mode>;
  static constexpr bool recovers = configuration_type::recovers, repairs = configuration_type::repairs;

public:
  error_list<configuration_type::outlives_errors, Parser::fixed_capacity != 0> errors;

  constexpr explicit error_handler(const Parser& parser)
      : errors(most_errors(parser)), labels_(parser.labels()), repairer_(parser) {}

  /// Gives `none` if the parse can go on. After `needs_input`, call it again with the same `why`.
  template <class Source, class Sink>
  LRK_DETAIL_NOINLINE_FOR_SPEED constexpr halt settle(halt why, configuration_type& now, Source& source,
                                                      Sink& sink) {
    if constexpr (Sink::can_stop)
      if (why == halt::in_converter || why == halt::in_action) return obey(why, now, source, sink);
    if constexpr (configuration_type::forks)
      if (why == halt::unsettled)
        return now.forked.describe(errors.draft, now, source, sink), errors.commit(), halt::failed;
    if constexpr (repairs)
      if (repairer_.has_begun()) return repair(now, source, sink);
    if (now.waiting == 0 && !now.read(source)) return halt::needs_input;
    if (why == halt::doubt || now.judged == 0) {
      if (!judge(now, source, sink)) return halt::failed;
      if (undoes<Sink> && now.doomed) why = halt::refused;
      if constexpr (repairs)
        if (why == halt::doubt) repairer_.keep_idle_reductions();
      if (why == halt::doubt || now.judged == 0) return halt::none;
    }
    int blamed = Parser::syntax_type::max_lookahead > 1 || recovers ? now.judged - 1 : 0;
    if constexpr (recovers) {
      if (now.queue[blamed].kind == error_token) ++blamed; // It is not in the input.
      if (blamed == now.waiting && !now.read(source)) return halt::needs_input;
    }
    waiting_token& culprit = now.queue[blamed];
    if (!now.doomed) {
      // A token that passed its trial can still be refused where conflicts were accepted; that is final.
      if (why == halt::refused) draft_expected(now, 0);
    } else if (!(recovers && now.discarding)) {
      if (!source.knows_cause(culprit)) return halt::needs_input;
      if constexpr (repairs)
        if (why == halt::refused && !has_error_rule(now)) {
          describe(error_kind::syntax, now, source, culprit);
          return repairer_.begin(now, source), repair(now, source, sink);
        }
      if (!configuration_type::outlives_errors) why = halt::refused;
      if constexpr (recovers) describe(error_kind::syntax, now, source, culprit), errors.commit();
    }
    if constexpr (recovers)
      if (now.doomed && why == halt::refused) return recover(now, source, sink);
    describe(why == halt::too_deep ? error_kind::too_deep : error_kind::syntax, now, source, culprit);
    return errors.commit(), halt::failed;
  }

private:
  struct no_repairer {
    constexpr explicit no_repairer(const Parser&) {}
  };

  const char* labels_;
  [[no_unique_address]] std::conditional_t<repairs, repairer<Parser>, no_repairer> repairer_;

  static constexpr std::size_t most_errors([[maybe_unused]] const Parser& parser) {
    if constexpr (configuration_type::outlives_errors)
      if (parser.max_errors != 0) return static_cast<std::size_t>(parser.max_errors);
    return repairs ? default_max_errors : ~std::size_t{0};
  }

  template <class Source, class Sink>
  constexpr halt repair(configuration_type& now, Source& source, Sink& sink) {
    const halt outcome = repairer_.mend(now, source, sink, errors.draft);
    if (outcome != halt::needs_input) errors.commit();
    return outcome;
  }

  /// Whether a state on the stack shifts `error`.
  static constexpr bool has_error_rule([[maybe_unused]] configuration_type& now) {
    if constexpr (recovers) {
      now.note_lowest();
      for (; now.without_error < now.states.size(); ++now.without_error)
        if (action_of(now.syntax, now.states.first[now.without_error], error_token) > 0) return true;
    }
    return false;
  }

  constexpr void draft_expected(configuration_type& now, int before) {
    name_expected(errors.draft.expected, labels_, now, before);
  }

  /// Tries the first token that has not been, on the stack as it was when that was read. False if the input
  /// ends while tokens are being dropped.
  template <class Source, class Sink>
  constexpr bool judge(configuration_type& now, [[maybe_unused]] Source& source, [[maybe_unused]] Sink& sink) {
    if constexpr (recovers)
      if (now.discarding) now.classify_again(source);
    if constexpr ((configuration_type::lexeme_roles & refinable) != 0) errors.draft.expected = {};
    const int index = now.judged++;
    const symbol_id terminal = now.queue[index].kind;
    now.states.rewind();
    now.doomed = !now.can_take(terminal, index);
    if (now.doomed && !(recovers && now.discarding)) draft_expected(now, index);
    if constexpr (repairs)
      repairer_.replay(now, sink, terminal);
    else
      now.states.replay();
    if constexpr (recovers) {
      now.discarding = now.discarding && now.doomed;
      if (now.discarding && terminal == end_of_input) return index == 0;
      if (now.discarding && (index != 0 || now.recovers_in_place(terminal))) {
        if (index != 0 || now.syntax.symbol.at[now.states.top[-1]] == error_token)
          sink.widen_error(source.place_of(now.queue[index]));
        now.remove_waiting(index);
        now.doomed = false;
      }
    }
    return true;
  }

  template <class Source>
  constexpr void describe(error_kind kind, const configuration_type& now, Source& source,
                          waiting_token& culprit) {
    error_fields& fields = errors.draft;
    fields.kind = kind;
    fields.where = culprit.where;
    if (kind == error_kind::too_deep)
      fields.message << "the text is nested too deeply";
    else if (culprit.kind < now.syntax.terminal_count)
      fields.found = label_of(labels_, culprit.kind);
    else
      fields.kind = error_kind::lexical;
    source.describe(culprit, fields);
  }

  /// The last token that was judged cannot come next, and the default reductions have been made. It is dropped
  /// if it has had its second chance.
  template <class Source, class Sink>
  constexpr halt recover(configuration_type& now, Source& source, Sink& sink) {
    const int culprit = --now.judged;
    if (now.discarding && now.queue[culprit].kind == end_of_input) return halt::failed;
    const span where = now.queue[culprit].where;
    sink.lose(source.place_of(now.queue[culprit]));
    if constexpr (configuration_type::forks)
      if (const halt why = now.forked.keep_one(now, source, sink); why != halt::none)
        return settle(why, now, source, sink);
    if (now.discarding) now.remove_waiting(culprit);
    if (now.judged != 0 && now.can_take(error_token, now.judged)) return insert_error(now, where);
    while (now.judged != 0) {
      if (const waiting_token& lost = now.queue[now.judged - 1]; lost.kind != error_token)
        sink.lose(source.place_of(lost));
      now.remove_waiting(now.judged - 1);
    }
    return unwind(now, sink, where);
  }

  /// As in yacc: pops to a state that shifts `error`.
  template <class Sink>
  constexpr halt unwind(configuration_type& now, Sink& sink, span where) {
    while (action_of(now.syntax, now.states.top[-1], error_token) <= 0 || !now.can_take(error_token, 0)) {
      if (now.states.size() == 1) return halt::failed;
      pop(now, sink);
    }
    return insert_error(now, where);
  }

  template <class Sink>
  static constexpr void pop(configuration_type& now, Sink& sink) {
    sink.discard(now.syntax.symbol.at[now.states.top[-1]]);
    now.pop(1);
  }

  static constexpr halt insert_error(configuration_type& now, span where) {
    for (int i = now.waiting++; i > now.judged; --i) now.queue[i] = now.queue[i - 1];
    now.queue[now.judged++] = {{error_token, false, where}};
    now.states.trail_size = 0;
    now.reset_guard();
    now.doomed = false;
    now.discarding = now.stalled = true;
    return halt::none;
  }

  /// An action or a converter has ended the parse, or has rejected its rule or token.
  template <class Source, class Sink>
  constexpr halt obey(halt why, configuration_type& now, Source& source, Sink& sink) {
    if (sink.made_room()) return halt::none;
    if (!sink.failure()) return halt::accepted;
    const fail& cause = *sink.failure();
    const span where = cause.placed             ? cause.where
                       : why == halt::in_action ? sink.rule_span()
                                                : now.queue[0].where;
    const bool rejects = recovers && cause.recovers;
    // Unless a token is dropped now, the same rule could be rejected for ever.
    const bool drops = rejects && (why == halt::in_converter || now.stalled);
    if constexpr (recovers) {
      for (int i = now.waiting; rejects && i-- != 0;)
        if (now.queue[i].kind == error_token) now.remove_waiting(i);
      if (drops && now.waiting == 0 && !now.read(source)) return halt::needs_input;
    }
    error_fields& fields = errors.draft;
    fields.kind = cause.kind, fields.where = where, fields.message = cause.message;
    names_access::clear(fields.expected);
    if (errors.keeps_next())
      fields.start = why == halt::in_converter ? source.position_in(now.queue[0], where.begin)
                                               : source.position_of(where.begin, sink);
    errors.commit();
    if constexpr (recovers)
      if (rejects && !(drops && now.queue[0].kind == end_of_input)) {
        now.judged = 0;
        if (drops) sink.lose(source.place_of(now.queue[0])), now.remove_waiting(0);
        for (std::size_t count = why == halt::in_action ? sink.rule_length() : 0; count != 0; --count)
          pop(now, sink);
        return unwind(now, sink, where);
      }
    return halt::failed;
  }
};

} // namespace lrk::detail
