// A grammar that two files complete with different actions of the same name.
#pragma once

#include <lrk/push.hpp>

namespace lrk::testing {

template <auto Action>
using twin = grammar<rule<"S -> 'a'", Action>>;

/// What `parse` and a push parser make of the only sentence, as two digits.
template <class G>
int twin_values() {
  push_parser<G> parser;
  parser.feed("a");
  return 10 * parse<G>("a").value() + parser.finish().value();
}

int values_in_other_file();

} // namespace lrk::testing
