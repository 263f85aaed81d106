// The small macros of Bison's parsers that users' code has come to rely on.
#pragma once

#include "conversion.hpp"

namespace lrk::tool::yacc {

struct helper_macro {
  std::string_view name, definition;
};

inline std::string unless_defined(helper_macro macro) {
  const std::string name(macro.name);
  return "#ifndef " + name + "\n#define " + name + std::string(macro.definition) + "\n#endif\n";
}

/// Those that the code names and does not define. With `#line` it is all, since a header may use any.
inline std::string wanted_macros(const conversion& known, std::initializer_list<helper_macro> macros) {
  std::string text;
  for (const helper_macro each : macros)
    if ((known.asked.lines || known.code.words.contains(each.name)) && !known.code.macros.contains(each.name))
      text += unless_defined(each);
  return text;
}

/// Those that come before the interface.
inline std::string early_c_macros(const conversion& known) {
  return wanted_macros(known, {{"YY_NULLPTR", " nullptr"},
                               {"YY_CAST", "(type, value) static_cast<type>(value)"},
                               {"YY_REINTERPRET_CAST", "(type, value) reinterpret_cast<type>(value)"}});
}

inline std::string late_c_macros(const conversion& known) {
  return wanted_macros(known, {{"YY_", "(text) text"},
                               {"YY_USE", "(value) ((void)(value))"},
                               {"YY_ATTRIBUTE_UNUSED", " [[maybe_unused]]"},
                               {"YYSIZE_T", " std::size_t"},
                               {"YYPTRDIFF_T", " std::ptrdiff_t"},
                               {"YYFPRINTF", " fprintf"},
                               {"YYLOCATION_PRINT", " lrk::yacc::print_lines"},
                               {"YY_LOCATION_PRINT", "(file, place) lrk::yacc::print_lines(file, &(place))"}});
}

/// For the header of a class, where a scanner may use them.
inline std::string class_macros() {
  std::string text;
  for (const helper_macro each : {helper_macro{"YY_NULLPTR", " nullptr"},
                                  {"YY_MOVE", " std::move"},
                                  {"YY_NOEXCEPT", " noexcept"},
                                  {"YY_USE", "(value) ((void)(value))"},
                                  {"YY_CAST", "(type, value) static_cast<type>(value)"}})
    text += unless_defined(each);
  return text + "\n";
}

} // namespace lrk::tool::yacc
