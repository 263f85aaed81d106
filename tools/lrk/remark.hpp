// Something to say about one place in a file.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace lrk::tool {

struct remark {
  std::size_t offset = 0;
  std::string text;
};

/// A remark that ends the reading.
struct syntax_error : std::runtime_error {
  std::size_t offset;

  syntax_error(std::size_t where, const std::string& text) : std::runtime_error(text), offset(where) {}
};

} // namespace lrk::tool
