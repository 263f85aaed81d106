// tree-sitter's parser of Go, as the peer.
#pragma once

#include <memory>

#include <tree_sitter/api.h>

#include "typing.hpp"

extern "C" const TSLanguage* tree_sitter_go();

namespace peer {

using tree = std::shared_ptr<TSTree>;

inline tree parse(std::string_view text, const TSTree* edited) {
  static const std::unique_ptr<TSParser, decltype(&ts_parser_delete)> parser(ts_parser_new(), ts_parser_delete);
  if (ts_parser_language(parser.get()) == nullptr) ts_parser_set_language(parser.get(), tree_sitter_go());
  return {ts_parser_parse_string(parser.get(), edited, text.data(), static_cast<std::uint32_t>(text.size())),
          ts_tree_delete};
}

inline tree parse_afresh(std::string_view text) { return parse(text, nullptr); }

/// It does what an editor must for each key: it changes the text, tells the tree, and parses with that.
class document {
public:
  explicit document(std::string_view text) : text_(text), tree_(parse_afresh(text)) {}

  /// It moves the `point` past the key.
  void type(std::size_t offset, TSPoint& point, char key) {
    const auto byte = static_cast<std::uint32_t>(offset);
    const TSPoint before = point;
    point = key == '\n' ? TSPoint{point.row + 1, 0} : TSPoint{point.row, point.column + 1};
    text_.insert(offset, 1, key);
    const TSInputEdit edit{byte, byte, byte + 1, before, before, point};
    ts_tree_edit(tree_.get(), &edit);
    tree_ = parse(text_, tree_.get());
  }
  bool has_error() const { return ts_node_has_error(ts_tree_root_node(tree_.get())); }

private:
  std::string text_;
  tree tree_;
};

inline std::vector<lrk::span> functions_in(const tree& whole) {
  std::vector<lrk::span> spans;
  TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(whole.get()));
  for (bool goes_on = true; goes_on;) {
    const TSNode each = ts_tree_cursor_current_node(&cursor);
    if (const std::string_view type = ts_node_type(each);
        type == "function_declaration" || type == "method_declaration")
      spans.push_back({ts_node_start_byte(each), ts_node_end_byte(each)});
    if (ts_tree_cursor_goto_first_child(&cursor)) continue;
    while (goes_on && !ts_tree_cursor_goto_next_sibling(&cursor)) goes_on = ts_tree_cursor_goto_parent(&cursor);
  }
  ts_tree_cursor_delete(&cursor);
  return spans;
}

inline typing::contestant contestant() {
  return {"tree-sitter", [](std::string_view text) -> typing::parsed {
            return [made = parse_afresh(text)] { return functions_in(made); };
          }};
}

} // namespace peer
