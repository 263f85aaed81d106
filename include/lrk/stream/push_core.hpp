// What `push_parser` and `push_recognizer` share, which is all but their constructors.
#pragma once

#include <lrk/calls/parsing.hpp>
#include <lrk/stream/chunk_source.hpp>
#include <lrk/stream/early_repair.hpp>
#include <lrk/stream/token_source.hpp>

namespace lrk {

/// What a push parser makes of its input so far.
enum class push_status {
  need_more, ///< It has met no error, and is no sentence yet.
  wrong,     ///< It has an error, which `finish` will give.
  done,      ///< It is a whole sentence. More input may make it a longer one.
};

namespace detail {

template <class Parser, std::size_t BufferSize>
inline constexpr std::size_t buffer_capacity = Parser::fixed_capacity != 0 ? BufferSize : 0;

template <class Parser, class Values>
struct pushed_work {
  using context = typename Values::context_type;
  using lexer_context = detail::lexer_context<typename Parser::lexer_type, context>;
  using core = core_for<Parser, streaming_sink<Values>, declared_policy<Parser>>;
  using operations = detail::operations<Values>;
};
template <class Parser>
struct pushed_work<Parser, nothing> {
  using context = no_context;
  using lexer_context = void;
  using core = core_for<Parser, no_sink, explaining<Parser>>;
  using operations = nothing;
};

/// All that a push parser has of the grammar's actions. They are data, so that its type need not name them.
template <class Parser, class Handling, std::size_t BufferSize>
struct push_tables {
  using work = pushed_work<Parser, typename Handling::values>;
  using source = chunk_source<Parser, buffer_capacity<Parser, BufferSize>, typename work::lexer_context>;

  typename work::operations operations;
  Handling handling;
  void (*attach)(typename work::core&);
  void (*run)(typename work::core&, source&);
  int entry;

  /// `Operations` and `HandlingTables` have `tables()`.
  template <class Operations, class HandlingTables>
  static constexpr push_tables of(int entry) {
    using runner = text_runner<typename work::core, source, Operations>;
    return {runner::tables(), HandlingTables::tables(), &runner::attach, &run_by<runner>, entry};
  }

private:
  template <class Runner>
  static constexpr void run_by(typename work::core& parse, source& text) {
    Runner::run(parse, text);
  }
};

/// The source that tries the unfinished text on a copy of a configuration. It stops before a token that does
/// not fit, and before the end; unless it `ends`, also before the tokens that the end would bring.
template <class Parser, class Source>
struct rehearsal {
  static constexpr bool may_pause = true, revises_tokens = Source::revises_tokens;
  core<Parser, no_sink, stopping<Parser>> parse{Parser{}};
  const Source& real_source;
  partial_text text = real_source.all_so_far();
  decltype(Source::scan) scan = real_source.scan;
  bool ends, took_all = false;

  template <class Core>
  constexpr rehearsal(const Core& real, const Source& source, bool ending) : real_source(source), ends(ending) {
    if constexpr (Parser::lexer_type::keeps_state) scan.state.is_rehearsal = true;
    parse.catch_up_with(real);
    parse.run(*this);
  }

  constexpr bool can_take(symbol_id terminal) { return parse.can_take(terminal, parse.now.waiting.size); }

  constexpr scanned_token read(int, const auto& opinion) {
    const scanned_token next = scan_for_parser<typename Parser::lexer_type>(scan, text, opinion);
    took_all = next.kind == end_of_input;
    const bool stops = took_all || (!ends && next.where.begin == end_of(text));
    return stops || !can_take(next.kind) ? scanned_token{needs_more_text} : next;
  }
  constexpr std::string_view text_of(const waiting_token& token) const { return real_source.text_of(token); }
  constexpr void revise(const auto&) { reclassify(parse, *this); }
  static constexpr bool shift(const waiting_token&, state_id, no_sink&) { return true; }
};

/// <lrk/push.hpp> says what the members do. `Value` is the start symbol's type. `Sound` is false if the grammar
/// has a mistake.
template <class Parser, class Handling, class Value, std::size_t BufferSize, bool Sound>
class push_core {
  using work = pushed_work<Parser, typename Handling::values>;
  using context_type = typename work::context;
  static constexpr bool has_context = !std::is_same_v<context_type, no_context>;
  static constexpr bool is_recognizer = std::is_same_v<typename Handling::values, nothing>;

public:
  using result_type =
      std::conditional_t<Sound, typename work::core::policy_type::error_list_type::template result_type<Value>,
                         after_compile_error>;

  constexpr bool feed(const any_text& bytes) {
    const std::string_view chunk = bytes.view();
    call_guard guard{*input_};
    if (input_->tokens.is_used() && !chunk.empty()) refuse_mixture({}, {});
    input_->text.feed(chunk, input_->parse, run_text());
    guard.dismiss();
    return input_->parse.is_running();
  }

  constexpr push_status status() const {
    const auto& parse = input_->parse;
    if (parse.has_accepted() && !parse.policy.errors.has_any()) return push_status::done;
    if (!parse.is_running() || parse.policy.errors.has_any() || parse.policy.has_misfit())
      return push_status::wrong;
    rehearsal<Parser, typename tables::source> trial(parse, input_->text, true);
    return trial.took_all && trial.can_take(end_of_input) ? push_status::done : push_status::need_more;
  }

  constexpr token_names expected() const {
    const auto& parse = input_->parse;
    if (!parse.is_running()) return {};
    if (!parse.policy.has_misfit()) return expected_after(parse, input_->text);
    if constexpr (Parser::repairs && !is_recognizer)
      return expected_after_repairs();
    else
      return parse.policy.errors.draft().expected;
  }

  constexpr result_type finish() { return finish(input_->tokens.end()); }

  constexpr result_type finish(input_end end) {
    if constexpr (Sound)
      return finish_soundly(end);
    else
      return {};
  }

  constexpr void reset() { input_.emplace(context_, tables_); }

protected:
  using tables = push_tables<Parser, Handling, BufferSize>;
  using kept_context = std::conditional_t<has_context, context_type&, no_context>;

  constexpr push_core(kept_context context, const tables& given) : context_(context), tables_(given) {
    reset();
  }

  template <class Token>
  constexpr bool feed_token(Token&& next, const typename Handling::template packer<value_in<Token>>* packers) {
    call_guard guard{*input_};
    if (input_->text.is_used()) refuse_mixture(next.where, next.start);
    input_->tokens.feed(std::forward<Token>(next), packers, input_->parse);
    guard.dismiss();
    return input_->parse.is_running();
  }

private:
  struct input {
    typename work::core parse;
    typename tables::source text;
    offered_tokens<Parser, Handling> tokens;

    constexpr input(context_type& context, const tables& given)
        : parse(make_core(context, given)), text(Parser{given.entry}), tokens(given.handling) {
      given.attach(parse);
      text.lend_context(context);
    }
    static constexpr typename work::core make_core([[maybe_unused]] context_type& context,
                                                   const tables& given) {
      if constexpr (is_recognizer)
        return typename work::core(Parser{given.entry});
      else
        return typename work::core(Parser{given.entry}, context, given.operations);
    }
  };

  /// Ends the parse unless it is dismissed. An exception may leave a chunk half taken or a value half moved.
  struct call_guard {
    input& guarded;
    bool is_armed = true;

    constexpr void dismiss() { is_armed = false; }
    constexpr ~call_guard() {
      if (is_armed) guarded.parse.abandon();
    }
  };

  kept_context context_;
  tables tables_;
  std::optional<input> input_;

  constexpr auto run_text() {
    return [this] { tables_.run(input_->parse, input_->text); };
  }

  template <class Core, class Source>
  static constexpr token_names expected_after(const Core& parse, const Source& text) {
    if (!parse.is_running()) return {};
    rehearsal<Parser, Source> trial(parse, text, false);
    token_names names;
    name_expected(names, Parser::labels(), trial.parse, trial.parse.now.waiting.size);
    return names;
  }
  constexpr token_names expected_after_repairs() const {
    using repaired = early_repair<typename work::core>;
    text_at_hand<typename tables::source> text(input_->text);
    if (input_->text.is_used()) return expected_after(repaired(input_->parse, text), text);
    tokens_at_hand tokens;
    return expected_after(repaired(input_->parse, tokens), text);
  }

  /// It has one `return`, of a named value, so that the compiler need not move the result after `reset`.
  constexpr result_type finish_soundly(input_end end) {
    call_guard guard{*input_};
    if (input_->text.is_used())
      input_->text.advance(input_->parse, run_text(), true);
    else
      input_->tokens.finish(end, input_->parse);
    if (!input_->parse.has_accepted() && !input_->parse.policy.errors.has_any()) blame_exception();
    result_type made = result_of<Value>(input_->parse);
    guard.dismiss();
    reset();
    return made;
  }

  constexpr void refuse_mixture(span where, position start) {
    if (input_->parse.is_running())
      abandon_with(input_->parse, {error_kind::bad_token,
                                   where,
                                   start,
                                   "",
                                   {},
                                   error_message() << "one input cannot be both text and tokens"});
  }

  /// Records the error of a parse that an exception has ended. It lies at the end of the input that the parser
  /// had by then.
  constexpr void blame_exception() {
    const std::size_t offset = end_of(input_->text.text);
    const input_end end = input_->text.is_used()
                              ? input_end{offset, input_->text.position_of(offset, nothing{})}
                              : input_->tokens.end();
    abandon_with(input_->parse, {error_kind::action,
                                 {end.offset, end.offset},
                                 end.at,
                                 "",
                                 {},
                                 error_message() << "an action threw an exception"});
  }
};

} // namespace detail
} // namespace lrk
