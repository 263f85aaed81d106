// Parsers that are given their input piece by piece. See docs/streaming.md.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <lrk/lrk.hpp>
#include <lrk/stream/dangling.hpp>
#include <lrk/stream/push_core.hpp>

namespace lrk {

/// The `Context` of a push parser that has none, for when a buffer size follows.
using no_context = detail::no_context;

namespace detail {

/// Room for a byte-order mark and one more character.
inline constexpr std::size_t least_token_buffer = 8;

template <class G, class Context, std::size_t BufferSize>
struct push_choice {
  using text = owned_text<buffer_capacity<compiled_parser<G>, BufferSize>>;
  using mistake = stream_mistake<G, Context, text>;
  using operations = typed_values<stream_typing<G, Context, text>>;
  using token_tables = handling_tables<stream_typing<G, Context, text>>;
  enum : bool { is_sound = std::is_same_v<mistake, no_mistake> }; // At -O0 a constant would be a symbol.
  using core = push_core<compiled_parser<unless_mistaken<mistake, G>>, typename token_tables::handling,
                         typename operations::template value_type<is_sound ? entry_of<G>::value : 0>,
                         BufferSize, is_sound>;
};

template <class G, std::size_t BufferSize>
using recognizer_core = push_core<compiled_reader<G>, no_handling_tables::handling, void, BufferSize, true>;

} // namespace detail

/// Gives the result of `parse<G>` on all that it was fed, without keeping the text. With a `Context` it is
/// constructed from a reference to one. `BufferSize` matters only with `fixed_stack`, where it is the room
/// for the unfinished token.
/// Errors: `finish` gives them. If an action throws, the parser gives up. A value that would view the text is a
/// compile error.
/// Cost: as `parse`, and a copy of each chunk. Memory is the stack, the values and the unfinished token.
template <grammar_type G, class Context = no_context, std::size_t BufferSize = default_token_buffer>
  requires(BufferSize >= detail::least_token_buffer)
class push_parser : detail::push_choice<G, Context, BufferSize>::core {
  using choice = detail::push_choice<G, Context, BufferSize>;
  using core = typename choice::core;
  using refusal = detail::refusal_of<detail::told_about<G, typename choice::mistake>>;

public:
  /// What `finish` gives.
  using result_type = typename core::result_type;

  LRK_DETAIL_NAMELESS constexpr push_parser(refusal = {})
    requires std::is_same_v<Context, no_context>
      : core({}, core::tables::template of<typename choice::operations, typename choice::token_tables>(
                     detail::entry_of<G>::value)) {}
  LRK_DETAIL_NAMELESS constexpr explicit push_parser(Context& context, refusal = {})
    requires(!std::is_same_v<Context, no_context>)
      : core(context, core::tables::template of<typename choice::operations, typename choice::token_tables>(
                          detail::entry_of<G>::value)) {}
  push_parser(const push_parser&) = delete;
  push_parser& operator=(const push_parser&) = delete;
  LRK_DETAIL_NAMELESS constexpr ~push_parser() {}

  /// Takes the next bytes, which need not outlive the call. Returns false once the parser has given up.
  LRK_DETAIL_NAMELESS constexpr bool feed(const detail::any_text& bytes) { return core::feed(bytes); }
  /// Takes the next token of the user's own lexer. One input is all text or all tokens.
  template <token_like Token>
  LRK_DETAIL_NAMELESS constexpr bool feed(Token&& next) {
    return this->feed_token(static_cast<Token&&>(next),
                            choice::token_tables::template packers<detail::value_in<Token>>());
  }

  /// Tries the unfinished token and the end of input on a copy of the stack. No action runs.
  LRK_DETAIL_NAMELESS constexpr push_status status() const { return core::status(); }
  /// The tokens that may follow the input so far; or, if its unfinished end is not yet a token that fits, those
  /// that may stand there. Empty once the parser has given up.
  LRK_DETAIL_NAMELESS constexpr token_names expected() const { return core::expected(); }
  /// Ends the input and gives its result. The parser is then ready for another.
  LRK_DETAIL_NAMELESS constexpr result_type finish() { return core::finish(); }
  /// Likewise, and says where an input of tokens ends, if not right after the last.
  LRK_DETAIL_NAMELESS constexpr result_type finish(input_end end) { return core::finish(end); }
  /// Forgets the input so far.
  LRK_DETAIL_NAMELESS constexpr void reset() { core::reset(); }
};

/// A push parser that runs no action or converter and recovers from nothing. It finishes with `result<void>`.
template <grammar_type G, std::size_t BufferSize = default_token_buffer>
  requires(BufferSize >= detail::least_token_buffer)
class push_recognizer : detail::recognizer_core<G, BufferSize> {
  using core = detail::recognizer_core<G, BufferSize>;

public:
  /// What `finish` gives.
  using result_type = typename core::result_type;

  LRK_DETAIL_NAMELESS constexpr push_recognizer(detail::refusal_of<detail::reader_mistake<G>> = {})
      : core({}, core::tables::template of<detail::no_operations, detail::no_handling_tables>(
                     detail::entry_of<G>::value)) {}
  push_recognizer(const push_recognizer&) = delete;
  push_recognizer& operator=(const push_recognizer&) = delete;
  LRK_DETAIL_NAMELESS constexpr ~push_recognizer() {}

  /// Takes the next bytes, which need not outlive the call. Returns false once the parser has given up.
  LRK_DETAIL_NAMELESS constexpr bool feed(const detail::any_text& bytes) { return core::feed(bytes); }
  /// Takes the next token of the user's own lexer.
  template <token_like Token>
  LRK_DETAIL_NAMELESS constexpr bool feed(Token&& next) {
    return this->feed_token(static_cast<Token&&>(next), nullptr);
  }

  /// Tries the unfinished token and the end of input on a copy of the stack. No action runs.
  LRK_DETAIL_NAMELESS constexpr push_status status() const { return core::status(); }
  /// The tokens that may follow the input so far; or, if its unfinished end is not yet a token that fits, those
  /// that may stand there. Empty once the parser has given up.
  LRK_DETAIL_NAMELESS constexpr token_names expected() const { return core::expected(); }
  /// Ends the input and gives its result. The parser is then ready for another.
  LRK_DETAIL_NAMELESS constexpr result_type finish() { return core::finish(); }
  /// Likewise, and says where an input of tokens ends, if not right after the last.
  LRK_DETAIL_NAMELESS constexpr result_type finish(input_end end) { return core::finish(end); }
  /// Forgets the input so far.
  LRK_DETAIL_NAMELESS constexpr void reset() { core::reset(); }
};

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
