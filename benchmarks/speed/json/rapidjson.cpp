// JSON by RapidJSON, a specialised reference, set to validate UTF-8 and to round numbers correctly.
// It builds its own document. Even as a recogniser it unescapes strings and converts numbers, if roughly.
#include "json/digest.hpp"
#include "json/sink.hpp"

#ifdef __SSE2__
#define RAPIDJSON_SSE2
#endif
#include <rapidjson/document.h>

namespace speed::json {
namespace {

constexpr unsigned validating = rapidjson::kParseValidateEncodingFlag;

[[maybe_unused]] std::uint64_t checksum_of(const rapidjson::Value& node) {
  if (node.IsNull()) return digest::null;
  if (node.IsBool()) return digest::boolean(node.GetBool());
  if (node.IsNumber()) return digest::number(node.GetDouble());
  if (node.IsString()) return digest::string({node.GetString(), node.GetStringLength()});
  std::uint64_t sum = node.IsArray() ? digest::array : digest::object;
  if (node.IsArray())
    for (const auto& child : node.GetArray()) sum = fold(sum, checksum_of(child));
  else
    for (const auto& member : node.GetObject())
      sum = fold(fold(sum, checksum_of(member.name)), checksum_of(member.value));
  return sum;
}

bool parse_text(rapidjson::StringStream& in, std::uint64_t* checksum) {
  if constexpr (builds_document) {
    rapidjson::Document root;
    if (root.ParseStream < validating | rapidjson::kParseFullPrecisionFlag > (in).HasParseError()) return false;
    if (checksum != nullptr) *checksum = checksum_of(root);
    return true;
  } else {
    rapidjson::BaseReaderHandler<> ignore;
    return !rapidjson::Reader().Parse<validating>(in, ignore).IsError();
  }
}

} // namespace
} // namespace speed::json

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  rapidjson::StringStream in(text.data);
  return json::parse_text(in, checksum) && in.Tell() == text.size;
}

} // namespace speed
