// Builds a concrete tree from the moves of its parse.
#pragma once

#include <lrk/tree/comment_places.hpp>
#include <lrk/tree/gap_cutter.hpp>
#include <lrk/tree/labeller.hpp>
#include <lrk/tree/node_writer.hpp>

namespace lrk::detail {

/// Each symbol on the parser's stack is a *run* of the writer's open nodes. A helper or a hidden rule only
/// joins runs, which makes lists flat. Extras join the run before the next token, so a rule never ends with
/// one.
///
/// `Written` is the grammar whose rules the moves have, which is `Plain` unless those are written out.
template <class Plain, class Written, class Cutter>
class tree_assembler {
  using index = node_writer::index;
  using tag = node_writer::tag;
  using places = stack<index, 64>;

public:
  constexpr tree_assembler(concrete_store& tree, const Plain& plain, const Written& written, Cutter& cutter,
                           const repaired_log& log)
      : tree_(tree), text_(tree.input.text()), plain_(plain), written_(written), cutter_(cutter), log_(log),
        makes_node_(tree.grammar.makes_node.at), labels_(log, tree.grammar, plain, written),
        comments_(cutter.rules(), text_),
        out_(log.move_count() + log.token_count() + 2, 2 * log.token_count() + 1) {}

  constexpr void build(symbol_id root, bool has_accepted) {
    std::size_t token = 0;
    for (const logged_move *next = log_.moves.first, *const end = log_.moves.top; next != end;) {
      const logged_move move = *next++;
      if (move.is_reduction())
        reduce(move.subject());
      else if (LRK_DETAIL_UNLIKELY(move.is_giving_up()))
        give_up(next, end);
      else
        shift(move.is_shift() ? node_kind::token : node_kind::missing, move.subject(), log_.token_at(token++));
    }
    has_accepted ? finish() : leave_unfinished(root);
    out_.copy_to(tree_);
  }

private:
  concrete_store& tree_;
  std::string_view text_;
  const Plain& plain_;
  const Written& written_;
  Cutter& cutter_;
  const repaired_log& log_;
  const int* makes_node_;
  labeller<Plain, Written> labels_;
  comment_places comments_;
  node_writer out_;
  std::size_t next_deleted_ = 0;
  places runs_; ///< Where each begins.
  places form_runs_;

  /// Clips a span to the text that no leaf covers yet, since the user's own tokens may have any spans.
  LRK_DETAIL_INLINE constexpr span clipped(span where) const {
    const auto clip = [this](std::size_t offset, std::size_t least) {
      return offset < least ? least : offset < text_.size() ? offset : text_.size();
    };
    return {clip(where.begin, out_.covered()), clip(where.end, clip(where.begin, out_.covered()))};
  }

  LRK_DETAIL_INLINE constexpr void add_piece(int trivia, std::size_t end) {
    out_.add_leaf({node_kind::trivia, plain_.symbol_count + trivia}, end);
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
    return next_deleted_ != log_.deleted.size() && clipped(log_.deleted[next_deleted_].where).begin < offset;
  }
  LRK_DETAIL_COLD constexpr void add_deleted(std::size_t end) {
    add_trivia(clipped(log_.deleted[next_deleted_].where).begin);
    const index first = out_.open_count();
    for (; has_deleted_before(end); ++next_deleted_) {
      const scanned_token& token = log_.deleted[next_deleted_];
      const bool is_bad = token.kind == plain_.terminal_count;
      add_trivia(clipped(token.where).begin);
      out_.add_leaf(is_bad ? tag(node_kind::bad_text, error_token) : tag(node_kind::token, token.kind),
                    clipped(token.where).end);
    }
    if (out_.open_count() != first + 1 || out_.kind_at(first) != node_kind::bad_text)
      out_.enclose(first, out_.open_count(), node_kind::deleted, error_token);
  }

  /// A repair has popped a symbol, and perhaps more in the moves at `next`. Puts them all under one error node.
  LRK_DETAIL_COLD constexpr void give_up(const logged_move*& next, const logged_move* end) {
    for (; next != end && next->is_giving_up(); ++next) runs_.pop();
    index first = *--runs_.top, last = out_.open_count();
    out_.trim(first, last);
    if (first != last) out_.enclose(first, last, node_kind::deleted, error_token);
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
      comments_.pass(terminal, where.begin);
      end = out_.covered();
    }
    runs_.push(out_.open_count());
    out_.add_leaf({kind, terminal, labels_.next()}, end);
    cutter_.pass(terminal);
  }
  /// An empty token lies right after the one before it, or after some of the comments up to `end`.
  LRK_DETAIL_NOINLINE constexpr void add_comments_before(symbol_id terminal, std::size_t end) {
    if (has_deleted_before(end)) end = clipped(log_.deleted[next_deleted_].where).begin;
    if (end == out_.covered() || cutter_.is_plain(text_, {out_.covered(), end})) return;
    add_named_trivia(
        end, [&](std::size_t comment) { return comments_.precedes(comment, terminal, out_.covered()); });
  }

  /// Of a form's steps, only the last can make a node, unless the grammar inlines rules.
  LRK_DETAIL_INLINE constexpr void reduce(rule_id rule) {
    const auto length = static_cast<std::size_t>(written_.rule_length(rule));
    if constexpr (has_forms<Written>) {
      if (LRK_DETAIL_UNLIKELY(plain_.inlined.size != 0) && written_.has_steps(rule))
        return reduce_form(rule, length);
      rule = written_.rule_origin.at[rule];
    }
    reduce_run(runs_, length, out_.open_count(), rule);
  }

  /// Joins the last `length` of the `runs`, which end at `last`.
  LRK_DETAIL_INLINE constexpr void reduce_run(places& runs, std::size_t length, index last, rule_id rule) {
    runs.push(index(last)); // It stays only for an empty rule.
    runs.pop(length);
    if (!makes_node_[rule]) return;
    index first = runs.top[-1];
    out_.trim(first, last);
    runs.top[-1] = first;
    out_.enclose(first, last, node_kind::rule, rule, labels_.next());
  }

  /// Replays the steps of a written-out rule, which are the plain parser's moves. A step may enclose nodes in
  /// the middle and so shift those after them; the runs are therefore counted from the end meanwhile.
  LRK_DETAIL_NOINLINE constexpr void reduce_form(rule_id form, std::size_t length) {
    for (index* run = runs_.top - length; run != runs_.top; ++run) *run = out_.open_count() - *run;
    const index* next = runs_.top - length;
    const auto take = [&](symbol_id) { form_runs_.push(out_.open_count() - *next++); };
    written_.replay(form, take, [&](rule_id rule) {
      reduce_run(form_runs_, static_cast<std::size_t>(plain_.rule_length(rule)),
                 out_.open_count() - (next == runs_.top ? 0 : *next), rule);
    });
    runs_.pop(length);
    runs_.push(index(*--form_runs_.top));
  }

  /// The root takes the extras at both ends. So the start symbol's node, unless that is hidden, is opened
  /// again.
  LRK_DETAIL_NOINLINE constexpr void finish() {
    LRK_DETAIL_ASSERT(log_.moves.top[-1].is_reduction() && runs_.size() == 1 && labels_.is_used_up());
    const rule_id rule = written_.origin_of(log_.moves.top[-1].subject());
    if (makes_node_[rule]) out_.reopen();
    if (has_deleted_before(text_.size())) add_deleted(text_.size());
    add_trivia(text_.size());
    out_.enclose(0, out_.open_count(), node_kind::rule, rule);
  }
  LRK_DETAIL_COLD constexpr void leave_unfinished(symbol_id root) {
    if (out_.covered() != text_.size()) out_.add_leaf({node_kind::bad_text, error_token}, text_.size());
    out_.enclose(0, out_.open_count(), node_kind::unfinished, root);
  }
};

} // namespace lrk::detail
