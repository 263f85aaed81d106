// The form of an action that programs of the first format have: it takes all that it sees as one object.
#pragma once

#include <lrk/yacc/declarations.hpp>

namespace lrk::yacc {

/// All that an action sees of the parser, for one that takes it as one object.
template <class Value, class Location = no_location>
struct reduction {
  /// For `return yy.result = n`.
  struct early_result {
    action_end end = ending::goes_on;
    constexpr void operator=(int returned) { end = returned; }
  };

  Value* values; ///< Where `$0` is.
  Location* locations;
  int& quiet_shifts;  ///< How many tokens must be shifted before an error is reported again.
  Value& value;       ///< `$$`
  Location& location; ///< `@$`
  early_result result{};

  constexpr Value& operator[](int position) const { return values[position]; }
  /// `@n`
  constexpr Location& at(int position) const { return locations[position]; }
  /// As `YYACCEPT` and the like do, once the action has returned.
  constexpr void end_as(ending how) { result.end = how; }
};

} // namespace lrk::yacc
