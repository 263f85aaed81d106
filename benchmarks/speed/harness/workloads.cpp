#include "harness/workloads.hpp"

#include <fstream>
#include <iterator>
#include <stdexcept>

speed::padded_text speed::read_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  return padded_text(std::string(std::istreambuf_iterator<char>(file), {}));
}
