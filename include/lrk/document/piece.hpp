// A piece of a document, at each stage of its making.
#pragma once

#include <lrk/document/parsed_piece.hpp>
#include <lrk/document/tree_piece.hpp>
#include <lrk/tree/comment_places.hpp>
#include <lrk/tree/labeller.hpp>

namespace lrk::detail {

/// Labels are handed down from later moves, so these depend on the pieces after it.
struct piece_labels {
  std::vector<labelled_symbol> at_start, at_end; ///< Of the stack.
  std::vector<int> found;                        ///< As `node_labels`.
};

/// What the assembler carries from one piece to the next. Its offsets count from where that begins, and so
/// wrap around.
struct assembler_state {
  std::size_t covered = 0;
  std::vector<scanned_token> deleted; ///< Those that have no leaf yet.
  comment_places::open_blocks blocks;
  mode_stack<0> modes;

  bool operator==(const assembler_state&) const = default;
};

struct built_piece : tree_piece {
  std::size_t built_at = 0; ///< The offset of the piece's start then.
  assembler_state before, after;
};

/// An edit makes a new list of these, which shares with the old one all that it can.
struct document_piece {
  std::shared_ptr<parsed_piece> parsed;
  std::size_t offset = 0; ///< Of its start, in the text that the list is for.
  bool is_new = true;     ///< If not, the offsets in `parsed` are yet to follow the edit.
  std::shared_ptr<const piece_labels> labels{};
  std::shared_ptr<const built_piece> built{};
};
using document_pieces = std::vector<document_piece>;

} // namespace lrk::detail
