// The functions through which the parser reaches a program in yacc's style; see `lrk::yacc::parse`.
#pragma once

#include <vector>

#include <lrk/yacc/reduction.hpp>

namespace lrk::detail {

template <class Variables, class Lex, class Report, class Call, class Locate>
struct yacc_program {
  using shared = std::invoke_result_t<const Variables&>;
  using value_type = typename shared::value_type;
  using location_type = typename shared::location_type;
  static constexpr bool locates = !std::is_same_v<location_type, yacc::no_location>;
  static constexpr bool is_c = shared::behaves_as == yacc::skeleton::c;
  static constexpr bool words_its_errors = std::is_invocable_v<Report&, const char*, const std::vector<int>&>;
  static constexpr bool has_variants = shared::behaves_as == yacc::skeleton::cpp_with_variants;

  Variables variables;
  Lex lex;
  Report report;
  Call call;
  Locate locate;

  /// Runs an action or a destructor, in whichever form `call` takes its arguments.
  template <class Action>
  LRK_DETAIL_INLINE yacc::action_end run(Action action, value_type& value, value_type* values,
                                         int& quiet_shifts, location_type& location, location_type* locations) {
    if constexpr (requires { call(action, value, values, quiet_shifts, location, locations); }) {
      return call(action, value, values, quiet_shifts, location, locations);
    } else if constexpr (requires { call(action, value, values, quiet_shifts); }) {
      return call(action, value, values, quiet_shifts);
    } else {
      yacc::reduction<value_type, location_type> seen{values, locations, quiet_shifts, value, location};
      call(action, seen);
      return seen.result.end;
    }
  }
};

} // namespace lrk::detail
