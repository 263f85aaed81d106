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
  using type = push_core<compiled_parser<G>, stream_typing<G, Context, text>, BufferSize,
                         streams_values<G, Context, text>()>;
};

} // namespace detail

/// Gives the result of `parse<G>` on all that it was fed, without keeping the text. With a `Context` it is
/// constructed from a reference to one. `BufferSize` matters only with `fixed_stack`, where it is the room
/// for the unfinished token. The members are those of `detail::push_core`.
template <grammar_type G, class Context = no_context, std::size_t BufferSize = default_token_buffer>
  requires(BufferSize >= detail::least_token_buffer)
class push_parser : public detail::push_choice<G, Context, BufferSize>::type {
  using core = typename detail::push_choice<G, Context, BufferSize>::type;

public:
  using core::core;
};

/// A push parser that runs no action or converter and recovers from nothing. It finishes with `result<void>`.
template <grammar_type G, std::size_t BufferSize = default_token_buffer>
  requires(BufferSize >= detail::least_token_buffer)
class push_recognizer : public detail::push_core<detail::compiled_parser<G>, void, BufferSize> {};

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
