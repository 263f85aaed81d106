// A grammar that needs two tokens of lookahead. Nothing ends a section, so a NAME may begin an entry or the
// next section, and only the token after it tells which.
//
//     sections 'window: width = 80 height = 24  tabs: size = 4'
#include <iostream>
#include <lrk/lrk.hpp>
#include <string_view>
#include <vector>

struct entry {
  std::string_view name;
  int value;
};

struct section {
  std::string_view name;
  std::vector<entry> entries;
};

// clang-format off
using settings_file = lrk::grammar<
    lrk::method<lrk::lalr<2>>,
    lrk::token<"NAME", "[A-Za-z_][A-Za-z_0-9]*">,
    lrk::token<"NUMBER", "-?[0-9]+", lrk::as<int>>,
    lrk::skip<"[ \t\r\n]+">,
    lrk::rule<"file -> section*">,
    lrk::rule<"section -> NAME ':' entry*", lrk::make<section>>,
    lrk::rule<"entry -> NAME '=' NUMBER", lrk::make<entry>>>;
// clang-format on

static_assert(!lrk::is_lr<settings_file, 1> && lrk::is_lalr<settings_file, 2>);

int main(int argc, char** argv) {
  const std::string_view text = argc > 1 ? argv[1] : "window: width = 80 height = 24  empty:  tabs: size = 4";
  const auto sections = lrk::parse<settings_file>(text);
  if (!sections) {
    std::cerr << lrk::to_string(sections.error(), text);
    return 1;
  }
  for (const auto& [title, entries] : *sections) {
    std::cout << '[' << title << "]\n";
    for (const auto& [name, value] : entries) std::cout << name << " = " << value << '\n';
  }
}
