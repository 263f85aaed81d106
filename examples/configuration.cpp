// A configuration that the compiler parses. The program holds only the finished table: no parser, and
// nothing to do at start-up. Misspell something in the text below, and the one compile error says where.
#include <cstdint>
#include <iostream>
#include <type_traits>

#include <lrk/constant.hpp>
#include <lrk/lrk.hpp>

namespace {

enum class protocol { tcp, udp };

struct service {
  std::string_view name;
  protocol transport;
  std::uint16_t port;
  int timeout_ms;
};

constexpr service make_service(std::string_view name, protocol transport, std::uint16_t port,
                               std::optional<int> timeout_ms) {
  return {name, transport, port, timeout_ms.value_or(1000)};
}

constexpr lrk::outcome<std::vector<service>> append(lrk::locations where, std::vector<service> services,
                                                    service next) {
  for (const service& other : services)
    if (other.port == next.port && other.transport == next.transport)
      return lrk::fail("this port is taken by ", other.name).at(where[1]);
  services.push_back(next);
  return services;
}

// clang-format off
using configuration = lrk::grammar<
    lrk::skip<R"(\s+|#.*)">,
    lrk::token<"NAME", "[a-z_]+">,
    lrk::token<"NUMBER", "[0-9]+", lrk::as<std::uint16_t>>,
    lrk::rule<"services -> %empty", [] { return std::vector<service>(); }>,
    lrk::rule<"services -> services service", append>,
    lrk::rule<"service -> NAME '=' protocol NUMBER ('timeout' duration)? ';'", make_service>,
    lrk::rule<"protocol -> 'tcp'", [] { return protocol::tcp; }>,
    lrk::rule<"protocol -> 'udp'", [] { return protocol::udp; }>,
    lrk::rule<"duration -> NUMBER 'ms'", [](int milliseconds) { return milliseconds; }>,
    lrk::rule<"duration -> NUMBER 's'", [](int seconds) { return 1000 * seconds; }>>;

constexpr auto services = lrk::constant<configuration, R"(
  web     = tcp 443  timeout 30 s;
  names   = udp 53   timeout 250 ms;
  metrics = tcp 9100;                # the default timeout
)">;
// clang-format on

static_assert(std::is_same_v<decltype(services), const std::array<service, services.size()>>);

} // namespace

int main() {
  std::cout << services.size() << " services\n";
  for (const service& each : services)
    std::cout << each.name << ": " << (each.transport == protocol::tcp ? "tcp" : "udp") << " port " << each.port
              << ", timeout " << each.timeout_ms << " ms\n";
}
