// The core of every parse: a configuration, the sink that hears of its moves, and its errors.
#pragma once

#include <lrk/parse/error_handler.hpp>
#include <lrk/parse/walk.hpp>

namespace lrk::detail {

template <class Parser, class Sink, on_error Mode>
class core {
public:
  using parser_type = Parser;
  using configuration_type = configuration<Parser, Mode>;
  static constexpr bool explains = configuration_type::explains;

  configuration_type now;
  Sink sink;

  /// The sink is made from the arguments after the first.
  template <class... Arguments>
  constexpr explicit core(const Parser& parser, Arguments&&... arguments)
      : now(parser.syntax, parser.max_depth), sink(static_cast<Arguments&&>(arguments)...), handler_(parser) {}

  constexpr bool is_running() const { return status_ != halt::accepted && status_ != halt::failed; }
  constexpr bool has_accepted() const { return status_ == halt::accepted; }
  constexpr bool has_errors() const { return !handler_.errors.empty(); }
  constexpr auto& errors() { return handler_.errors; }
  /// Of a configuration that is `doomed`.
  constexpr const token_names& expected() const { return handler_.errors.draft.expected; }
  constexpr void abandon() { status_ = halt::failed; }
  constexpr void abandon(const error_fields& why) {
    abandon();
    errors().draft = why;
    errors().commit();
  }

  /// Moves until the parse ends or `source` has no more for now. If given, `accelerate()` makes the same moves
  /// as `walk` for as long as nothing unusual happens; it is called only between tokens.
  template <class Source, class Accelerate = nothing>
  constexpr void run(Source& source, [[maybe_unused]] const Accelerate& accelerate = {}) {
    constexpr bool accelerated = !std::is_same_v<Accelerate, nothing>;
    for (halt why = std::exchange(status_, halt::failed);;) { // It stays failed if an action throws.
      if constexpr (accelerated)
        if (why == halt::none && now.is_between_tokens() && !std::is_constant_evaluated()) why = accelerate();
      if (why == halt::none) why = walk<accelerated>(now, source, sink);
      if (why == halt::none) continue;
      const halt settled = why == halt::needs_input || why == halt::accepted ? why : settle(why, source);
      if (settled != halt::none) {
        status_ = settled != halt::needs_input ? settled : why == halt::needs_input ? halt::none : why;
        return;
      }
      why = halt::none;
    }
  }

  /// Call it once, when the parse has ended.
  template <class T>
  constexpr auto result() {
    if (!has_accepted()) return errors().template without_value<T>();
    if constexpr (std::is_void_v<T>)
      return errors().template with_value<T>({});
    else
      return errors().template with_value<T>(sink.template take<T>());
  }

private:
  struct no_handler {
    constexpr explicit no_handler(const Parser&) {}
  };

  std::conditional_t<explains, error_handler<Parser, Mode>, no_handler> handler_;
  halt status_ = halt::none; ///< Or the halt that waits for input to be settled.

  template <class Source>
  constexpr halt settle([[maybe_unused]] halt why, [[maybe_unused]] Source& source) {
    if constexpr (explains) return handler_.settle(why, now, source, sink);
    return halt::failed;
  }
};

} // namespace lrk::detail
