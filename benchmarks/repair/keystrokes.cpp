// Types a three-line `if` on a new line of a Go file, in a document and in tree-sitter; and then in a text nine
// times as long. The argument names the file.
#include <algorithm>
#include <cstdio>
#include <random>

#include <lrk/document.hpp>
#include <lrk/file.hpp>

#include "../../examples/go_grammar.hpp"
#include "timing.hpp"
#include "tree_sitter_go.hpp"

namespace {

constexpr std::string_view typed = "\n\tif err != nil {\n\t\treturn nil, err\n\t}";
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

/// The ends of the lines before the statements that lie directly in a function.
std::vector<std::size_t> typing_places(const lrk::concrete_syntax_tree& tree) {
  std::vector<std::size_t> starts;
  for (const lrk::concrete_node each : tree.root().children())
    if (const auto body = each.field("body"))
      for (const lrk::concrete_node statement : body->fields("statements"))
        if (tree.text().substr(0, statement.span().begin).ends_with("\n\t"))
          starts.push_back(statement.span().begin - 2);
  return starts;
}

void compare(const std::string& text) {
  std::vector<double> fresh, opening, ours, theirs;
  for (int round = 0; round != 9; ++round) {
    fresh.push_back(milliseconds_for([&] { static_cast<void>(lrk::concrete_tree<go::grammar>(text)); }));
    opening.push_back(milliseconds_for([&] { const lrk::document<go::grammar> opened(text); }));
  }

  // Each edit lies before those made so far, so the places stay right.
  lrk::document<go::grammar> document(text);
  std::vector<std::size_t> starts;
  std::ranges::sample(typing_places(document.tree()), std::back_inserter(starts), places, std::mt19937(1));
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

  std::printf("%zu bytes, ms %21s %12s %8s\n", text.size(), "tree-sitter", "lrk", "ratio");
  for (const std::size_t percent : {50U, 90U, 100U}) {
    const double own = percentile(ours, percent), other = percentile(theirs, percent);
    std::printf("  keystroke, percentile %3zu %10.3f %12.3f %8.3f\n", percent, other, own, own / other);
  }
  std::printf("  opening takes %.2f times as long as concrete_tree\n",
              percentile(opening, 50) / percentile(fresh, 50));
}

} // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::fputs("usage: repair_keystrokes FILE.go\n", stderr);
    return 2;
  }
  const std::string file = lrk::read_file(argv[1]).value();
  for (const int times : {1, 9}) compare(repeated(file, times));
}
