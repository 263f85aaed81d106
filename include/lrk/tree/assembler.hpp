// Builds a concrete tree from the moves of its parse.
#pragma once

#include <lrk/tree/comment_places.hpp>
#include <lrk/tree/gap_cutter.hpp>
#include <lrk/tree/run_joiner.hpp>

namespace lrk::detail {

/// It makes the leaves: the tokens of the log, and what lies between them. The `Joiner`, which is a
/// `run_joiner` or derives from one, makes the nodes above those.
template <class Joiner, class Cutter>
class tree_assembler {
  using index = node_writer::index;
  using tag = node_writer::tag;

public:
  comment_places comments;
  std::size_t next_deleted = 0; ///< The first of the log's that has no leaf yet.

  template <class Grammar>
  constexpr tree_assembler(const Grammar& grammar, std::string_view text, const repaired_log& log,
                           Joiner& joiner, Cutter& cutter)
      : comments(cutter.rules(), text), text_(text), terminal_count_(grammar.plain.terminal_count),
        symbol_count_(grammar.plain.symbol_count), cutter_(cutter), log_(log), joiner_(joiner),
        out_(joiner.out) {}

  constexpr void follow_moves() {
    std::size_t token = 0;
    for (const logged_move *next = log_.moves.first, *const end = log_.moves.top; next != end;) {
      const logged_move move = *next++;
      if (move.is_reduction())
        joiner_.reduce(move.subject());
      else if (LRK_DETAIL_UNLIKELY(move.is_giving_up()))
        give_up(next, end);
      else
        shift(move.is_shift() ? node_kind::token : node_kind::missing, move.subject(), log_.token_at(token++));
    }
  }

  /// Adds the rest of the text, and the root. The parse has ended with the moves, and accepted by `last_rule`.
  template <class Grammar>
  LRK_DETAIL_NOINLINE constexpr void finish(const Grammar& grammar, std::optional<rule_id> last_rule) {
    if (!last_rule) {
      if (out_.covered() != text_.size()) out_.add_leaf({node_kind::bad_text, error_token}, text_.size());
      return joiner_.close_root(node_kind::unfinished, grammar.plain.entry_symbol(grammar.entry));
    }
    LRK_DETAIL_ASSERT(joiner_.labels.top == joiner_.labels.first);
    const rule_id rule = grammar.written.origin_of(*last_rule);
    if (grammar.nodes.makes_node.at[rule]) joiner_.reopen_root();
    if (has_deleted_before(text_.size())) add_deleted(text_.size());
    add_trivia(text_.size());
    joiner_.close_root(node_kind::rule, rule);
  }

private:
  std::string_view text_;
  int terminal_count_, symbol_count_;
  Cutter& cutter_;
  const repaired_log& log_;
  Joiner& joiner_;
  node_writer& out_;

  /// Clips a span to the text that no leaf covers yet, since the user's own tokens may have any spans.
  LRK_DETAIL_INLINE constexpr span clipped(span where) const {
    const auto clip = [this](std::size_t offset, std::size_t least) {
      return offset < least ? least : offset < text_.size() ? offset : text_.size();
    };
    return {clip(where.begin, out_.covered()), clip(where.end, clip(where.begin, out_.covered()))};
  }

  LRK_DETAIL_INLINE constexpr void add_piece(int trivia, std::size_t end) {
    out_.add_leaf({node_kind::trivia, symbol_count_ + trivia}, end);
  }
  LRK_DETAIL_INLINE constexpr void add_trivia(std::size_t end) {
    if (out_.covered() == end) return;
    if (!cutter_.is_plain(text_, {out_.covered(), end}))
      add_named_trivia(end, [](std::size_t) { return true; });
    if (out_.covered() != end) add_piece(0, end);
  }
  template <class Wanted>
  LRK_DETAIL_NOINLINE constexpr void add_named_trivia(std::size_t end, const Wanted& wanted) {
    cutter_.cut(text_, {out_.covered(), end}, wanted,
                [this](int trivia, std::size_t stop) { add_piece(trivia, stop); });
  }

  constexpr bool has_deleted_before(std::size_t offset) const {
    return next_deleted != log_.deleted.size() && clipped(log_.deleted[next_deleted].where).begin < offset;
  }
  LRK_DETAIL_COLD constexpr void add_deleted(std::size_t end) {
    add_trivia(clipped(log_.deleted[next_deleted].where).begin);
    const index first = out_.open_count();
    for (; has_deleted_before(end); ++next_deleted) {
      const scanned_token& token = log_.deleted[next_deleted];
      const bool is_bad = token.kind == terminal_count_;
      add_trivia(clipped(token.where).begin);
      out_.add_leaf(is_bad ? tag(node_kind::bad_text, error_token) : tag(node_kind::token, token.kind),
                    clipped(token.where).end);
    }
    if (out_.open_count() != first + 1 || out_.kind_at(first) != node_kind::bad_text)
      out_.enclose(first, out_.open_count(), node_kind::deleted, error_token);
  }

  /// A repair has popped a symbol, and perhaps more in the moves at `next`.
  LRK_DETAIL_COLD constexpr void give_up(const logged_move*& next, const logged_move* end) {
    std::size_t count = 1;
    for (; next != end && next->is_giving_up(); ++next) ++count;
    joiner_.give_up(count);
  }

  LRK_DETAIL_INLINE constexpr void shift(node_kind kind, symbol_id terminal, span where) {
    std::size_t end = 0;
    if (!where.empty()) {
      if (LRK_DETAIL_UNLIKELY(has_deleted_before(where.begin))) add_deleted(where.begin);
      where = clipped(where);
      add_trivia(where.begin);
      end = where.end;
    } else {
      if (LRK_DETAIL_UNLIKELY(where.begin > out_.covered()))
        add_comments_before(terminal, clipped(where).begin);
      comments.pass(terminal, where.begin);
      end = out_.covered();
    }
    joiner_.begin_run();
    out_.add_leaf({kind, terminal, joiner_.labels.next()}, end);
    cutter_.pass(terminal);
  }
  /// An empty token lies right after the one before it, or after some of the comments up to `end`.
  LRK_DETAIL_NOINLINE constexpr void add_comments_before(symbol_id terminal, std::size_t end) {
    if (has_deleted_before(end)) end = clipped(log_.deleted[next_deleted].where).begin;
    if (end == out_.covered() || cutter_.is_plain(text_, {out_.covered(), end})) return;
    add_named_trivia(end,
                     [&](std::size_t comment) { return comments.precedes(comment, terminal, out_.covered()); });
  }
};

} // namespace lrk::detail
