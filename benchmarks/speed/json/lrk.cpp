// JSON by lrk, with the productions of parser.y, on the back end that the build names.
#include "json/sink.hpp"

#include <lrk/lrk.hpp>

namespace speed::json {
namespace {

using std::string_view;

// clang-format off
using grammar = lrk::grammar<
    lrk::back_end<lrk::SPEED_BACK_END>,
    lrk::skip<R"([ \t\r\n]+)">,
    lrk::token<"STRING", R"re("([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")re">,
    lrk::token<"NUMBER", R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+\-]?[0-9]+)?)">,

    lrk::rule<"value -> STRING", [](document& out, string_view text) { return out.string(text); }>,
    lrk::rule<"value -> NUMBER", [](string_view text) { return document::number(text); }>,
    lrk::rule<"value -> 'true'", [] { return document::boolean(true); }>,
    lrk::rule<"value -> 'false'", [] { return document::boolean(false); }>,
    lrk::rule<"value -> 'null'", [] { return document::null(); }>,
    lrk::rule<"value -> '[' ']'", [](document& out) { out.open(); return out.close_array(); }>,
    lrk::rule<"value -> '[' elements ']'", [](document& out) { return out.close_array(); }>,
    lrk::rule<"value -> '{' '}'", [](document& out) { out.open(); return out.close_object(); }>,
    lrk::rule<"value -> '{' members '}'", [](document& out) { return out.close_object(); }>,

    lrk::rule<"elements -> value", [](document& out, value first) { out.open(); out.push(first); }>,
    lrk::rule<"elements -> elements ',' value", [](document& out, value next) { out.push(next); }>,

    lrk::rule<"members -> STRING ':' value", [](document& out, string_view key, value first) {
      out.open();
      out.push(out.string(key));
      out.push(first);
    }>,
    lrk::rule<"members -> members ',' STRING ':' value", [](document& out, string_view key, value next) {
      out.push(out.string(key));
      out.push(next);
    }>>;
// clang-format on

} // namespace
} // namespace speed::json

namespace speed {

bool SPEED_ENTRY(input text, [[maybe_unused]] std::uint64_t* checksum) {
#if SPEED_BUILDS_DOCUMENT
  json::document out;
  const auto root = lrk::parse<json::grammar>(text.view(), out);
  if (!root) return false;
  out.push(*root);
  return out.finish(checksum);
#else
  return lrk::accepts<json::grammar>(text.view());
#endif
}

} // namespace speed
