// Diagnostics about a text. They need no file system, which the playground lacks.
#include <lrk/result/error_text.hpp>

#include "files.hpp"

namespace lrk::tool {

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

} // namespace lrk::tool
