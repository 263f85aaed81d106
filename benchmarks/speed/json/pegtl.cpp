// JSON by PEGTL, without line counting or exceptions. It recurses, with no limit on depth.
#include "json/sink.hpp"

#include <tao/pegtl.hpp>

namespace speed::json {
namespace {

using namespace tao::pegtl;

struct spaces : star<one<' ', '\n', '\r', '\t'>> {};
template <class Rule>
struct token : seq<Rule, spaces> {};
struct comma : token<one<','>> {};

struct digits : plus<digit> {};
struct number : seq<opt<one<'-'>>, sor<one<'0'>, digits>, opt<one<'.'>, digits>,
                    opt<one<'e', 'E'>, opt<one<'+', '-'>>, digits>> {};

struct plain : plus<ranges<'\x5D', '\x7F', '\x23', '\x5B', '\x20', '\x21'>> {};
struct escape
    : seq<one<'\\'>, sor<one<'"', '\\', '/', 'b', 'f', 'n', 'r', 't'>, seq<one<'u'>, rep<4, xdigit>>>> {};
struct quoted : seq<one<'"'>, until<one<'"'>, sor<plain, escape, utf8::range<0x80, 0x10FFFF>>>> {};

struct true_word : TAO_PEGTL_STRING("true") {};
struct false_word : TAO_PEGTL_STRING("false") {};
struct null_word : TAO_PEGTL_STRING("null") {};

struct element;
template <char Bracket>
struct opener : one<Bracket> {};
struct array_end : one<']'> {};
struct object_end : one<'}'> {};
struct array : seq<token<opener<'['>>, opt<list<element, comma>>, array_end> {};
struct member : seq<token<quoted>, token<one<':'>>, element> {};
struct object : seq<token<opener<'{'>>, opt<list<member, comma>>, object_end> {};
struct element : token<sor<quoted, number, object, array, true_word, false_word, null_word>> {};
struct grammar : seq<spaces, element, eof> {};

template <class Rule>
struct build : nothing<Rule> {};
template <>
struct build<quoted> {
  static void apply(const auto& in, sink& out) { out.push(out.string(in.string_view())); }
};
template <>
struct build<number> {
  static void apply(const auto& in, sink& out) { out.push(out.number(in.string_view())); }
};
template <>
struct build<true_word> {
  static void apply0(auto& out) { out.push(out.boolean(true)); }
};
template <>
struct build<false_word> {
  static void apply0(auto& out) { out.push(out.boolean(false)); }
};
template <>
struct build<null_word> {
  static void apply0(auto& out) { out.push(out.null()); }
};
template <char Bracket>
struct build<opener<Bracket>> {
  static void apply0(auto& out) { out.open(); }
};
template <>
struct build<array_end> {
  static void apply0(auto& out) { out.push(out.close_array()); }
};
template <>
struct build<object_end> {
  static void apply0(auto& out) { out.push(out.close_object()); }
};

bool parse_text(input text, sink& out) {
  memory_input<tracking_mode::lazy, eol::lf, const char*> in(text.data, text.size, "");
  if constexpr (builds_document)
    return parse<grammar, build>(in, out);
  else
    return parse<grammar>(in);
}

} // namespace
} // namespace speed::json

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  json::sink out;
  return json::parse_text(text, out) && out.finish(checksum);
}

} // namespace speed
