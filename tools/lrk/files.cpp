#include "files.hpp"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include <lrk/file.hpp>
#include <lrk/parse/error_text.hpp>

namespace lrk::tool {
namespace {

namespace fs = std::filesystem;

file_text read_standard_input() {
  std::string bytes;
  char chunk[16384];
  while (std::feof(stdin) == 0) {
    bytes.append(chunk, std::fread(chunk, 1, sizeof chunk, stdin));
    if (std::ferror(stdin) != 0)
      return file_text::failure("cannot read: " + std::generic_category().message(errno));
    if (bytes.size() > max_file_size)
      return file_text::failure("the input is larger than the limit of " + std::to_string(max_file_size) +
                                " bytes");
  }
  return decode_text(bytes);
}

std::error_code last_error() { return {errno, std::generic_category()}; }

std::error_code write_all(std::FILE* file, std::string_view text) {
  const bool written = std::fwrite(text.data(), 1, text.size(), file) == text.size() && std::fflush(file) == 0;
  return written ? std::error_code() : last_error();
}

std::error_code write_and_close(std::FILE* file, std::string_view text) {
  if (file == nullptr) return last_error();
  const std::error_code problem = write_all(file, text);
  return std::fclose(file) != 0 && !problem ? last_error() : problem;
}

/// Writes a new file beside `target`, and renames it.
std::error_code replace_file(const fs::path& target, std::string_view text) {
  std::string draft;
  std::FILE* file = nullptr;
  for (int attempt = 0; file == nullptr; ++attempt) {
    draft = target.string() + ".tmp" + std::to_string(attempt);
    file = std::fopen(draft.c_str(), "wbx");
    if (file == nullptr && errno != EEXIST) return last_error();
  }
  std::error_code problem = write_and_close(file, text);
  if (!problem) fs::rename(draft, target, problem);
  if (problem) std::remove(draft.c_str());
  return problem;
}

std::error_code write_file(const std::string& path, std::string_view text) {
  std::error_code problem;
  const fs::file_status status = fs::status(path, problem);
  if (!fs::exists(status)) return replace_file(path, text);
  // A device or a pipe cannot be replaced, and a link must stay one.
  if (!fs::is_regular_file(status)) return write_and_close(std::fopen(path.c_str(), "wb"), text);
  const fs::path target = fs::canonical(path, problem);
  return problem ? problem : replace_file(target, text);
}

} // namespace

diagnostic source_file::at(std::size_t offset, const std::string& why) const {
  const auto [line, column] = locate(text, offset);
  std::string excerpt = detail::excerpt(text, {offset, offset});
  if (!excerpt.ends_with('\n')) excerpt += '\n';
  return {name + ":" + std::to_string(line) + ":" + std::to_string(column), why, excerpt};
}

diagnostic source_file::about(const error& problem) const {
  const std::string rendered = to_string(problem, text, name);
  const std::string headline = to_string(problem, text), mark = ": error: ";
  const std::size_t first = headline.find(mark) + mark.size();
  return {name + ":" + headline.substr(0, first - mark.size()),
          headline.substr(first, headline.find('\n') - first), rendered.substr(rendered.find('\n') + 1)};
}

source_file read_source(const std::string& path) {
  const std::string name = path == "-" ? "<stdin>" : path;
  file_text read = path == "-" ? read_standard_input() : read_file(path, max_file_size);
  if (!read) throw failure(name, read.error());
  return {name, *std::move(read)};
}

void write_output(const std::string& path, std::string_view text) {
  const bool standard = path.empty() || path == "-";
  if (const std::error_code problem = standard ? write_all(stdout, text) : write_file(path, text))
    throw failure(standard ? "<stdout>" : path, "cannot write: " + problem.message());
}

bool is_same_file(const std::string& a, const std::string& b) {
  std::error_code absent;
  return fs::is_regular_file(a, absent) && fs::equivalent(a, b, absent);
}

} // namespace lrk::tool
