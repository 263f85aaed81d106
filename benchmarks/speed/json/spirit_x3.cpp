// JSON by Spirit X3, without attributes or exceptions. It recurses, with no limit on depth.
#include "json/sink.hpp"

#include <boost/spirit/home/x3.hpp>

namespace speed::json {
namespace {

namespace x3 = boost::spirit::x3;
using x3::lit;

/// One byte in a range. X3's own classes go through the C locale, and its ranges hold signed characters.
template <unsigned char Low, unsigned char High>
struct byte_range : x3::char_parser<byte_range<Low, High>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  bool test(unsigned char byte, const auto&) const { return Low <= byte && byte <= High; }
};
template <unsigned char Low, unsigned char High = Low>
constexpr byte_range<Low, High> in{};

/// `parser`, calling `action(sink, matched text)` when a document is being built.
constexpr auto on(auto parser, [[maybe_unused]] auto action) {
  if constexpr (builds_document)
    return x3::raw[parser][([action](auto& context) {
      const auto& match = x3::_attr(context);
      action(x3::get<sink>(context), std::string_view(match.begin(), match.end()));
    })];
  else
    return parser;
}

const auto spaces = *(in<' '> | in<'\n'> | in<'\r'> | in<'\t'>);
const auto comma = in<','> >> spaces;

const auto digit = in<'0', '9'>;
const auto number = on(-in<'-'> >> (in<'0'> | +digit) >> -(in<'.'> >> +digit) >>
                           -((in<'e'> | in<'E'>) >> -(in<'+'> | in<'-'>) >> +digit),
                       [](auto& out, auto text) { out.push(out.number(text)); });

const auto tail = in<0x80, 0xBF>;
const auto three_byte_start =
    (in<0xE0> >> in<0xA0, 0xBF>) | (in<0xED> >> in<0x80, 0x9F>) | ((in<0xE1, 0xEC> | in<0xEE, 0xEF>) >> tail);
const auto four_byte_start =
    (in<0xF0> >> in<0x90, 0xBF>) | (in<0xF4> >> in<0x80, 0x8F>) | (in<0xF1, 0xF3> >> tail);
const auto multibyte = (in<0xC2, 0xDF> | three_byte_start | (four_byte_start >> tail)) >> tail;
const auto hex = digit | in<'a', 'f'> | in<'A', 'F'>;
const auto escape = in<'\\'> >> (in<'"'> | in<'\\'> | in<'/'> | in<'b'> | in<'f'> | in<'n'> | in<'r'> |
                                 in<'t'> | (in<'u'> >> hex >> hex >> hex >> hex));
const auto plain = +(in<0x5D, 0x7F> | in<0x23, 0x5B> | in<0x20, 0x21>);
const auto quoted = on(in<'"'> >> *(plain | escape | multibyte) >> in<'"'>,
                       [](auto& out, auto text) { out.push(out.string(text)); });

const auto word = on(lit("true"), [](auto& out, auto) { out.push(out.boolean(true)); }) |
                  on(lit("false"), [](auto& out, auto) { out.push(out.boolean(false)); }) |
                  on(lit("null"), [](auto& out, auto) { out.push(out.null()); });

const x3::rule<struct element_tag> element;
const auto open = [](auto& out, auto) { out.open(); };
const auto array = on(in<'['>, open) >> spaces >> -(element % comma) >>
                   on(in<']'>, [](auto& out, auto) { out.push(out.close_array()); });
const auto member = quoted >> spaces >> in<':'> >> spaces >> element;
const auto object = on(in<'{'>, open) >> spaces >> -(member % comma) >>
                    on(in<'}'>, [](auto& out, auto) { out.push(out.close_object()); });
const auto element_def = (quoted | number | object | array | word) >> spaces;
BOOST_SPIRIT_DEFINE(element)

bool parse_text(std::string_view text, sink& out) {
  const char* first = text.data();
  return x3::parse(first, first + text.size(), x3::with<sink>(out)[spaces >> element >> x3::eoi]);
}

} // namespace
} // namespace speed::json

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  json::sink out;
  return json::parse_text(text.view(), out) && out.finish(checksum);
}

} // namespace speed
