// JSON by Lemon and re2c, with the parser on the call stack and no error recovery.
#include "harness/generated.hpp"
#include "harness/scanner.hpp"
#include "json/sink.hpp"

namespace speed::json {
namespace {

struct parse_state {
  sink out;
  bool failed = false;
};

#define Parse_ENGINEALWAYSONSTACK
#define YYNOERRORRECOVERY
#include <json/parser.lemon.inc>

#include <json/lexer.re.inc>

} // namespace
} // namespace speed::json

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  scanner in(text);
  json::parse_state state;
  json::yyParser parser;
  json::ParseInit(&parser, &state);
  json::sink::lexeme lexeme{};
  int token = 0;
  do {
    token = json::next_token(in, lexeme);
    json::Parse(&parser, token, lexeme);
  } while (token != 0 && !state.failed);
  return !state.failed && state.out.finish(checksum);
}

} // namespace speed
