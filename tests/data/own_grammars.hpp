// The grammars of this folder. But for the `%%`, each is written in what Bison's and lrk's notations share.
// bison.json holds Bison's figures for them, which tool/test_yacc.py checks against Bison itself.
#pragma once

#include <fstream>
#include <iterator>
#include <regex>
#include <stdexcept>
#include <string>

namespace lrk::testing {

inline std::string read_own_data(const std::string& name) {
  std::ifstream file(LRK_OWN_DATA_DIR "/" + name);
  if (!file) throw std::runtime_error("cannot open " + name);
  return {std::istreambuf_iterator<char>(file), {}};
}

/// In lrk's notation.
inline std::string read_own_grammar(const std::string& name) {
  std::string text = read_own_data(name + ".y");
  return text.erase(text.find("%%"), 2);
}

inline std::string without_precedence(const std::string& grammar) {
  return std::regex_replace(grammar, std::regex(R"(%(left|right|nonassoc|precedence) .*|%prec \w+)"), "");
}

} // namespace lrk::testing
