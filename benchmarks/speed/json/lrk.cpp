// JSON by lrk, with the productions of parser.y, on the back end that the build names.
#include "harness/feeding.hpp"
#include "json/sink.hpp"

namespace speed::json {
namespace {

using lexeme = sink::lexeme;
using part = sink::value;

constexpr auto keep = [](std::string_view text) { return lexeme(text); };

// clang-format off
using grammar = lrk::grammar<
    lrk::back_end<lrk::SPEED_BACK_END>,
    lrk::skip<R"([ \t\r\n]+)">,
    lrk::token<"STRING", R"re("([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")re", keep>,
    lrk::token<"NUMBER", R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+\-]?[0-9]+)?)", keep>,

    lrk::rule<"value -> STRING", [](sink& out, lexeme text) { return out.string(text); }>,
    lrk::rule<"value -> NUMBER", [](lexeme text) { return sink::number(text); }>,
    lrk::rule<"value -> 'true'", [] { return sink::boolean(true); }>,
    lrk::rule<"value -> 'false'", [] { return sink::boolean(false); }>,
    lrk::rule<"value -> 'null'", [] { return sink::null(); }>,
    lrk::rule<"value -> '[' ']'", [](sink& out) { out.open(); return out.close_array(); }>,
    lrk::rule<"value -> '[' elements ']'", [](sink& out) { return out.close_array(); }>,
    lrk::rule<"value -> '{' '}'", [](sink& out) { out.open(); return out.close_object(); }>,
    lrk::rule<"value -> '{' members '}'", [](sink& out) { return out.close_object(); }>,

    lrk::rule<"elements -> value", [](sink& out, part first) { out.open(); out.push(first); }>,
    lrk::rule<"elements -> elements ',' value", [](sink& out, part next) { out.push(next); }>,

    lrk::rule<"members -> STRING ':' value", [](sink& out, lexeme key, part first) {
      out.open();
      out.push(out.string(key));
      out.push(first);
    }>,
    lrk::rule<"members -> members ',' STRING ':' value", [](sink& out, lexeme key, part next) {
      out.push(out.string(key));
      out.push(next);
    }>>;
// clang-format on

} // namespace
} // namespace speed::json

namespace speed {

template <class Sink>
static bool run(input text, [[maybe_unused]] std::uint64_t* checksum) {
  if constexpr (std::is_same_v<Sink, json::discard>) {
    return lrk::accepts<json::grammar>(text.view());
  } else {
    Sink out;
    const auto finish = [&](json::part root) {
      out.push(root);
      return out.finish(checksum);
    };
    return feed<json::grammar>(text, checksum == nullptr, finish, out);
  }
}

bool SPEED_ENTRY(input text, std::uint64_t* checksum) { return run<json::sink>(text, checksum); }

} // namespace speed
