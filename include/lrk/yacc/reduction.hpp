// The other form of an action: it takes all that it sees as one object, and returns nothing.
#pragma once

#include <lrk/yacc/declarations.hpp>

namespace lrk::yacc {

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
  constexpr Location& at(int position) const { return locations[position]; }
  constexpr void end_as(ending how) { result.end = how; }
};

} // namespace lrk::yacc
