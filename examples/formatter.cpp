// A formatter for JSON with comments. It keeps every comment, and formats broken text too, without changing its
// tokens.
//
//   formatter FILE    prints the file formatted; exits with 1 if it has errors, which it shows
#include <algorithm>
#include <cstdio>
#include <string>

#include <lrk/file.hpp>
#include <lrk/tree.hpp>

namespace {

// clang-format off
struct json : lrk::grammar<
    lrk::skip<R"([ \t\r\n]+)">,
    lrk::trivia<"LINE_COMMENT", R"(//[^\r\n]*)">,
    lrk::trivia<"BLOCK_COMMENT", R"(/\*([^*]|\*+[^*/])*\*+/)">,
    lrk::token<"STRING", R"re("([^"\\\r\n]|\\.)*")re">,
    lrk::token<"NUMBER", R"(-?\d+(\.\d+)?([eE][-+]?\d+)?)">,
    lrk::rule<"value -> object | array | STRING | NUMBER | 'true' | 'false' | 'null'">,
    lrk::rule<"object -> '{' (member % ',')? '}'">,
    lrk::rule<"member -> STRING ':' value">,
    lrk::rule<"array -> '[' (value % ',')? ']'">> {};
// clang-format on

class formatter {
public:
  /// A missing token prints nothing, but shapes the layout as if it were there. A deleted one is only printed.
  void add(lrk::concrete_node leaf) {
    const std::string_view symbol = leaf.parent()->is_error() && leaf.is_token() ? "error" : leaf.symbol();
    if (symbol.empty())
      return static_cast<void>(had_line_end_ = leaf.text().find_first_of("\r\n") != std::string_view::npos);
    if (symbol == "'}'" || symbol == "']'") {
      --depth_;
      next_ = is_just_open_ ? gap::none : gap::line;
    }
    if ((symbol == "','" || symbol == "':'") && !must_end_line_) next_ = gap::none;

    const gap after_comment = std::max(next_, gap::space);
    if (leaf.is_trivia()) next_ = had_line_end_ ? gap::line : gap::space;
    if (!leaf.is_missing()) print(leaf.text());
    is_just_open_ = symbol == "'{'" || symbol == "'['";
    depth_ += is_just_open_ ? 1 : 0;
    next_ = leaf.is_trivia()                   ? after_comment
            : is_just_open_ || symbol == "','" ? gap::line
            : leaf.is_missing()                ? std::max(next_, gap::space)
                                               : gap::space;
    // An unclosed string would swallow whatever followed it on its line.
    must_end_line_ =
        must_end_line_ || symbol == "LINE_COMMENT" || (leaf.is_error() && leaf.text().starts_with('"'));
  }

  std::string text() const { return text_.empty() || text_.ends_with('\n') ? text_ : text_ + '\n'; }

private:
  enum class gap { none, space, line };
  static constexpr std::size_t deepest = 40; ///< So that the output is linear in the input.

  std::string text_;
  std::size_t depth_ = 0;
  gap next_ = gap::none;
  bool is_just_open_ = false, had_line_end_ = false, must_end_line_ = false;

  void print(std::string_view piece) {
    if (!text_.empty() && (next_ == gap::line || must_end_line_))
      text_.append("\n").append(2 * std::min(depth_, deepest), ' ');
    else if (!text_.empty() && next_ == gap::space)
      text_ += ' ';
    text_ += piece;
    had_line_end_ = must_end_line_ = false;
  }
};

} // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::fputs("usage: formatter FILE\n", stderr);
    return 2;
  }
  const lrk::file_text file = lrk::read_file(argv[1]);
  if (!file) {
    std::fprintf(stderr, "%s: %s\n", argv[1], file.error().c_str());
    return 1;
  }

  const lrk::concrete_syntax_tree tree = lrk::concrete_tree<json>(*file);
  formatter layout;
  for (const lrk::concrete_node leaf : tree.leaves()) layout.add(leaf);
  const std::string text = layout.text();
  std::fwrite(text.data(), 1, text.size(), stdout);
  for (const lrk::error& problem : tree.errors())
    std::fputs(lrk::to_string(problem, *file, argv[1]).c_str(), stderr);
  return tree.errors().empty() ? 0 : 1;
}
