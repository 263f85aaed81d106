// After each edit a document equals a fresh parse. The input is a text, and then edits, each after a zero byte:
// two bytes for the offset, one for the length, and the new text. The grammar has modes, brackets and
// indentation.
#include <cstdio>
#include <cstdlib>

#include "document/document_checks.hpp"
#include "text/grammars.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using language = lrk::grammar<lrk::testing::blocks, lrk::max_repair_moves<500>>;
  std::string_view rest(reinterpret_cast<const char*>(data), size);
  const auto next_text = [&] {
    const std::string_view text = rest.substr(0, rest.find('\0'));
    rest.remove_prefix(text.size());
    return text;
  };
  lrk::any_document document =
      lrk::detail::document_of<lrk::detail::parser_for_tree<language>, void>(next_text(), nullptr, 0, 8);
  for (int edits = 0; edits != 8 && rest.size() >= 4; ++edits) {
    const auto byte = [&](std::size_t index) { return std::size_t{static_cast<unsigned char>(rest[index])}; };
    const std::size_t length = document.text().size(), begin = (256 * byte(1) + byte(2)) % (length + 1);
    const lrk::span where{begin, std::min(length, begin + byte(3) % 32)};
    rest.remove_prefix(4);
    document.replace(where, next_text());
    static_cast<void>(document.expected_at(begin));
    const std::string fault =
        lrk::testing::difference(document.tree(), lrk::concrete_tree<language>(document.text()));
    if (fault.empty()) continue;
    std::fprintf(stderr, "%s\n", fault.c_str());
    std::abort();
  }
  return 0;
}
