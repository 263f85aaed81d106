#include "terminal.hpp"

#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <thread>
#include <utility>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace lrk::tool {
namespace {

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool takes_escapes(stream where) { return is_terminal(where) && environment("TERM") != "dumb"; }

void print(const diagnostic& what, colour shade, std::string_view severity) {
  std::string text = paint(stream::errors, colour::bold, what.place + ":");
  text.append(" ").append(paint(stream::errors, shade, severity)).append(" ");
  text.append(what.text).append("\n").append(what.excerpt);
  std::fwrite(text.data(), 1, text.size(), stderr);
}

} // namespace

bool is_terminal(stream where) {
  const int descriptor = where == stream::output ? 1 : 2;
#ifdef _WIN32
  return _isatty(descriptor) != 0;
#else
  return isatty(descriptor) != 0;
#endif
}

std::string paint(stream where, colour shade, std::string_view text) {
  if (!takes_escapes(where) || !environment("NO_COLOR").empty()) return std::string(text);
  std::string painted = "\x1B[1;";
  return painted.append(std::to_string(static_cast<int>(shade))).append("m").append(text).append("\x1B[0m");
}

void print_error(const diagnostic& what) { print(what, colour::red, "error:"); }
void print_warning(const diagnostic& what) { print(what, colour::magenta, "warning:"); }

class progress::ticker {
public:
  explicit ticker(std::string activity) : activity_(std::move(activity)) {}
  ~ticker() {
    {
      const std::lock_guard lock(mutex_);
      finished_ = true;
    }
    wake_.notify_one();
    thread_.join();
  }

private:
  std::string activity_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool finished_ = false;
  std::thread thread_{[this] { tick(); }};

  void tick();
};

progress::progress(std::string activity) {
  if (takes_escapes(stream::errors)) ticker_ = std::make_unique<ticker>(std::move(activity));
}

progress::~progress() = default;

void progress::ticker::tick() {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  bool shown = false;
  while (!wake_.wait_for(lock, shown ? 100ms : 500ms, [this] { return finished_; })) {
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::fprintf(stderr, "\r%s... %.1f s", activity_.c_str(), taken.count());
    shown = true;
  }
  if (shown) std::fputs("\r\x1B[K", stderr);
}

} // namespace lrk::tool
