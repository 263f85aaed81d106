#include "host.hpp"

#include <cstdio>
#include <cstdlib>

#include <lrk/file.hpp>

namespace lrk::playground {

std::string read_text(const std::string& path) {
  file_text read = detail::read_bytes(path, tool::max_file_size);
  if (!read) refuse({"", "the " + path + " cannot be read: " + read.error(), ""});
  return *std::move(read);
}

void answer(const json& value) {
  constexpr std::size_t most_megabytes = 4;
  const std::string text = value.dump(-1, ' ', false, json::error_handler_t::replace);
  if (text.size() > most_megabytes << 20)
    refuse({"", "the result has more than " + std::to_string(most_megabytes) + " MB; the lrk tool can write it",
            ""});
  std::fwrite(text.data(), 1, text.size(), stdout);
  std::fflush(stdout);
}

json remark_json(const tool::diagnostic& remark) {
  json out{{"message", remark.text}};
  const std::string lead = std::string(grammar_path) + ':'; // Then comes `line:column`.
  if (remark.place.starts_with(lead)) {
    const std::string numbers = remark.place.substr(lead.size());
    out["place"] = {{"line", std::stoi(numbers)}, {"column", std::stoi(numbers.substr(numbers.find(':') + 1))}};
  }
  return out;
}

void refuse(const tool::diagnostic& reason) {
  answer(remark_json(reason));
  std::_Exit(EXIT_FAILURE);
}

} // namespace lrk::playground

// These take the place of the tool's files.cpp and terminal.cpp. A job asks for the warnings that it shows.
namespace lrk::tool {

source_file read_source(const std::string& path, content) { return {path, playground::read_text(path)}; }

void print_warning(const diagnostic&) {}

class progress::ticker {};
progress::progress(std::string) {} // NOLINT(performance-unnecessary-value-param): the tool's keeps it.
progress::~progress() = default;

} // namespace lrk::tool
