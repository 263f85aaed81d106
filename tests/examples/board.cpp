// The least that makes examples/commands.cpp a whole program for a Cortex-M4: a serial port and a start.
#define ON_BOARD
#include "../../examples/commands.cpp" // NOLINT(bugprone-suspicious-include)

namespace {

struct serial_port {
  volatile std::uint32_t status, data;
};
constexpr std::uint32_t has_byte = 1U << 5, has_room = 1U << 7;

} // namespace

extern "C" serial_port uart; // The linker is given its address.

int serial_read() {
  while ((uart.status & has_byte) == 0) continue;
  return static_cast<int>(uart.data & 0xFF);
}

void serial_write(char c) {
  while ((uart.status & has_room) == 0) continue;
  uart.data = static_cast<unsigned char>(c);
}

#if defined(PARSER_ALONE)
// With this as the entry, the linker keeps the parser, its tables and its actions, and nothing else.
extern "C" void entry(const char* text, std::size_t size, void* line, void* result) {
  new (result) lrk::result<void>(lrk::parse<grammar>({text, size}, *static_cast<batch*>(line)));
}
#else
extern "C" void entry() { serve(); }
#endif
