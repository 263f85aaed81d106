#include "files.hpp"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <list>
#include <set>
#include <system_error>

#include <lrk/file.hpp>

namespace lrk::tool {
namespace {

namespace fs = std::filesystem;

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

/// An output that takes its place only on `commit`. Until then a file's text is in a draft beside it.
class staged_output {
public:
  explicit staged_output(const output& wanted) : wanted_(wanted) {
    if (is_standard()) return;
    std::error_code problem;
    const fs::file_status status = fs::status(wanted.path, problem);
    if (fs::is_directory(status)) check(std::make_error_code(std::errc::is_a_directory));
    // A device or a pipe cannot be replaced, and a link must stay one.
    if (fs::exists(status) && !fs::is_regular_file(status)) return;
    problem.clear();
    target_ = fs::exists(status) ? fs::canonical(wanted.path, problem) : fs::path(wanted.path);
    check(problem ? problem : write_draft());
  }
  staged_output(const staged_output&) = delete;
  staged_output& operator=(const staged_output&) = delete;
  ~staged_output() {
    if (!draft_.empty()) std::remove(draft_.c_str());
  }

  void commit() {
    if (is_standard()) return check(write_all(stdout, wanted_.text));
    if (draft_.empty()) return check(write_and_close(std::fopen(wanted_.path.c_str(), "wb"), wanted_.text));
    std::error_code problem;
    fs::rename(draft_, target_, problem);
    check(problem);
    draft_.clear();
  }

private:
  output wanted_;
  fs::path target_;
  std::string draft_;

  bool is_standard() const { return wanted_.path.empty() || wanted_.path == "-"; }
  void check(std::error_code problem) const {
    if (problem) throw failure(is_standard() ? "<stdout>" : wanted_.path, "cannot write: " + problem.message());
  }

  std::error_code write_draft() {
    for (int attempt = 0;; ++attempt) {
      const std::string name = target_.string() + ".tmp" + std::to_string(attempt);
      std::FILE* const file = std::fopen(name.c_str(), "wbx");
      if (file == nullptr && errno == EEXIST) continue;
      const std::error_code problem = write_and_close(file, wanted_.text);
      if (!problem) draft_ = name;
      if (problem && file != nullptr) std::remove(name.c_str());
      return problem;
    }
  }
};

} // namespace

source_file read_source(const std::string& path, content kind) {
  const std::string name = path == "-" ? "<stdin>" : path;
  file_text read =
      path == "-" ? detail::read_stream(stdin, max_file_size) : detail::read_bytes(path, max_file_size);
  if (read && kind == content::text) read = decode_text(*read);
  if (!read) throw failure(name, read.error());
  return {name, *std::move(read)};
}

void write_output(const std::string& path, std::string_view text) { staged_output({path, text}).commit(); }

void write_outputs(const std::vector<output>& all) {
  std::set<fs::path> paths;
  std::list<staged_output> staged;
  for (const output& each : all) {
    std::error_code ignored;
    if (!paths.insert(fs::weakly_canonical(fs::absolute(each.path, ignored), ignored)).second)
      throw failure(each.path, "two outputs would go to this file");
    staged.emplace_back(each);
  }
  for (staged_output& each : staged) each.commit();
}

bool is_same_file(const std::string& a, const std::string& b) {
  std::error_code absent;
  return fs::is_regular_file(a, absent) && fs::equivalent(a, b, absent);
}

} // namespace lrk::tool
