// tree-sitter's parser of Go, as the peer.
#pragma once

#include <memory>

#include <tree_sitter/api.h>

#include "typing.hpp"

extern "C" const TSLanguage* tree_sitter_go();

namespace peer {

using tree = std::shared_ptr<TSTree>;

inline tree parse(std::string_view text) {
  static const std::unique_ptr<TSParser, decltype(&ts_parser_delete)> parser(ts_parser_new(), ts_parser_delete);
  if (ts_parser_language(parser.get()) == nullptr) ts_parser_set_language(parser.get(), tree_sitter_go());
  return {ts_parser_parse_string(parser.get(), nullptr, text.data(), static_cast<std::uint32_t>(text.size())),
          ts_tree_delete};
}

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
            return [made = parse(text)] { return functions_in(made); };
          }};
}

} // namespace peer
