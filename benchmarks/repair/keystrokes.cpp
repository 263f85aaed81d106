// Types a three-line `if` into a Go file, in a document and in tree-sitter; and then into a text nine times as
// long. The argument names the file.
#include <algorithm>
#include <cstdio>
#include <random>

#include <lrk/document.hpp>
#include <lrk/file.hpp>

#include "../../examples/go_grammar.hpp"
#include "timing.hpp"
#include "tree_sitter_go.hpp"

namespace {

struct way_of_typing {
  const char* name;
  std::string_view keys;
  std::size_t bytes_before_statement;
};
constexpr way_of_typing ways[] = {
    {"on a new line", "\n\tif err != nil {\n\t\treturn nil, err\n\t}", 2},
    {"on a statement's line", "if err != nil {\n\t\treturn nil, err\n\t}\n\t", 0}};
constexpr int places = 20;

double percentile(std::vector<double> times, std::size_t percent) {
  std::ranges::sort(times);
  return times[(times.size() - 1) * percent / 100];
}

/// The file, with all that follows its imports so many times.
std::string repeated(const std::string& file, int times) {
  const lrk::concrete_syntax_tree tree = lrk::concrete_tree<go::grammar>(file);
  const std::string body = file.substr(tree.root().children("import_decl").back().span().end);
  std::string all = file;
  for (; times > 1; --times) all += body;
  return all;
}

/// Where to type before each statement that begins a line directly in a function.
std::vector<std::size_t> typing_places(const lrk::concrete_syntax_tree& tree, const way_of_typing& way) {
  std::vector<std::size_t> starts;
  for (const lrk::concrete_node each : tree.root().children())
    if (const auto body = each.field("body"))
      for (const lrk::concrete_node statement : body->fields("statements"))
        if (tree.text().substr(0, statement.span().begin).ends_with("\n\t"))
          starts.push_back(statement.span().begin - way.bytes_before_statement);
  return starts;
}

void compare_opening(const std::string& text) {
  std::vector<double> fresh, opening;
  for (int round = 0; round != 9; ++round) {
    fresh.push_back(milliseconds_for([&] { static_cast<void>(lrk::concrete_tree<go::grammar>(text)); }));
    opening.push_back(milliseconds_for([&] { const lrk::document<go::grammar> opened(text); }));
  }
  std::printf("%zu bytes: opening takes %.2f times as long as concrete_tree\n", text.size(),
              percentile(opening, 50) / percentile(fresh, 50));
}

void compare_keystrokes(const std::string& text, const way_of_typing& way) {
  const std::string_view typed = way.keys;
  std::vector<double> ours, theirs;

  // Each edit lies before those made so far, so the places stay right.
  lrk::document<go::grammar> document(text);
  std::vector<std::size_t> starts;
  std::ranges::sample(typing_places(document.tree(), way), std::back_inserter(starts), places, std::mt19937(1));
  std::ranges::reverse(starts);
  for (const std::size_t start : starts)
    for (std::size_t key = 0; key != typed.size(); ++key)
      ours.push_back(
          milliseconds_for([&] { document.replace({start + key, start + key}, typed.substr(key, 1)); }));

  peer::document rival(text);
  const lrk::line_index lines(text);
  for (const std::size_t start : starts) {
    const auto [line, column] = lines.position_of(start, lrk::column_unit::byte);
    TSPoint point{static_cast<std::uint32_t>(line - 1), static_cast<std::uint32_t>(column - 1)};
    for (std::size_t key = 0; key != typed.size(); ++key)
      theirs.push_back(milliseconds_for([&] { rival.type(start + key, point, typed[key]); }));
  }
  if (document.tree().error_count() != 0 || rival.has_error())
    throw std::runtime_error("the text is no longer Go");

  std::printf("%-24s ms %10s %12s %8s\n", way.name, "tree-sitter", "lrk", "ratio");
  for (const std::size_t percent : {50U, 90U, 100U}) {
    const double own = percentile(ours, percent), other = percentile(theirs, percent);
    std::printf("  keystroke, percentile %3zu %10.3f %12.3f %8.3f\n", percent, other, own, own / other);
  }
}

} // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::fputs("usage: repair_keystrokes FILE.go\n", stderr);
    return 2;
  }
  const std::string file = lrk::read_file(argv[1]).value();
  for (const int times : {1, 9}) {
    const std::string text = repeated(file, times);
    compare_opening(text);
    for (const way_of_typing& way : ways) compare_keystrokes(text, way);
  }
}
