// What Bison's macros do with its usual locations.
#pragma once

#include <cstddef>
#include <cstdio>
#include <string>

namespace lrk::yacc {

/// A type with the lines and columns of Bison's default `YYLTYPE`.
template <class T>
concept line_location = requires(T place) {
  place.first_line + place.first_column;
  place.last_line + place.last_column;
};

/// `YYLLOC_DEFAULT`: from `parts[1]` to `parts[count]`, or else empty at the end of `parts[0]`.
template <line_location Location>
constexpr void span_lines(Location& whole, const Location* parts, int count) {
  whole.first_line = count == 0 ? parts[0].last_line : parts[1].first_line;
  whole.first_column = count == 0 ? parts[0].last_column : parts[1].first_column;
  whole.last_line = parts[count].last_line;
  whole.last_column = parts[count].last_column;
}

/// `YYLOCATION_PRINT`: `1.2`, `1.2-5` or `1.2-3.4`, up to the last column that it holds. A negative number is
/// not known.
template <line_location Location>
int print_lines(std::FILE* out, const Location* place) {
  std::string text;
  const auto add = [&](const char* mark, auto number) {
    if (number >= 0) text.append(mark).append(std::to_string(number));
    return number >= 0;
  };
  const auto end = place->last_column == 0 ? 0 : place->last_column - 1;
  if (add("", place->first_line)) add(".", place->first_column);
  if (place->first_line < place->last_line) {
    if (add("-", place->last_line)) add(".", end);
  } else if (place->last_line >= 0 && place->first_column < end) {
    add("-", end);
  }
  return std::fprintf(out, "%s", text.c_str());
}

/// The `parts` that `YYLLOC_DEFAULT` gets in the C++ skeleton, where each is a symbol that has a location.
template <class Location>
struct located_symbols {
  struct symbol {
    Location& location;
  };
  Location* first;
  constexpr symbol operator[](std::ptrdiff_t index) const { return {first[index]}; }
};

/// A type with a `begin` and an `end`, as the `location` of the C++ skeleton has.
template <class T>
concept position_pair = requires(T place) { place.begin = place.end; };

/// `YYLLOC_DEFAULT` in the C++ skeleton.
template <position_pair Location>
constexpr void span_positions(Location& whole, located_symbols<Location> parts, int count) {
  whole.begin = count == 0 ? parts[0].location.end : parts[1].location.begin;
  whole.end = parts[count].location.end;
}

} // namespace lrk::yacc
