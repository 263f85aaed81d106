// A text, its pieces and its tree, which change together or not at all.
#pragma once

#include <string>

#include <lrk/document/revision.hpp>
#include <lrk/document/tree_difference.hpp>

namespace lrk::detail {

/// An edit parses about this many bytes, and visits a record for every so many of the rest.
inline constexpr std::size_t default_piece_size = 2048;

class document_core {
public:
  /// `grammar` keeps alive what the `maker` refers to.
  document_core(std::unique_ptr<const piece_maker> maker, kept_alive grammar, std::string_view text,
                std::size_t piece_bytes)
      : grammar_(std::move(grammar)), maker_(std::move(maker)),
        piece_size_(maker_->reads_context ? most_tree_bytes / 4 : piece_bytes),
        tree_(concrete_store(maker_->nodes, copy_of(text))), lines_(tree_.text()) {
    revision made(*maker_, tree_.text(), {}, {}, piece_size_, tree_.store_.grammar);
    kept_alive share = prepare(made);
    commit(made, std::move(share), {});
  }

  const concrete_syntax_tree& tree() const { return tree_; }
  const line_index& lines() const { return lines_; }

  span replace(span where, std::string_view added) {
    const std::string_view text = tree_.text();
    if (where.begin > where.end || where.end > text.size())
      refuse::saying("the span from ", std::to_string(where.begin), " to ", std::to_string(where.end),
                     " is not within the document's ", std::to_string(text.size()), " bytes");
    check_text_size(text.size() - where.size() + added.size());
    for (; !where.empty() && added.starts_with(text[where.begin]); ++where.begin) added.remove_prefix(1);
    for (; !where.empty() && added.ends_with(text[where.end - 1]); --where.end) added.remove_suffix(1);
    if (where.empty() && added.empty() && !maker_->reads_context) return where;

    const text_edit edit{where, added.size()};
    text_change change(*this, where, added);
    const document_pieces none;
    revision made(*maker_, tree_.text(), maker_->reads_context ? none : pieces_, edit, piece_size_,
                  tree_.store_.grammar);
    const span changed = changed_span(*nodes_, *made.tree, edit, made.rebuilt);
    kept_alive share = prepare(made);
    lines_.follow_edit(tree_.text(), where, edit.added); // Nothing after it can fail.
    change.keep();
    commit(made, std::move(share), edit);
    return changed;
  }

  /// The text from the word on plays no part, so the parse begins at the first piece that has read any of that.
  expectations expected_at(std::size_t offset) const {
    const std::string_view text = tree_.text();
    if (offset > text.size())
      refuse::saying("offset ", std::to_string(offset), " is not within the document's ",
                     std::to_string(text.size()), " bytes");
    const std::size_t start = maker_->reads_bytes ? 0 : byte_order_mark(text);
    span typed = word_at(tree_, std::max(offset, start));
    typed.begin = std::max(typed.begin, start);
    std::size_t first = 0;
    while (!maker_->reads_context && pieces_[first].parsed->read.end < typed.begin) ++first;
    if (first != 0) --first; // Completion looks at the moves since the last token.
    for (std::size_t distance = 1;; first = earlier_piece(pieces_, first, distance))
      if (std::optional<expectations> found = maker_->expect(text, pieces_[first].parsed->start, typed))
        return std::move(*found);
  }

private:
  /// Edits the text, and undoes that in its destructor unless it is told to `keep` it.
  class text_change {
  public:
    text_change(document_core& edited, span where, std::string_view added)
        : bytes_(edited.tree_.store_.input.bytes()),
          removed_(edited.tree_.text().substr(where.begin, where.size())),
          added_{where.begin, where.begin + added.size()} {
      const std::string copy(added); // It may be a part of the text.
      if (const std::size_t size = bytes_.size() - where.size() + added.size(); size > bytes_.capacity()) {
        bytes_.reserve(with_room(size));
        edited.lines_.input_ = kept_input(edited.tree_.text());
      }
      splice(bytes_, where, copy);
    }
    text_change(const text_change&) = delete;
    text_change& operator=(const text_change&) = delete;
    ~text_change() {
      if (!is_kept_) splice(bytes_, added_, removed_);
    }
    void keep() { is_kept_ = true; }

  private:
    std::vector<char>& bytes_;
    std::string removed_;
    span added_;
    bool is_kept_ = false;
  };

  kept_alive grammar_;
  std::unique_ptr<const piece_maker> maker_;
  std::size_t piece_size_;
  concrete_syntax_tree tree_; ///< It has the text.
  line_index lines_;
  document_pieces pieces_;
  std::shared_ptr<const pieced_tree> nodes_;

  static std::size_t with_room(std::size_t size) { return size + size / 4 + 64; }
  static kept_input copy_of(std::string_view text) {
    kept_input copy;
    copy.bytes().reserve(with_room(text.size()));
    copy.append(text);
    return copy;
  }

  /// Allocates all that `commit` needs. It gives what a copy of the tree will keep alive.
  kept_alive prepare(const revision& made) {
    std::size_t errors = 0;
    for (const document_piece& each : made.pieces) errors += each.parsed->errors.size();
    tree_.store_.errors.reserve(std::min(errors, maker_->most_errors));
    return kept_alive::of(std::pair(grammar_, made.tree));
  }

  void commit(revision& made, kept_alive share, const text_edit& edit) noexcept {
    pieces_ = std::move(made.pieces);
    nodes_ = std::move(made.tree);
    tree_.grammar_ = std::move(share);
    concrete_store& store = tree_.store_;
    store.pieces = nodes_.get();
    store.errors.clear();
    store.error_count = 0;
    for (document_piece& each : pieces_) {
      if (!each.is_new) each.parsed->follow(edit);
      store.error_count += each.parsed->errors.size();
      for (const error& problem : each.parsed->errors) {
        if (store.errors.size() == maker_->most_errors) break;
        store.errors.push_back(problem);
        error_access::fields_of(store.errors.back()).start = position_of(problem.offset());
      }
    }
  }
  /// To a lexer of bytes, a byte-order mark is a character like any other.
  position position_of(std::size_t offset) const {
    position found = lines_.position_of(offset, column_unit::code_point);
    if (maker_->reads_bytes && found.line == 1 && offset != 0 && byte_order_mark(tree_.text()) != 0)
      ++found.column;
    return found;
  }
};

} // namespace lrk::detail
