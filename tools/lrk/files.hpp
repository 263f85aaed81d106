// The one place that reads files, and the one that writes them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <lrk/result/error.hpp>

#include "terminal.hpp"

namespace lrk::tool {

inline constexpr std::size_t max_file_size = std::size_t{16} << 20;

struct source_file {
  std::string name;
  std::string text;

  /// `why`, with the line and column of `offset`, the line itself and a caret.
  diagnostic at(std::size_t offset, const std::string& why) const;
  /// The same for an error in parsing the text.
  diagnostic about(const error& problem) const;
};

enum class content { text, bytes };

/// Reads a file, or standard input for `-`. Text is decoded; bytes never are.
source_file read_source(const std::string& path, content kind = content::text);

/// Writes to standard output if `path` is empty or `-`. A file is replaced whole or not at all.
void write_output(const std::string& path, std::string_view text);

struct output {
  std::string path;
  std::string_view text;
};
/// Likewise. No file is replaced until all have been written.
void write_outputs(const std::vector<output>& all);

bool is_same_file(const std::string& a, const std::string& b);

} // namespace lrk::tool
