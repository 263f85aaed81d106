// The policy that says why a parse has failed: where, at what token, and which tokens could have stood there.
#pragma once

#include <lrk/errors/expected.hpp>
#include <lrk/errors/stop_policy.hpp>
#include <lrk/result/error_list.hpp>
#include <lrk/text/bad_text.hpp>

namespace lrk::detail {

LRK_DETAIL_COLD_FOR_SPEED constexpr void copy_failure(error_fields& fields, const fail& cause, span where) {
  fields.kind = cause.kind;
  fields.where = where;
  static_cast<error_message&>(fields.message) = cause.message; // A draft has no notes yet.
  names_access::clear(fields.expected);
}

// It asks a source:
//   knows_cause(token)            whether it has seen enough of the input to describe an error there
//   describe(token, fields)       to add the position, and why some text is no token; it may widen the token
//   position_in(token, offset), position_of(offset, sink)    where a converter or an action failed
// A sink that `can_stop` has `made_room()`, `failure()` and `rule_span()`. The `Parser` has `labels()`, and is
// `compact` or not.

/// By the time that the table refuses a token, the parser may have made reductions for it. So the token is
/// tried on the stack as it was before those. If it cannot come next, it is a *misfit*, and every other
/// terminal is tried on that stack too, to list the expected ones.
///
/// Correct input needs no trials, since a token that is shifted has proved to fit. The exceptions are a token
/// that causes more reductions than the trail holds, and the tokens of a lookahead longer than one.
template <class Parser, bool ManyErrors = false>
class explain_policy : public stop_policy<Parser> {
  using base = stop_policy<Parser>;

public:
  using error_list_type = error_list<ManyErrors, Parser::fixed_capacity != 0>;
  /// Without a trail, every token is tried before it causes a reduction.
  static constexpr policy_needs needs{.trail_capacity = Parser::compact               ? 0U
                                                        : Parser::fixed_capacity != 0 ? 8U
                                                                                      : 32U,
                                      .remembers_trials = base::needs.remembers_trials};

  error_list_type errors;

  /// Errors past the first `most_errors` are only counted.
  constexpr explicit explain_policy(const Parser& parser, std::size_t most_errors = 1)
      : base(parser), errors(most_errors), labels_(parser.labels()) {}

  /// Whether a token is known to be wrong. The draft of its error then has the expected ones.
  constexpr bool has_misfit() const { return has_misfit_; }

  /// An error takes two calls: the first tries the token and gives the same halt again, and the second goes to
  /// `handle_error`. The steps are called through `parse.policy`, so a derived policy may hide any of them:
  /// `obey_sink`, `try_next_token` and `handle_error`.
  template <class Core, class Source>
  LRK_DETAIL_COLD_FOR_SPEED constexpr halt handle(halt why, Core& parse, Source& source) {
    if constexpr (Core::sink_type::can_stop)
      if (why == halt::in_converter || why == halt::in_action)
        return parse.policy.obey_sink(why, parse, source);
    if (why != halt::wants_trial && tried_ != 0) return parse.policy.handle_error(why, parse, source);
    if (tried_ == parse.now.waiting.size && !parse.read(source)) return halt::needs_input;
    return parse.policy.try_next_token(why, parse, source);
  }

  /// The sink has refused a move. Either it only had to make room for a value, and the parse goes on; or an
  /// action or a converter has ended the parse, by `succeed` or by a failure.
  template <class Core, class Source>
  constexpr halt obey_sink(halt why, Core& parse, Source& source) {
    if (parse.sink.made_room()) return halt::none;
    if (!parse.sink.failure()) return halt::accepted;
    report_failure(why, parse, source);
    return halt::failed;
  }

  /// Tries the first token that has had no trial, on the stack as it was before the reductions on the trail.
  /// Gives `none` if the halt only asked for a trial, or else `why` again.
  template <class Core, class Source>
  constexpr halt try_next_token(halt why, Core& parse, Source&) {
    const int index = tried_;
    parse.now.states.rewind();
    try_token(parse);
    if (has_misfit_) name_expected(errors.draft().expected, labels_, parse, index);
    parse.policy.replay_trail(parse, parse.now.waiting[index].kind);
    return why == halt::wants_trial ? halt::none : why;
  }
  /// Makes the reductions again that were undone for the trial of a terminal.
  template <class Core>
  static constexpr void replay_trail(Core& parse, symbol_id) {
    parse.now.states.replay();
  }

  /// Reports the error and ends the parse. The halt is `refused` or `too_deep`, and a token has had its trial.
  template <class Core, class Source>
  constexpr halt handle_error(halt why, Core& parse, Source& source) {
    waiting_token& culprit = parse.now.waiting[tried_ - 1];
    if (has_misfit_ && !source.knows_cause(culprit)) return halt::needs_input;
    // If only one error is told, a wrong token says more than the depth of the reductions that it has caused.
    return give_up(has_misfit_ && !ManyErrors ? halt::refused : why, parse, source, culprit);
  }

  /// Before the table looks past the first token, each token up to `index` has its trial. Otherwise a wrong one
  /// could select a default reduction, and those before it would be shifted, which cannot be undone.
  constexpr halt before_looking_at(int index) const {
    if (index == 0) return halt::none;
    if (has_misfit_) return halt::refused;
    return tried_ <= index ? halt::wants_trial : halt::none;
  }
  constexpr bool may_undo_reduction(const auto& now) const { return now.waiting.size != 0 && tried_ == 0; }

  constexpr std::size_t first_needed(const auto& now, std::size_t next) const {
    return has_misfit_ ? now.waiting.at[tried_ - 1].where.begin : next;
  }
  LRK_DETAIL_INLINE constexpr void token_has_left(int index) {
    if (tried_ > index) --tried_;
  }
  constexpr void token_has_changed(int index) {
    if (tried_ <= index) return;
    tried_ = index;
    has_misfit_ = false;
    errors.draft().expected = {};
  }

protected:
  int tried_ = 0;           ///< How many of the tokens that wait have had their trial.
  bool has_misfit_ = false; ///< The last of those cannot come next.

  /// Tries the first token that has had no trial, on the stack as it is.
  template <class Core>
  LRK_DETAIL_INLINE constexpr void try_token(Core& parse) {
    const int index = tried_++;
    has_misfit_ = !parse.can_take(parse.now.waiting[index].kind, index);
  }

  /// Drafts an error at `culprit`.
  template <class Core, class Source>
  constexpr void describe(error_kind kind, const Core& parse, Source& source, waiting_token& culprit) {
    error_fields& fields = errors.draft();
    fields.kind = kind;
    fields.where = culprit.where;
    if (kind == error_kind::too_deep)
      fields.say(text_of(nested_too_deep));
    else if (culprit.kind < parse.now.syntax.terminal_count)
      fields.found = label_of(labels_, culprit.kind);
    else
      fields.kind = error_kind::lexical;
    source.describe(culprit, fields);
  }

  /// Ends the parse with an error at `culprit`.
  template <class Core, class Source>
  constexpr halt give_up(halt why, Core& parse, Source& source, waiting_token& culprit) {
    // A token that passed its trial can still be refused, where conflicts were accepted.
    if (!has_misfit_ && why == halt::refused) name_expected(errors.draft().expected, labels_, parse, 0);
    describe(why == halt::too_deep ? error_kind::too_deep : error_kind::syntax, parse, source, culprit);
    errors.commit();
    return halt::failed;
  }

  /// Makes an error of the sink's failure, and gives its span.
  template <class Core, class Source>
  constexpr span report_failure(halt why, Core& parse, Source& source) {
    const fail& cause = *parse.sink.failure();
    const waiting_token& token = parse.now.waiting.at[0];
    span where = token.where;
    if (cause.placed)
      where = cause.where;
    else if (why == halt::in_action)
      where = parse.sink.rule_span();
    else if (cause.counts_from_token && cause.where.end <= where.size())
      where = {where.begin + cause.where.begin, where.begin + cause.where.end};

    error_fields& fields = errors.draft();
    copy_failure(fields, cause, where);
    if (errors.keeps_next())
      fields.start = why == halt::in_converter ? source.position_in(token, where.begin)
                                               : source.position_of(where.begin, parse.sink);
    errors.commit();
    return where;
  }

private:
  const char* labels_;
};

/// Ends a parse with an error that is not the parser's own.
template <class Core>
constexpr void abandon_with(Core& parse, const error_fields& why) {
  parse.abandon();
  parse.policy.errors.draft() = why;
  parse.policy.errors.commit();
}

/// The result of a parse that has ended, with the value from its sink. Call it once.
template <class T, class Core>
constexpr auto result_of(Core& parse) {
  auto& errors = parse.policy.errors;
  if (!parse.has_accepted()) return errors.template without_value<T>();
  if constexpr (std::is_void_v<T>)
    return errors.template with_value<T>({});
  else
    return errors.template with_value<T>(parse.sink.template take<T>());
}

} // namespace lrk::detail
