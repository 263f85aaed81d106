#include <lrk/file.hpp>

#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>

#include "skip.hpp"

using namespace std::literals;
namespace fs = std::filesystem;

namespace {

template <class Unit>
std::string encode(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text)
    for (std::size_t i = 0; i < sizeof(Unit); ++i)
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof(Unit) - 1 - i : i));
  return bytes;
}

bool fails_with(const lrk::file_text& text, std::string_view cause) {
  return !text && text.error().find(cause) != std::string::npos;
}

struct scratch_folder {
  fs::path path = fs::temp_directory_path() / ("lrk_file_test_" + std::to_string(std::random_device{}()));

  scratch_folder() { fs::create_directory(path); }
  ~scratch_folder() { fs::remove_all(path); }

  fs::path write(const char* name, std::string_view bytes) const {
    std::ofstream(path / name, std::ios::binary) << bytes;
    return path / name;
  }
};

} // namespace

TEST_CASE("bytes pass unchanged, but for a UTF-8 mark") {
  for (const auto bytes : {""sv, "a"sv, "é\r\n"sv, "caf\xE9"sv, "\xEF\xBB{}"sv, "\xFF"sv, "123\0"sv, "[\0]"sv,
                           "\0"sv, "\0\0\0\0"sv, "[\"a\0a\"]"sv})
    CHECK(lrk::decode_text(bytes).value() == bytes);
  CHECK(*lrk::decode_text("\xEF\xBB\xBF{}") == "{}");
  CHECK(lrk::decode_text("\xEF\xBB\xBF").value().empty());
}

TEST_CASE("UTF-16 is decoded, with or without a mark") {
  for (const bool big_endian : {false, true}) {
    const auto decode = [&](std::u16string_view text) { return lrk::decode_text(encode(text, big_endian)); };
    CHECK(decode(u"\uFEFFaé€😀\U0010FFFF").value() == "aé€😀\U0010FFFF");
    CHECK(decode(u"\uFEFF").value().empty());
    for (const auto& [wide, narrow] : {std::pair{u"1", "1"},
                                       {u"1\n", "1\n"},
                                       {u"é = 1", "é = 1"},
                                       {u"[\"一二三四五六七\"]", "[\"一二三四五六七\"]"}})
      CHECK(decode(wide).value() == narrow);
  }
}

TEST_CASE("UTF-32 and ill-formed UTF-16 are errors that name the encoding") {
  for (const bool big_endian : {false, true}) {
    const std::string order = big_endian ? "BE" : "LE";
    for (const auto text : {U"\uFEFF{}"sv, U"\uFEFF"sv, U"{}"sv, U"1"sv})
      CHECK(fails_with(lrk::decode_text(encode(text, big_endian)), "UTF-32" + order));
    for (const auto text : {u"\uFEFFx\xD800"sv, u"\uFEFFx\xD800y"sv, u"xy\xDC00\xDC00"sv})
      CHECK(
          fails_with(lrk::decode_text(encode(text, big_endian)), order + ": an unpaired surrogate at byte 4"));
    CHECK(fails_with(lrk::decode_text(encode(u"\uFEFFx"sv, big_endian) + "y"), "UTF-16" + order + ": half"));
  }
}

TEST_CASE("files are read whole, up to the limit") {
  const scratch_folder folder;
  for (const std::size_t size : {0, 1, 16384, 100'000}) {
    const std::string bytes(size, 'x');
    const fs::path path = folder.write("-", bytes);
    CHECK(lrk::read_file(path).value() == bytes);
    CHECK(lrk::read_file(path.string(), size).value() == bytes);
    if (size != 0) CHECK(fails_with(lrk::read_file(path, size - 1), "larger than the limit"));
  }
  CHECK(lrk::read_file(folder.write("wide", encode(u"\uFEFFé"sv, false))).value() == "é");
}

TEST_CASE("what cannot be read is an error") {
  const scratch_folder folder;
  CHECK(fails_with(lrk::read_file(folder.path / "absent"), "cannot open"));
  CHECK(fails_with(lrk::read_file(folder.path, 10), "directory"));
  CHECK(fails_with(lrk::read_file(folder.write("a", "").string() + "\0b"s), "zero byte"));
  CHECK_THROWS_AS(lrk::read_file("").value(), std::runtime_error);
}

TEST_CASE("a stray zero or high byte does not make a file UTF-16") {
  const scratch_folder folder;
  for (const auto bytes :
       {"[1,\0]"sv, "{\"k\":\0}"sv, "[\"\\\0\"]"sv, "true\0\0"sv, "[\xFF]"sv, "\xFE[]"sv, "[1]\xFF\xFE"sv})
    CHECK(lrk::read_file(folder.write("stray.json", bytes)).value() == bytes);
}

TEST_CASE("no ill-formed JSON file is mistaken for UTF-16" * doctest::test_suite("shared_data")) {
  const fs::path folder = LRK_DATA_DIR "/json/conformance";
  if (!fs::exists(folder)) return lrk::testing::skip_test("the JSON conformance files are absent");
  int read = 0;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const fs::path& path = entry.path();
    if (!path.filename().string().starts_with("n_")) continue;
    std::ifstream stream(path, std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(stream), {});
    CHECK(lrk::read_file(path).value() == bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0));
    ++read;
  }
  CHECK(read > 0);
}
