// JSON by simdjson, a specialised reference. It builds its own document in both tasks, since On Demand does
// not validate what it skips. It reuses its buffers, as its manual advises, and its library, built with the
// packager's flags, picks the widest vector instructions at run time.
#include "json/digest.hpp"
#include "json/sink.hpp"

#include <simdjson.h>

namespace speed::json {
namespace {

static_assert(input::padding >= simdjson::SIMDJSON_PADDING);

std::uint64_t checksum_of(simdjson::dom::element node) {
  if (node.is_null()) return digest::null;
  if (node.is_bool()) return digest::boolean(bool(node));
  if (node.is_number()) return digest::number(double(node));
  if (node.is_string()) return digest::string(std::string_view(node));
  std::uint64_t sum = node.is_array() ? digest::array : digest::object;
  if (node.is_array())
    for (const auto child : simdjson::dom::array(node)) sum = fold(sum, checksum_of(child));
  else
    for (const auto member : simdjson::dom::object(node))
      sum = fold(fold(sum, digest::string(member.key)), checksum_of(member.value));
  return sum;
}

} // namespace
} // namespace speed::json

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  static simdjson::dom::parser parser;
  simdjson::dom::element root;
  constexpr bool copy_to_pad = false;
  if (parser.parse(text.data, text.size, copy_to_pad).get(root) != simdjson::SUCCESS) return false;
  if (json::builds_document && checksum != nullptr) *checksum = json::checksum_of(root);
  return true;
}

} // namespace speed
