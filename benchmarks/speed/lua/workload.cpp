// The Lua input: the sources of Penlight (Debian: lua-penlight), each parsed on its own.
#include "harness/workloads.hpp"

#include <iostream>
#include <set>

namespace speed {
namespace {

std::vector<sample> penlight() {
  std::error_code absent;
  std::set<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(SPEED_LUA_DIR, absent))
    if (entry.path().extension() == ".lua") paths.insert(entry.path());
  if (paths.empty()) {
    std::cerr << "skipping Lua: Penlight's sources are absent\n";
    return {};
  }
  sample sources{"penlight", {}};
  for (const auto& path : paths) sources.texts.push_back(read_file(path));
  return {sources};
}

} // namespace

workload lua_workload(const char* task) {
  return {task,
          task,
          penlight(),
          {"", "local a <const>, b = 0x.8p-1, 3. // .5e+2 ~ ~1 << 2", "goto done ::done:: return;",
           "x = [==[ ]] ]=] ]==] --[=[ \n ]=] y = 1 --[= not long",
           "f 'a\\z\n b' \"\\u{20AC}\\x41\\65\" {} [[]]", "a = f\n(g):h().i[1]",
           "t = {1; a = 2, [3] = function(...) end,}"},
          {"x", "x =", "f() = 1", "(a) = 1", "return 1 x = 2", "if a then", "x = [[ open", "--[=[ open ]]",
           "x = 'a\nb'", "x = '\\q'", "local end", "--[[ ]] )"}};
}

} // namespace speed
