// JSON by Bison and flex with full tables.
#include "harness/generated.hpp"
#include "json/sink.hpp"

namespace speed::json {
namespace {

struct lexer;

#include <json/parser.y.inc>

#include <json/lexer.l.inc>

/// Points flex, whose state is global, at a text. It scans in place, without a copy.
struct lexer {
  explicit lexer(input text) : buffer(yy_scan_buffer(text.data, text.size + 2)) {}
  ~lexer() {
    *yy_c_buf_p = yy_hold_char; // The byte that flex replaced with a terminator.
    yy_delete_buffer(buffer);
  }

  YY_BUFFER_STATE buffer;
};

} // namespace
} // namespace speed::json

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  json::lexer in(text);
  json::sink out;
  return json::yyparse(in, out) == 0 && out.finish(checksum);
}

} // namespace speed
