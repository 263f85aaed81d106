// Files as people save them, read into UTF-8. Optional: lrk.hpp does not include this header.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include <lrk/support/any_text.hpp>
#include <lrk/support/raise.hpp>

namespace lrk {

/// A text in UTF-8 without a byte-order mark, or the reason why there is none.
class [[nodiscard]] file_text {
public:
  static file_text success(std::string text) { return {std::move(text), {}}; }
  /// `cause` must not be empty.
  static file_text failure(std::string cause) { return {{}, std::move(cause)}; }

  bool has_value() const noexcept { return error_.empty(); }
  explicit operator bool() const noexcept { return has_value(); }

  /// If there is no text, throws `std::runtime_error`, or aborts where exceptions are disabled.
  const std::string& value() const& {
    require_value();
    return text_;
  }
  std::string value() && {
    require_value();
    return std::move(text_);
  }
  const std::string& operator*() const& noexcept { return text_; }
  std::string operator*() && noexcept { return std::move(text_); }
  const std::string* operator->() const noexcept { return &text_; }

  /// The cause, without the file's name; empty if there is a text.
  const std::string& error() const noexcept { return error_; }

private:
  std::string text_;
  std::string error_;

  file_text(std::string text, std::string error) : text_(std::move(text)), error_(std::move(error)) {}

  void require_value() const {
    if (has_value()) return;
    detail::try_to_throw<std::runtime_error>(error_);
    detail::end_program();
  }
};

inline constexpr std::size_t any_size = static_cast<std::size_t>(-1);

namespace detail {

/// Bytes seen as code units of 16 or 32 bits. An incomplete last unit is not counted.
struct wide_units {
  std::string_view bytes;
  std::size_t width;
  bool big_endian;

  std::size_t size() const { return bytes.size() / width; }
  char32_t operator[](std::size_t index) const {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i)
      unit = unit << 8 | static_cast<unsigned char>(bytes[index * width + (big_endian ? i : width - 1 - i)]);
    return unit;
  }
  std::string encoding() const {
    return std::string(width == 2 ? "UTF-16" : "UTF-32") + (big_endian ? "BE" : "LE");
  }
  bool has_mark() const { return size() != 0 && (*this)[0] == 0xFEFF; }

  /// Whether the zero bytes show this encoding: every unit could be text, and either the first two or most
  /// of them are below U+0100. One stray zero, as in `123\0`, is not evidence.
  bool is_evident() const {
    if (size() == 0 || (size() == 1 && bytes.size() != width)) return false;
    std::size_t narrow = 0;
    for (std::size_t i = 0; i < size(); ++i) {
      const char32_t unit = (*this)[i];
      if (unit == 0 || unit > 0x10FFFF) return false;
      if (unit < 0x100) ++narrow;
    }
    return 2 * narrow > size() || (size() >= 2 && (*this)[0] < 0x100 && (*this)[1] < 0x100);
  }

  file_text decode() const {
    if (width == 4)
      return file_text::failure("the text is " + encoding() + ", which is not supported; save it as UTF-8");
    std::string text;
    text.reserve(size());
    for (std::size_t i = has_mark() ? 1 : 0; i < size(); ++i) {
      char32_t code = (*this)[i];
      if (code >= 0xD800 && code <= 0xDFFF) {
        if (code >= 0xDC00 || i + 1 == size() || ((*this)[i + 1] & 0xFC00) != 0xDC00)
          return broken("an unpaired surrogate", i);
        code = 0x10000 + ((code & 0x3FF) << 10 | ((*this)[++i] & 0x3FF));
      }
      append(text, code);
    }
    if (bytes.size() % 2 != 0) return broken("half a code unit", size());
    return file_text::success(std::move(text));
  }

private:
  file_text broken(const char* fault, std::size_t index) const {
    return file_text::failure("ill-formed " + encoding() + ": " + fault + " at byte " +
                              std::to_string(index * width));
  }
  static void append(std::string& text, char32_t code) {
    constexpr char32_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>(lead[trailing] | code >> 6 * trailing);
    while (trailing-- > 0) text += static_cast<char>(0x80 | (code >> 6 * trailing & 0x3F));
  }
};

inline file_text decode_owned_bytes(std::string bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return file_text::success(std::move(bytes.erase(0, 3)));
  // UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
  const wide_units candidates[] = {{bytes, 4, false}, {bytes, 4, true}, {bytes, 2, false}, {bytes, 2, true}};
  for (const wide_units& units : candidates)
    if (units.has_mark()) return units.decode();
  if (bytes.find('\0') != std::string::npos)
    for (const wide_units& units : candidates)
      if (units.is_evident()) return units.decode();
  return file_text::success(std::move(bytes));
}

class input_file {
public:
  explicit input_file(const char* path) : stream_(std::fopen(path, "rb")) {}
  input_file(const input_file&) = delete;
  input_file& operator=(const input_file&) = delete;
  ~input_file() {
    if (stream_ != nullptr) std::fclose(stream_);
  }

  file_text read(std::size_t max_size) {
    if (stream_ == nullptr) return system_failure("cannot open the file: ");
    // Only a hint: pipes have no size, and a directory may claim any, so reading comes before trusting it.
    long stated_size = 0;
    if (std::fseek(stream_, 0, SEEK_END) == 0) {
      stated_size = std::ftell(stream_);
      if (std::fseek(stream_, 0, SEEK_SET) != 0) return system_failure("cannot read the file: ");
    }
    const bool stated_too_large = stated_size > 0 && static_cast<std::size_t>(stated_size) > max_size;

    std::string bytes;
    char chunk[16384];
    for (bool more = true; more;) {
      const std::size_t count = std::fread(chunk, 1, sizeof chunk, stream_);
      if (std::ferror(stream_) != 0) return system_failure("cannot read the file: ");
      more = count == sizeof chunk;
      if (count > max_size - bytes.size() || (more && stated_too_large))
        return file_text::failure("the file is larger than the limit of " + std::to_string(max_size) +
                                  " bytes");
      bytes.append(chunk, count);
    }
    return decode_owned_bytes(std::move(bytes));
  }

private:
  std::FILE* stream_;

  static file_text system_failure(const char* what) {
    const int code = errno;
    return file_text::failure(what + std::generic_category().message(code));
  }
};

} // namespace detail

/// Decodes UTF-16, known by its byte-order mark or by its zero bytes, and removes a mark. UTF-32 and
/// ill-formed UTF-16 are errors. Other bytes pass unchanged, for the lexer to judge.
inline file_text decode_text(const detail::any_text& bytes) {
  return detail::decode_owned_bytes(std::string(bytes.view()));
}

/// Reads a file of at most `max_size` bytes and decodes it as `decode_text` does. "-" is an ordinary name.
inline file_text read_file(std::string_view path, std::size_t max_size = any_size) {
  if (path.find('\0') != std::string_view::npos) return file_text::failure("the file's name holds a zero byte");
  const std::string terminated(path);
  return detail::input_file(terminated.c_str()).read(max_size);
}

/// The same for a `std::filesystem::path`, without the cost of including <filesystem>.
template <class Path>
  requires requires(const Path& path) { path.string(); }
file_text read_file(const Path& path, std::size_t max_size = any_size) {
  return lrk::read_file(path.string(), max_size);
}

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
