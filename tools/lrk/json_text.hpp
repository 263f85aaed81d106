// Text as JSON, which cannot hold ill-formed UTF-8.
#pragma once

#include <nlohmann/json.hpp>

#include <lrk/support/utf8.hpp>

namespace lrk::tool {

using json = nlohmann::ordered_json;

/// A byte that is no UTF-8 is taken for Latin-1, so that the bytes of a `%bytes` grammar can be told apart.
inline json json_text(std::string_view text) {
  std::string unicode;
  while (!text.empty()) {
    const auto [code, length] = detail::decode_utf8(text.data(), text.size());
    detail::append_utf8(unicode, code < 0 ? detail::byte_of(text[0]) : code);
    text.remove_prefix(static_cast<std::size_t>(length));
  }
  return unicode;
}

} // namespace lrk::tool
