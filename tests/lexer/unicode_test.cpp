// Properties and case folding, against Debian's unicode-data, on every code point.
#include <doctest/doctest.h>

#include <fstream>
#include <sstream>

#include "built_lexer.hpp"
#include "skip.hpp"

namespace {

using namespace lexer_test;
using record = std::vector<std::string>;

/// The fields of each line of a file of the database.
std::vector<record> records_of(const std::string& name) {
  std::ifstream file("/usr/share/unicode/" + name);
  std::vector<record> records;
  for (std::string line; std::getline(file, line);) {
    std::istringstream fields(line.substr(0, line.find('#')));
    record next;
    for (std::string field; std::getline(fields, field, ';');) std::erase(next.emplace_back(field), ' ');
    if (next.size() > 1) records.push_back(next);
  }
  return records;
}

int number(const std::string& hex) { return std::stoi(hex, nullptr, 16); }

std::string encoded(int code) {
  std::string text;
  for (int index = 0; index < utf8_length(code); ++index) text += static_cast<char>(utf8_byte(code, index));
  return text;
}

bool matches(const built_lexer& lexer, int code) {
  char bytes[4];
  const auto length = static_cast<std::size_t>(utf8_length(code));
  for (std::size_t index = 0; index < length; ++index)
    bytes[index] = static_cast<char>(utf8_byte(code, int(index)));
  return longest_match(lexer, whole_text{{bytes, length}}, {}).best.end == length;
}

/// The first code point on which a pattern and `is_member` disagree, or -1.
template <class Test>
int first_disagreement(const std::string& pattern, const Test& is_member, const std::vector<int>& tried) {
  const built_lexer lexer = from_patterns({pattern});
  REQUIRE_MESSAGE(!lexer.problem, pattern, ": ", lexer.problem.text.view());
  for (const int code : tried)
    if (matches(lexer, code) != is_member(code)) return code;
  return -1;
}

} // namespace

TEST_CASE("every property agrees with the database" * doctest::test_suite("unicode_data")) {
  const std::vector<record> characters = records_of("UnicodeData.txt");
  if (characters.empty()) return lrk::testing::skip_test("it needs Debian's unicode-data");
  std::vector<const char*> category(max_code_point + 1, "Cn");
  for (const record& each : characters)
    for (int code = number((each[1].ends_with("Last>") ? (&each)[-1] : each)[0]); code <= number(each[0]);
         ++code)
      category[code] = each[2].c_str();

  // Each code point is tried where LRK_EXHAUSTIVE is set; otherwise those at a change of category, and a
  // sample.
  const bool is_exhaustive = std::getenv("LRK_EXHAUSTIVE") != nullptr;
  std::vector<int> all, some;
  for (int code = 0; code <= max_code_point; ++code) {
    if (is_surrogate(code)) continue;
    all.push_back(code);
    if (is_exhaustive || code % 499 == 0 || code == max_code_point ||
        std::string_view(category[code - 1]) != category[code + 1] ||
        std::string_view(category[code]) != category[code + 1])
      some.push_back(code);
  }

  int names = 0;
  for (const record& alias : records_of("PropertyValueAliases.txt")) {
    if (alias[0] != "gc" || alias[1] == "Cs") continue;
    const auto is_member = [&](int code) {
      const std::string_view its = category[code];
      return alias[1] == "LC" ? its == "Lu" || its == "Ll" || its == "Lt" : its.starts_with(alias[1]);
    };
    CHECK_MESSAGE(first_disagreement("\\p{" + alias[1] + "}", is_member, some) == -1, alias[1]);
    CHECK_MESSAGE(first_disagreement("[^\\P{" + alias[2] + "}]", is_member, some) == -1, alias[2]);
    ++names;
  }
  CHECK(names == 37);

  const auto members_of = [](const std::vector<record>& ranges, const std::string& value) {
    std::vector<char> members(max_code_point + 1);
    for (const record& range : ranges)
      if (range[1] == value)
        std::fill(&members[number(range[0])], &members[number(range[0].substr(range[0].rfind('.') + 1))] + 1,
                  1);
    return [members](int code) { return members[code] != 0; };
  };
  const std::pair<const char*, std::vector<std::string>> properties[] = {
      {"DerivedCoreProperties.txt", {"ID_Start", "ID_Continue", "XID_Start", "XID_Continue", "Alphabetic"}},
      {"PropList.txt", {"White_Space"}},
      {"emoji/emoji-data.txt", {"Emoji_Presentation", "Extended_Pictographic"}}};
  for (const auto& [file, listed] : properties)
    for (const std::string& name : listed)
      CHECK_MESSAGE(first_disagreement("\\p{" + name + "}", members_of(records_of(file), name), all) == -1,
                    name);

  const std::vector<record> scripts = records_of("Scripts.txt");
  for (const record& alias : records_of("PropertyValueAliases.txt")) {
    if (alias[0] != "sc" || alias[2] == "Unknown" || alias[2] == "Katakana_Or_Hiragana") continue;
    const std::string spellings[] = {alias[1], alias[2], "sc=" + alias[1], "Script=" + alias[2]};
    const std::string& name = spellings[names++ % 4];
    CHECK_MESSAGE(first_disagreement("\\p{" + name + "}", members_of(scripts, alias[2]), some) == -1, name);
  }
  CHECK(names > 190);
  const auto is_mixed = [&](int code) {
    return category[code][0] != 'N' && category[code][0] != 'Z' && code != 'x' && code != 0xE9;
  };
  CHECK(first_disagreement(R"([^\p{N}x\p{Z}é])", is_mixed, some) == -1);
}

TEST_CASE("case is folded as the database says, but never into ASCII" * doctest::test_suite("unicode_data")) {
  std::map<int, int> folded;
  for (const record& each : records_of("CaseFolding.txt"))
    if (each[1] == "C" || each[1] == "S") {
      const int from = number(each[0]), to = number(each[2]);
      folded[from] = (from < 0x80) == (to < 0x80) ? to : from;
      folded[to] = to;
    }
  if (folded.empty()) return lrk::testing::skip_test("it needs Debian's unicode-data");
  const auto fold = [&](int code) { return folded.contains(code) ? folded.at(code) : code; };
  std::vector<int> tried;
  for (const auto& [code, to] : folded) {
    tried.push_back(code);
    tried.push_back(code + 1);
  }
  for (std::size_t i = 0; i < tried.size(); i += std::getenv("LRK_EXHAUSTIVE") != nullptr ? 1 : 62) {
    const int first = tried[i], last = first + (i % 4 == 0 || first < 0x80 ? 0 : 9);
    std::set<int> classes;
    for (int code = first; code <= last; ++code) classes.insert(fold(code));
    const std::string pattern = "(?i)[" + std::string(first == '[' ? "\\" : "") + encoded(first) + "-" +
                                std::string(last == '[' ? "\\" : "") + encoded(last) + "]";
    CHECK_MESSAGE(first_disagreement(
                      pattern, [&](int code) { return classes.contains(fold(code)); }, tried) == -1,
                  pattern);
  }
}

TEST_CASE("caseless literals that differ only beyond ASCII each keep their own text") {
  const built_lexer lexer = from_file("%token N /\\p{L}+/\ns -> 'été'i 'ÉTÉ'i '\\xFCber'i N");
  CHECK(lexer.match("éTé") == "'été'i:5");
  CHECK(lexer.match("ÉtÉ") == "'ÉtÉ'i:5");
  CHECK(lexer.match("Été") == "'été'i:5");
  CHECK(lexer.match("ÜBER") == "'\\xFCber'i:5");
  CHECK(lexer.match("étés") == "N:6");
}
