// JSON by Bison, or by its grammar as `lrk convert` writes it, and flex with full tables.
#ifdef SPEED_CONVERTED
#include <lrk/yacc.hpp>
#endif

#include "harness/generated.hpp"
#include "json/sink.hpp"

namespace speed::json {
namespace {

struct lexer;

#ifdef SPEED_SCANNER_APART // As if it had a file of its own.
[[gnu::noinline]] int next_token(lexer&, sink::lexeme&);
#endif

#ifdef SPEED_CONVERTED
#include <json/converted.y.inc>
#else
#include <json/parser.y.inc>
#endif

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
