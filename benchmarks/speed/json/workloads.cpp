// The JSON inputs: the three usual files or, where one is absent, a generated text of its character.
#include "harness/workloads.hpp"

#include <iostream>

namespace speed {
namespace {

std::string digits(dice& random, int count) {
  std::string text(1, static_cast<char>('1' + random.below(9)));
  while (--count > 0) text += static_cast<char>('0' + random.below(10));
  return text;
}

/// Like canada.json: pairs of long decimals, and no spaces.
std::string coordinates(dice& random) {
  std::string text;
  for (const char* before : {"[-", ","}) {
    text.append(before).append(digits(random, 2));
    text.append(".").append(digits(random, 15));
  }
  return text + "]";
}

/// Like citm_catalog.json: deep indentation, keys and integers.
std::string catalogue_entry(dice& random) {
  const std::string outer = '\n' + std::string(16, ' '), inner = outer + "    ";
  std::string text = outer + "{";
  for (const char* key : {"amount", "areaId", "seatCategoryId"})
    text.append(inner).append("\"").append(key).append("\": ").append(digits(random, 9)).append(",");
  return text + inner + (random.below(3) == 0 ? R"("logo": null)" : R"("blockIds": [])") + outer + "}";
}

/// Like twitter.json: strings, some with escapes or beyond ASCII.
std::string message(dice& random) {
  constexpr const char* keys[] = {"text", "screen_name", "profile_image_url", "description", "lang"};
  constexpr const char* words[] = {
      "parser ", "state ",    "http://example.org/a/b.png", "構文解析", "こんにちは",
      "😀",      R"(\"a\" )", "Sun Aug 31 00:29:15 ",       R"(\n)"};
  std::string text = "\n    {";
  for (const char* key : keys) {
    text.append("\n      \"").append(key).append("\": \"");
    for (unsigned count = random.below(7); count > 0; --count) text += random.pick(words);
    text += "\",";
  }
  return text + "\n      \"id\": " + digits(random, 10) + ",\n      \"truncated\": false\n    }";
}

sample load_or_generate(const std::string& name, std::string (*element)(dice&), std::size_t size) {
  const std::filesystem::path path = std::filesystem::path(SPEED_JSON_DIR) / (name + ".json");
  if (std::filesystem::exists(path)) return {name, {read_file(path)}};
  std::cerr << path.string() << " is absent: generating a text like it\n";
  dice random;
  std::string text = '[' + element(random);
  while (text.size() < size) text.append(",").append(element(random));
  return {"generated " + name, {padded_text(text + "]")}};
}

} // namespace

std::vector<workload> json_workloads() {
  const std::vector<sample> large = {load_or_generate("canada", coordinates, 2'250'000),
                                     load_or_generate("citm_catalog", catalogue_entry, 1'730'000),
                                     load_or_generate("twitter", message, 630'000)};
  constexpr std::string_view short_text = R"({"id":1234,"tags":["ab",true]})";
  static_assert(short_text.size() == 30);
  const std::vector<sample> tiny = {{"30 bytes", {padded_text(std::string(short_text))}}};

  const std::vector<std::string> valid = {"0",
                                          " [ ] ",
                                          "{}",
                                          "[-0, 1.5e+3, 2E-2, true, false, null]",
                                          R"({"a": {"b": [[], {}]}, "": 1})",
                                          R"("\"\\\/\b\f\n\r\t\u00e9\u20AC\ud83d\ude00 é€😀")"};
  const std::vector<std::string> invalid = {"",
                                            "[1,]",
                                            "[1 2]",
                                            "[1",
                                            "[] []",
                                            R"({"a" 1})",
                                            "{1:2}",
                                            "01",
                                            "1.",
                                            "-",
                                            "tru",
                                            "\"a",
                                            "\"\n\"",
                                            R"("\x")",
                                            R"("\u12g4")",
                                            "\"\xC0\x80\"",
                                            "\"\xE2\x82\"",
                                            "\"\xED\xA0\x80\"",
                                            "\"\xF4\x90\x80\x80\"",
                                            std::string("1\0", 2)};

  return {{"json_recognition", "json_recognition", large, valid, invalid},
          {"json_actions", "json_actions", large, valid, invalid},
          {"json_document", "json_document", large, valid, invalid},
          {"json_flex", "json_flex", large, valid, invalid},
          {"json_call", "json_recognition", tiny, {}, {}},
          {"json_call_actions", "json_call_actions", tiny, valid, invalid, checksums::differ}};
}

} // namespace speed
