// Makes seeded edits in the Go, Lua and Python files that the arguments name, and compares each document with a
// fresh parse. The first argument is how many edits each file gets.
#define main lua_main
#include "../../examples/lua.cpp" // NOLINT(bugprone-suspicious-include)
#undef main
#define main python_main
#include "../../examples/python.cpp" // NOLINT(bugprone-suspicious-include)
#undef main

#include <iostream>

#include "../../examples/go_grammar.hpp"
#include "document/document_checks.hpp"

namespace {

/// The example's predicate for `match` reads a context, with which a document would parse afresh.
struct python_without_context : lrk::grammar<python::syntax> {};

/// Empty if they always agree.
template <class G>
std::string first_difference(std::string_view text, int edits, std::uint32_t seed) {
  lrk::document<G> document(text);
  lrk::testing::random_editor editor(seed, {"x",  "1",  " ",  "\t",  "\n",    "\r\n", "(",  ")",   "[", "]",
                                            "{",  "}",  ",",  ":",   "=",     ".",    "\"", "'",   "`", "#",
                                            "--", "/*", "*/", "if ", " end ", "f\"{", "é",  "\xC3"});
  for (int edit = 1; edit <= edits; ++edit) {
    const auto [where, added] = editor.next(document.text());
    document.replace(where, added);
    const std::string found = lrk::testing::difference(document.tree(), lrk::concrete_tree<G>(document.text()));
    if (!found.empty()) return "after edit " + std::to_string(edit) + ", " + found;
  }
  return "";
}

} // namespace

int main(int argc, char** argv) {
  const int edits = argc > 1 ? std::stoi(argv[1]) : 0;
  int failures = 0;
  for (int i = 2; i < argc; ++i) {
    const std::string_view path = argv[i];
    const std::string text = lrk::read_file(argv[i]).value();
    const auto seed = static_cast<std::uint32_t>(text.size());
    const std::string found = path.ends_with(".go") ? first_difference<go::grammar>(text, edits, seed)
                              : path.ends_with(".lua")
                                  ? first_difference<lua::grammar>(text, edits, seed)
                                  : first_difference<python_without_context>(text, edits, seed);
    if (found.empty()) continue;
    std::cout << "FAILED: " << path << ": " << found << '\n';
    ++failures;
  }
  std::cout << edits * (argc - 2) << " edits; " << failures << " files differ from a fresh parse\n";
  return failures == 0 ? 0 : 1;
}
