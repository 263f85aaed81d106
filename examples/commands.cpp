// The command line of a microcontroller: no heap, no exceptions, no RTTI, and the tables in flash.
//
//   led 2 on; pwm 1 75%; reset
//
// On a host it reads commands from standard input and prints what the board would do. On a board it needs
// the two functions declared below, and `serve()` called from the main loop.
#include <cstdint>

#include <lrk/lrk.hpp>

/// Waits for a byte from the serial port; negative once there will be no more.
int serial_read();
void serial_write(char c);

namespace {

enum class operation : std::uint8_t { led, pwm, reset };

struct command {
  operation what;
  std::uint16_t target = 0;
  std::uint16_t amount = 0;
};

/// The commands of one line. None runs unless the whole line is right.
struct batch {
  command commands[4];
  std::uint8_t count = 0;
};

constexpr lrk::outcome<void> enqueue(batch& line, lrk::locations where, command next) {
  if (line.count == 4) return lrk::fail("too many commands").at(where[where.size() - 1]);
  line.commands[line.count++] = next;
  return {};
}

constexpr lrk::outcome<command> pwm(std::uint16_t channel, std::uint16_t percent) {
  if (percent > 100) return lrk::fail("more than 100%");
  return command{operation::pwm, channel, percent};
}

// `X*` and `X % Y` would gather values in a std::vector, so the list is written out and fills the context.
// clang-format off
using grammar = lrk::grammar<
    lrk::fixed_stack<8>,
    lrk::back_end<lrk::compact>,
    lrk::bytes,
    lrk::skip<" +">,
    lrk::token<"NUMBER", "[0-9]+", lrk::as<std::uint16_t>>,
    lrk::rule<"line -> command | line ';' command", enqueue>,
    lrk::rule<"command -> 'led' NUMBER 'on'", [](std::uint16_t led) { return command{operation::led, led, 1}; }>,
    lrk::rule<"command -> 'led' NUMBER 'off'", [](std::uint16_t led) { return command{operation::led, led}; }>,
    lrk::rule<"command -> 'pwm' NUMBER NUMBER '%'", pwm>,
    lrk::rule<"command -> 'reset'", [] { return command{operation::reset}; }>>;
// clang-format on

void print(const char* text) {
  while (*text != '\0') serial_write(*text++);
}

void print_spaced(std::string_view text) {
  if (!text.empty()) serial_write(' ');
  for (const char c : text) serial_write(c);
}

void print(std::size_t number) {
  if (number >= 10) print(number / 10);
  serial_write(static_cast<char>('0' + number % 10));
}

/// A real board would write to its registers here.
void run(command next) {
  if (next.what == operation::reset) return print("ok reset\n");
  print(next.what == operation::led ? "ok led " : "ok pwm ");
  print(next.target);
  print(" = ");
  print(next.amount);
  print("\n");
}

/// An error is plain data, so it can be shown without `lrk::to_string`, which allocates.
void report(const lrk::error& problem) {
  print("error at ");
  print(problem.column());
  print(problem.kind() == lrk::error_kind::syntax ? ": expected" : ":");
  print_spaced(problem.message());
  if (problem.kind() == lrk::error_kind::syntax)
    for (const std::string_view name : problem.expected()) print_spaced(name);
  print("\n");
}

void interpret(std::string_view text) {
  batch line;
  const auto parsed = lrk::parse<grammar>(text, line);
  if (!parsed) return report(parsed.error());
  for (int i = 0; i < line.count; ++i) run(line.commands[i]);
}

} // namespace

/// Answers each line that arrives.
void serve() {
  char line[64];
  std::size_t size = 0;
  for (int c = 0; c >= 0;) {
    c = serial_read();
    if (c >= 0 && c != '\r' && c != '\n') {
      if (size < sizeof line) line[size] = static_cast<char>(c);
      if (size <= sizeof line) ++size;
    } else if (size != 0) {
      size <= sizeof line ? interpret({line, size}) : print("error: the line is too long\n");
      size = 0;
    }
  }
}

// The host's side; left out for a Cortex-M, or with -DON_BOARD.
#if !defined(ON_BOARD) && !(defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M')
#include <cstdio>

int serial_read() { return std::getchar(); }
void serial_write(char c) { std::putchar(c); }

int main() { serve(); }
#endif
