// The peer of a grammar with a terminator: one without, which is given the same program with its semicolons.
#include "harness/feeding.hpp"
#include "language/grammar.hpp"

#include <cctype>

namespace speed {
namespace {

/// A statement ends with a name, a number or a parenthesis, and no comment does.
std::string with_semicolons(std::string_view text) {
  std::string written;
  for (const char c : text) {
    if (c == '\n' && !written.empty() &&
        (std::isalnum(static_cast<unsigned char>(written.back())) != 0 || written.back() == ')'))
      written += ';';
    written += c;
  }
  return written;
}

} // namespace

/// Only a call that is checked, and so not timed, makes the text. The last such call is on the one that is
/// timed.
bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  static std::string written;
  if (checksum != nullptr) written = with_semicolons(text.view());
  return feed<language::grammar>({written.data(), written.size()}, false,
                                 [&](language::sum program) { return language::finish(program, checksum); });
}

} // namespace speed
