// What `push_parser` and `push_recognizer` share, which is all but their constructors.
#pragma once

#include <lrk/declare/stand_in.hpp>
#include <lrk/stream/text_feed.hpp>
#include <lrk/stream/token_feed.hpp>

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

/// `Sound` is false once a mistake in the grammar has been reported.
template <class Parser, class Actions, bool Recovers, std::size_t BufferSize, bool Sound = true>
class push_core {
  using parse_type = stream_parse<Parser, Actions, Recovers>;
  using context_type = typename Actions::context;
  static constexpr bool has_context = !std::is_same_v<context_type, no_context>;

public:
  using result_type = std::conditional_t<Sound, typename parse_type::result_type, after_compile_error>;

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
    input_->text.feed(chunk, input_->parse);
    return input_->parse.running();
  }

  /// Takes the next token of the user's own lexer. One input is all text or all tokens.
  template <token_like Token>
  constexpr bool feed(Token&& next) {
    if (input_->text.is_used()) refuse_mixture(next.where, next.start);
    input_->tokens.feed(std::forward<Token>(next), input_->parse);
    return input_->parse.running();
  }

  /// Tries the unfinished token and the end of input on a copy of the stack. No action runs.
  constexpr push_status status() const {
    if (!input_->parse.running() || input_->parse.has_errors() || input_->text.holds_error())
      return push_status::wrong;
    typename parse_type::machine_type trial(Parser::exact, Parser::max_depth);
    trial.catch_up_with(input_->parse.driver());
    return input_->text.rehearse(trial) && trial.can_take(end_of_input) ? push_status::done
                                                                        : push_status::need_more;
  }

  /// The tokens that may follow the input so far; or, if its unfinished end is not yet a token that fits,
  /// those that may stand there. Empty once the parser has given up.
  constexpr token_names expected() const {
    if (!input_->parse.running()) return {};
    typename parse_type::machine_type trial(Parser::exact, Parser::max_depth);
    trial.catch_up_with(input_->parse.driver());
    input_->text.rehearse(trial);
    return {Parser::labels(), parse_type::terminal_count, trial.expected()};
  }

  /// Ends the input and gives its result. The parser is then ready for another.
  constexpr result_type finish() { return finish(input_->tokens.end()); }

  /// Likewise, and says where an input of tokens ends, if not right after the last.
  constexpr result_type finish(input_end end) {
    if (input_->text.is_used())
      input_->text.finish(input_->parse);
    else
      input_->tokens.finish(end, input_->parse);
    if constexpr (Sound) {
      result_type made = input_->parse.result();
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
    parse_type parse;
    text_feed<Parser, buffer_capacity<Parser, BufferSize>> text;
    token_feed<Parser> tokens;

    constexpr explicit input(context_type& context) : parse(context) {}
  };

  std::conditional_t<has_context, context_type&, no_context> context_;
  std::optional<input> input_;

  constexpr void refuse_mixture(span where, position start) {
    if (input_->parse.running())
      input_->parse.abandon(error_kind::bad_token, where, start,
                            error_message() << "one input cannot be both text and tokens");
  }
};

} // namespace detail
} // namespace lrk
