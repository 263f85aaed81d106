// Types a three-line `if` into Go texts of two sizes, in a document and in tree-sitter. The texts are joined
// from the files that the arguments name.
#define main example_main
#include "../../examples/go.cpp" // NOLINT(bugprone-suspicious-include)
#undef main

#include <lrk/document.hpp>

#include "damage.hpp"
#include "tree_sitter_go.hpp"

namespace {

constexpr std::string_view typed = "if err != nil {\n\t\treturn nil, err\n\t}\n\t";
constexpr int places = 20;

template <class Work>
double milliseconds(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}
double percentile(std::vector<double> times, std::size_t percent) {
  std::ranges::sort(times);
  return times[(times.size() - 1) * percent / 100];
}

/// The functions of the files, up to this size.
std::string joined_functions(const std::vector<std::string>& files, std::size_t size) {
  std::string all = "package joined\n\n";
  for (const std::string& file : files) {
    const lrk::concrete_syntax_tree tree = lrk::concrete_tree<go::grammar>(file);
    for (const lrk::concrete_node each : tree.root().children()) {
      if (all.size() >= size) return all;
      if (each.field("body")) all.append(each.text()).append("\n\n");
    }
  }
  return all;
}

/// Where a statement begins a line, directly in a function.
std::vector<std::size_t> statement_starts(const lrk::concrete_syntax_tree& tree) {
  std::vector<std::size_t> starts;
  for (const lrk::concrete_node each : tree.root().children())
    if (const auto body = each.field("body"))
      for (const lrk::concrete_node statement : body->fields("statements"))
        if (tree.text().substr(0, statement.span().begin).ends_with("\n\t"))
          starts.push_back(statement.span().begin);
  return starts;
}

void compare(const std::string& text) {
  std::vector<double> fresh, opening, ours, theirs;
  for (int round = 0; round != 9; ++round) {
    fresh.push_back(milliseconds([&] { static_cast<void>(lrk::concrete_tree<go::grammar>(text)); }));
    opening.push_back(milliseconds([&] { const lrk::document<go::grammar> opened(text); }));
  }

  lrk::document<go::grammar> document(text);
  peer::document rival(text);
  std::mt19937 engine(1);
  for (int place = 0; place != places; ++place) {
    const std::vector<std::size_t> starts = statement_starts(document.tree());
    const std::size_t start = starts[engine() % starts.size()];
    TSPoint point{
        static_cast<std::uint32_t>(document.lines().position_of(start, lrk::column_unit::byte).line - 1), 1};
    for (std::size_t key = 0; key != typed.size(); ++key)
      ours.push_back(milliseconds([&] { document.replace({start + key, start + key}, typed.substr(key, 1)); }));
    for (std::size_t key = 0; key != typed.size(); ++key)
      theirs.push_back(milliseconds([&] { rival.type(start + key, point, typed[key]); }));
    if (document.tree().error_count() != 0 || rival.has_error())
      throw std::runtime_error("the text is no longer Go");
  }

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
  const std::vector<std::string> files = damage::read_files(argc, argv);
  for (const std::size_t size : {350'000U, 3'000'000U}) compare(joined_functions(files, size));
}
