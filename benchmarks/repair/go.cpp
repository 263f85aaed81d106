// The Go example's trees beside tree-sitter's, in the files that the arguments name: speed, memory and repairs.
#include <malloc.h>

#include "../../examples/go_grammar.hpp"
#include "damage.hpp"
#include "timing.hpp"
#include "tree_sitter_go.hpp"

namespace {

/// What a parser takes for all the texts. The time for each is the best of three, and includes freeing the
/// tree.
struct cost {
  double seconds = 0, heap = 0;

  template <class Parse>
  void add(const Parse& parse, std::string_view text) {
    double best = 1e9;
    for (int round = 0; round != 3; ++round)
      best = std::min(best, seconds_for([&] { static_cast<void>(parse(text)); }));
    seconds += best;
    const double before = heap_in_use();
    const auto kept = parse(text);
    heap += heap_in_use() - before;
  }

  static double heap_in_use() {
    const struct mallinfo2 counts = mallinfo2();
    return static_cast<double>(counts.uordblks + counts.hblkhd);
  }
};

} // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> texts = damage::read_files(argc, argv);
  const auto tree = [](std::string_view text) { return lrk::concrete_tree<go::grammar>(text); };
  cost ours, theirs;
  double bytes = 0;
  for (const std::string& text : texts) {
    if (tree(text).error_count() != 0) {
      std::fputs("FAILED: a text is not Go\n", stderr);
      return 1;
    }
    ours.add(tree, text);
    theirs.add(peer::parse_afresh, text);
    bytes += static_cast<double>(text.size());
  }
  std::printf("%-40s %12s %12s\n", "", "tree-sitter", "lrk");
  std::printf("%-40s %12.1f %12.1f\n", "MB/s to a tree", bytes / theirs.seconds / 1e6,
              bytes / ours.seconds / 1e6);
  std::printf("%-40s %12.1f %12.1f\n", "Bytes of heap for a byte of text", theirs.heap / bytes,
              ours.heap / bytes);

  const typing::language typed{
      {R"(result, err := compute(items[i], Options{Name: "x"}))", "for i := 0; i < len(items); i++ {"},
      {"func (s *Server) handle(w io.Writer, names []string) (int, error) {", "func parse(text string) *Node {",
       "type Options struct {", "var names = map[string]int{}"},
      "if ok {",
      "}"};
  return typing::report(
      texts, typed, tree,
      [](lrk::concrete_node each) { return each.name() == "func_decl" || each.name() == "method_decl"; },
      {peer::contestant()});
}
