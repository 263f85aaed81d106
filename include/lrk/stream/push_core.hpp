// What `push_parser` and `push_recognizer` share, which is all but their constructors.
#pragma once

#include <lrk/calls/parsing.hpp>
#include <lrk/stream/chunk_source.hpp>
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

/// What a push parser does with its symbols: runs the actions of a `Typing`, or else nothing.
template <class Parser, class Typing>
struct pushed_work {
  using operations = typed_values<Typing>;
  using context = typename Typing::context;
  using value_type = typename operations::value_type;
  using intake = intake_tables<Typing>;
  using core = core_for<Parser, streaming_sink<typename operations::values>, mode_of<Parser>>;

  static constexpr core make_core(context& given) { return core(Parser{}, given, operations::tables()); }
};
template <class Parser>
struct pushed_work<Parser, void> {
  using operations = no_operations;
  using context = no_context;
  using value_type = void;
  using intake = no_intake_tables;
  using core = core_for<Parser, no_sink, on_error::explain>;

  static constexpr core make_core(context&) { return core(Parser{}); }
};

/// The source that tries the unfinished text on a copy of a configuration. It stops before a token that does
/// not fit, and before the end.
template <class Parser>
struct rehearsal {
  static constexpr bool may_pause = true;
  configuration<Parser, on_error::stop> now{Parser::syntax, Parser::max_depth};
  partial_text text;
  scanner<typename Parser::lexer_type, Parser::fixed_capacity != 0, partial_text> scan;
  bool took_all = false;

  template <class Configuration, class Source>
  constexpr rehearsal(const Configuration& real, const Source& source)
      : text(source.all_so_far()), scan(source.scan) {
    no_sink sink;
    now.catch_up_with(real);
    walk<false>(now, *this, sink);
  }

  constexpr scanned_token read(int, auto&& allowed) {
    const scanned_token next = scan.next(text, allowed);
    took_all = next.kind == end_of_input;
    return took_all || !now.can_take(next.kind, now.waiting) ? scanned_token{needs_more_text} : next;
  }
  static constexpr bool shift(const waiting_token&, state_id, no_sink&) { return true; }
};

/// `Sound` is false once a mistake in the grammar has been reported.
template <class Parser, class Typing, std::size_t BufferSize, bool Sound = true>
class push_core {
  using work = pushed_work<Parser, Typing>;
  using context_type = typename work::context;
  static constexpr bool has_context = !std::is_same_v<context_type, no_context>;

public:
  using result_type = std::conditional_t<
      Sound,
      typename error_list<work::core::configuration_type::recovers,
                          Parser::fixed_capacity != 0>::template result_type<typename work::value_type>,
      after_compile_error>;

  constexpr push_core()
    requires(!has_context)
  {
    reset();
  }
  constexpr explicit push_core(context_type& context)
    requires has_context
      : context_(context) {
    reset();
  }

  /// Takes the next bytes, which need not outlive the call. Returns false once the parser has given up.
  constexpr bool feed(const any_text& bytes) {
    const std::string_view chunk = bytes.view();
    if (input_->tokens.is_used() && !chunk.empty()) refuse_mixture({}, {});
    input_->text.feed(chunk, input_->parse, text_runner());
    return input_->parse.is_running();
  }

  /// Takes the next token of the user's own lexer. One input is all text or all tokens.
  template <token_like Token>
  constexpr bool feed(Token&& next) {
    if (input_->text.is_used()) refuse_mixture(next.where, next.start);
    input_->tokens.feed(std::forward<Token>(next), input_->parse);
    return input_->parse.is_running();
  }

  /// Tries the unfinished token and the end of input on a copy of the stack. No action runs.
  constexpr push_status status() const {
    const auto& parse = input_->parse;
    if (parse.has_accepted() && !parse.has_errors()) return push_status::done;
    if (!parse.is_running() || parse.has_errors() || parse.now.doomed) return push_status::wrong;
    rehearsal<Parser> trial(parse.now, input_->text);
    return trial.took_all && trial.now.can_take(end_of_input, trial.now.waiting) ? push_status::done
                                                                                 : push_status::need_more;
  }

  /// The tokens that may follow the input so far; or, if its unfinished end is not yet a token that fits,
  /// those that may stand there. Empty once the parser has given up.
  constexpr token_names expected() const {
    const auto& parse = input_->parse;
    if (!parse.is_running()) return {};
    if (parse.now.doomed) return parse.expected();
    rehearsal<Parser> trial(parse.now, input_->text);
    token_set terminals;
    trial.now.add_expected(terminals, trial.now.waiting);
    return {Parser::labels(), Parser::syntax_type::terminal_count, terminals};
  }

  /// Ends the input and gives its result. The parser is then ready for another.
  constexpr result_type finish() { return finish(input_->tokens.end()); }

  /// Likewise, and says where an input of tokens ends, if not right after the last.
  constexpr result_type finish(input_end end) {
    if (input_->text.is_used())
      input_->text.advance(input_->parse, text_runner(), true);
    else
      input_->tokens.finish(end, input_->parse);
    if constexpr (Sound) {
      if (!input_->parse.has_accepted() && !input_->parse.has_errors()) blame_exception();
      result_type made = input_->parse.template result<typename work::value_type>();
      reset();
      return made;
    } else {
      return {};
    }
  }

  /// Forgets the input so far.
  constexpr void reset() { input_.emplace(context_); }

private:
  struct input {
    typename work::core parse;
    chunk_source<Parser, buffer_capacity<Parser, BufferSize>> text;
    offered_tokens<Parser, typename work::intake> tokens;

    constexpr explicit input(context_type& context) : parse(work::make_core(context)) {}
  };

  std::conditional_t<has_context, context_type&, no_context> context_;
  std::optional<input> input_;

  constexpr auto text_runner() {
    return [this] { run_on_text<typename work::operations>(input_->parse, input_->text); };
  }

  constexpr void refuse_mixture(span where, position start) {
    if (input_->parse.is_running())
      input_->parse.abandon({error_kind::bad_token,
                             where,
                             start,
                             "",
                             {},
                             error_message() << "one input cannot be both text and tokens"});
  }

  /// The error lies at the end of the input that the parser had when it gave up.
  constexpr void blame_exception() {
    const std::size_t offset = end_of(input_->text.text);
    const input_end end = input_->text.is_used()
                              ? input_end{offset, input_->text.position_of(offset, nothing{})}
                              : input_->tokens.end();
    input_->parse.abandon({error_kind::action,
                           {end.offset, end.offset},
                           end.at,
                           "",
                           {},
                           error_message() << "an action threw an exception"});
  }
};

} // namespace detail
} // namespace lrk
