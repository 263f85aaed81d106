// Any text gives the JSON example a located error, or a document that survives being written and read again.
#define main example_main
#include "../../examples/json.cpp" // NOLINT(bugprone-suspicious-include)
#undef main

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const auto document = lrk::parse<json::grammar>(text);
  if (!document) {
    if (document.error().where().end > size || lrk::to_string(document.error(), text).empty()) std::abort();
    // An empty list means that the second pass found nothing wrong with what the first refused.
    if (document.error().kind() == lrk::error_kind::syntax && document.error().expected().empty()) std::abort();
    return 0;
  }
  const std::string written = json::to_text(*document);
  const auto again = lrk::parse<json::grammar>(written);
  if (!lrk::accepts<json::grammar>(text) || !again || json::to_text(*again) != written) std::abort();
  return 0;
}
