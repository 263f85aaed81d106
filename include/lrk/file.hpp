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

#include <lrk/result/basic_result.hpp>
#include <lrk/support/any_text.hpp>
#include <lrk/support/raise.hpp>
#include <lrk/support/wide_encoding.hpp>

namespace lrk {

template <>
struct detail::result_misuse<std::string> {
  [[noreturn]] static void lacks_value(const std::string& cause) {
    try_to_throw<std::runtime_error>(cause);
    end_program();
  }
};

/// A text in UTF-8 without a byte-order mark, or the reason why there is none. Then `value()` throws
/// `std::runtime_error`, and `*` gives an empty text.
class [[nodiscard]] file_text : public basic_result<std::string, std::string> {
public:
  /// One that holds the text.
  static file_text success(std::string text) { return file_text(std::move(text)); }
  /// `cause` must not be empty.
  static file_text failure(std::string cause) {
    file_text made = success({});
    made.error_ = std::move(cause);
    return made;
  }

  const std::string& operator*() const& noexcept { return *value_; }
  std::string operator*() && noexcept { return *std::move(value_); }
  const std::string* operator->() const noexcept { return &*value_; }

  /// The cause, without the file's name; empty if there is a text.
  const std::string& error() const noexcept {
    static const std::string none;
    return error_ ? *error_ : none;
  }

private:
  explicit file_text(std::string text) : basic_result(std::in_place, std::move(text)) {}
};

/// No limit on `read_file`.
inline constexpr std::size_t any_size = static_cast<std::size_t>(-1);

namespace detail {

inline std::string encoding_name(const code_units& units) {
  return std::string(units.width == 2 ? "UTF-16" : "UTF-32") + (units.big_endian ? "BE" : "LE");
}

inline file_text decode_utf16(const code_units& units) {
  const auto broken = [&](const char* fault, std::size_t index) {
    return file_text::failure("ill-formed " + encoding_name(units) + ": " + fault + " at byte " +
                              std::to_string(index * units.width));
  };
  std::string text;
  text.reserve(units.size());
  for (std::size_t i = units.has_mark() ? 1 : 0; i < units.size(); ++i) {
    int code = static_cast<int>(units[i]);
    if (is_surrogate(code)) {
      if (i + 1 == units.size() || !is_surrogate_pair(code, static_cast<int>(units[i + 1])))
        return broken("an unpaired surrogate", i);
      code = code_of_pair(code, static_cast<int>(units[++i]));
    }
    append_utf8(text, code);
  }
  if (units.bytes.size() % 2 != 0) return broken("half a code unit", units.size());
  return file_text::success(std::move(text));
}

inline file_text decode_owned_bytes(std::string bytes) {
  if (const std::size_t mark = byte_order_mark(bytes); mark != 0)
    return file_text::success(std::move(bytes.erase(0, mark)));
  // Without a zero byte only a mark can tell, so most files need not be gone through.
  const bool has_zero = bytes.find('\0') != std::string::npos;
  code_units units = detect_code_units(std::string_view(bytes).substr(0, has_zero ? bytes.size() : head_size));
  units.bytes = bytes;
  if (!units.is_wide()) return file_text::success(std::move(bytes));
  if (units.width == 2) return decode_utf16(units);
  return file_text::failure("the text is " + encoding_name(units) +
                            ", which is not supported; save it as UTF-8");
}

inline file_text system_failure(const char* what) {
  const int code = errno;
  return file_text::failure(what + std::generic_category().message(code));
}

/// All that is left of `stream`, undecoded.
inline file_text read_stream(std::FILE* stream, std::size_t max_size) {
  std::string bytes;
  char chunk[16384];
  for (bool more = true; more;) {
    const std::size_t count = std::fread(chunk, 1, sizeof chunk, stream);
    if (std::ferror(stream) != 0) return system_failure("cannot read the file: ");
    if (count > max_size - bytes.size())
      return file_text::failure("the file is larger than the limit of " + std::to_string(max_size) + " bytes");
    bytes.append(chunk, count);
    more = count == sizeof chunk;
  }
  return file_text::success(std::move(bytes));
}

/// A file's bytes, undecoded.
inline file_text read_bytes(std::string_view path, std::size_t max_size) {
  if (path.find('\0') != std::string_view::npos) return file_text::failure("the file's name holds a zero byte");
  const struct open_file {
    std::FILE* stream;
    ~open_file() {
      if (stream != nullptr) std::fclose(stream);
    }
  } file{std::fopen(std::string(path).c_str(), "rb")};
  if (file.stream == nullptr) return system_failure("cannot open the file: ");
  return read_stream(file.stream, max_size);
}

} // namespace detail

/// Decodes UTF-16, known by its byte-order mark or by its zero bytes, and removes a mark. UTF-32 and
/// ill-formed UTF-16 are errors. Other bytes pass unchanged, for the lexer to judge.
/// Cost: one copy of the bytes.
inline file_text decode_text(const detail::any_text& bytes) {
  return detail::decode_owned_bytes(std::string(bytes.view()));
}

/// Reads a file of at most `max_size` bytes and decodes it as `decode_text` does. "-" is an ordinary name.
/// Errors: the result says why a file cannot be read, or that it is too long.
/// Cost: linear in the file.
inline file_text read_file(std::string_view path, std::size_t max_size = any_size) {
  file_text bytes = detail::read_bytes(path, max_size);
  if (!bytes) return bytes;
  return detail::decode_owned_bytes(*std::move(bytes));
}

/// The same for a `std::filesystem::path`, without the cost of including <filesystem>.
template <class Path>
  requires requires(const Path& path) { path.string(); }
file_text read_file(const Path& path, std::size_t max_size = any_size) {
  return lrk::read_file(path.string(), max_size);
}

} // namespace lrk

#include <lrk/support/restore_macros.hpp>
