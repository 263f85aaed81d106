// The classes `position` and `location` of the C++ skeleton, as text. It is C++11, and needs nothing of lrk.
// No name in it is that of a macro of flex, such as `yycolumn`.
#pragma once

#include <string_view>

namespace lrk::tool::yacc {

inline constexpr std::string_view location_classes = R"(/// A line and a column, which count from 1.
class position {
public:
  typedef $filename_type$ filename_type;
  typedef int counter_type;

  filename_type* filename;
  counter_type line, column;

  explicit position(filename_type* yyfile = nullptr, counter_type yydown = 1, counter_type yyacross = 1)
      : filename(yyfile), line(yydown), column(yyacross) {}
  void initialize(filename_type* yyfile = nullptr, counter_type yydown = 1, counter_type yyacross = 1) {
    *this = position(yyfile, yydown, yyacross);
  }
  void lines(counter_type yycount = 1) {
    if (yycount != 0) initialize(filename, line + yycount > 1 ? line + yycount : 1);
  }
  void columns(counter_type yycount = 1) { column = column + yycount > 1 ? column + yycount : 1; }
};

inline position& operator+=(position& yyplace, position::counter_type yycount) {
  yyplace.columns(yycount);
  return yyplace;
}
inline position& operator-=(position& yyplace, position::counter_type yycount) { return yyplace += -yycount; }
inline position operator+(position yyplace, position::counter_type yycount) { return yyplace += yycount; }
inline position operator-(position yyplace, position::counter_type yycount) { return yyplace -= yycount; }

template <class YYChar>
std::basic_ostream<YYChar>& operator<<(std::basic_ostream<YYChar>& yystream, const position& yyplace) {
  if (yyplace.filename != nullptr) yystream << *yyplace.filename << ':';
  return yystream << yyplace.line << '.' << yyplace.column;
}

/// From `begin` up to `end`, which is not part of it.
class location {
public:
  typedef position::filename_type filename_type;
  typedef position::counter_type counter_type;

  position begin, end;

  location(const position& yyfirst, const position& yylast) : begin(yyfirst), end(yylast) {}
  explicit location(const position& yyplace = position()) : location(yyplace, yyplace) {}
  explicit location(filename_type* yyfile, counter_type yydown = 1, counter_type yyacross = 1)
      : location(position(yyfile, yydown, yyacross)) {}
  void initialize(filename_type* yyfile = nullptr, counter_type yydown = 1, counter_type yyacross = 1) {
    *this = location(yyfile, yydown, yyacross);
  }
  void step() { begin = end; }
  void lines(counter_type yycount = 1) { end.lines(yycount); }
  void columns(counter_type yycount = 1) { end.columns(yycount); }
};

inline location& operator+=(location& yyplace, const location& yylast) {
  yyplace.end = yylast.end;
  return yyplace;
}
inline location& operator+=(location& yyplace, location::counter_type yycount) {
  yyplace.columns(yycount);
  return yyplace;
}
inline location& operator-=(location& yyplace, location::counter_type yycount) { return yyplace += -yycount; }
inline location operator+(location yyplace, const location& yylast) { return yyplace += yylast; }
inline location operator+(location yyplace, location::counter_type yycount) { return yyplace += yycount; }
inline location operator-(location yyplace, location::counter_type yycount) { return yyplace -= yycount; }

/// The end is shown by its last column, and only as far as it differs from the beginning.
template <class YYChar>
std::basic_ostream<YYChar>& operator<<(std::basic_ostream<YYChar>& yystream, const location& yyplace) {
  const position& yyfirst = yyplace.begin;
  position yylast = yyplace.end;
  yylast.column = yylast.column > 0 ? yylast.column - 1 : 0;
  yystream << yyfirst;
  if (yylast.filename != nullptr && (yyfirst.filename == nullptr || *yyfirst.filename != *yylast.filename))
    return yystream << '-' << yylast;
  if (yylast.line > yyfirst.line) return yystream << '-' << yylast.line << '.' << yylast.column;
  return yylast.column > yyfirst.column ? yystream << '-' << yylast.column : yystream;
}

)";

inline constexpr std::string_view location_comparisons =
    R"(inline bool operator==(const position& yya, const position& yyb) {
  if (yya.line != yyb.line || yya.column != yyb.column) return false;
  return yya.filename != nullptr && yyb.filename != nullptr ? *yya.filename == *yyb.filename
                                                            : yya.filename == yyb.filename;
}
inline bool operator!=(const position& yya, const position& yyb) { return !(yya == yyb); }
inline bool operator==(const location& yya, const location& yyb) {
  return yya.begin == yyb.begin && yya.end == yyb.end;
}
inline bool operator!=(const location& yya, const location& yyb) { return !(yya == yyb); }

)";

} // namespace lrk::tool::yacc
