// JSON by hand: recursive descent with a depth limit. Positions are passed as in hand_lexer.hpp.
#include "json/hand_lexer.hpp"
#include "json/sink.hpp"

namespace speed::json::hand {
namespace {

constexpr int max_depth = 1024;

const char* parse_array(const char* at, sink& out, int depth);
const char* parse_object(const char* at, sink& out, int depth);

[[gnu::always_inline]] inline const char* parse_string(const char* at, sink& out) {
  const char* const end = read_string(at);
  if (end != nullptr) out.push(out.string(std::string_view(at, end)));
  return end;
}

[[gnu::always_inline]] inline const char* parse_value(const char* at, sink& out, int depth) {
  switch (*at) {
  case '"': return parse_string(at, out);
  case '[': return depth < max_depth ? parse_array(at, out, depth + 1) : nullptr;
  case '{': return depth < max_depth ? parse_object(at, out, depth + 1) : nullptr;
  case 't': out.push(out.boolean(true)); return read_word(at, "true");
  case 'f': out.push(out.boolean(false)); return read_word(at, "false");
  case 'n': out.push(out.null()); return read_word(at, "null");
  default:
    const char* const end = read_number(at);
    if (end != nullptr) out.push(out.number(std::string_view(at, end)));
    return end;
  }
}

[[gnu::always_inline]] inline const char* parse_member(const char* at, sink& out, int depth) {
  at = *at == '"' ? parse_string(at, out) : nullptr;
  if (at == nullptr) return nullptr;
  at = skip_spaces(at);
  return *at == ':' ? parse_value(skip_spaces(at + 1), out, depth) : nullptr;
}

/// Reads an opening bracket, items separated by commas, and `Closer`.
template <auto ParseItem, char Closer>
const char* parse_items(const char* at, sink& out, int depth) {
  out.open();
  at = skip_spaces(at + 1);
  if (*at == Closer) return at + 1;
  while ((at = ParseItem(at, out, depth)) != nullptr) {
    at = skip_spaces(at);
    if (*at != ',') return *at == Closer ? at + 1 : nullptr;
    at = skip_spaces(at + 1);
  }
  return nullptr;
}

const char* parse_array(const char* at, sink& out, int depth) {
  at = parse_items<parse_value, ']'>(at, out, depth);
  if (at != nullptr) out.push(out.close_array());
  return at;
}

const char* parse_object(const char* at, sink& out, int depth) {
  at = parse_items<parse_member, '}'>(at, out, depth);
  if (at != nullptr) out.push(out.close_object());
  return at;
}

bool parse_text(input text, sink& out) {
  const char* const end = parse_value(skip_spaces(text.data), out, 0);
  return end != nullptr && skip_spaces(end) == text.data + text.size;
}

} // namespace
} // namespace speed::json::hand

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  json::sink out;
  return json::hand::parse_text(text, out) && out.finish(checksum);
}

} // namespace speed
