// What the tool says beside its output: errors, warnings and progress, and their colours.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace lrk::tool {

enum class stream { output, errors };
enum class colour { bold = 1, red = 31, green = 32, magenta = 35 };

bool is_terminal(stream where);
/// Colours only on a terminal that has them, and never if NO_COLOR is set.
std::string paint(stream where, colour shade, std::string_view text);

/// One thing to tell: `place: error: text`, and under it `excerpt`, which is whole lines or nothing.
struct diagnostic {
  std::string place = "lrk";
  std::string text;
  std::string excerpt;
};
void print_error(const diagnostic& what);
void print_warning(const diagnostic& what);

/// A bad file or a bad call, which ends the run.
struct failure : std::runtime_error {
  diagnostic details;

  explicit failure(const diagnostic& what) : std::runtime_error(what.text), details(what) {}
  failure(const std::string& place, const std::string& text) : failure(diagnostic{place, text, ""}) {}
};

/// While it lives, a terminal shows `activity` and the time that it has taken, once that is long.
class progress {
public:
  explicit progress(std::string activity);
  progress(const progress&) = delete;
  progress& operator=(const progress&) = delete;
  ~progress();

private:
  class ticker; // Defined apart, since the playground has no threads.
  std::unique_ptr<ticker> ticker_;
};

} // namespace lrk::tool
