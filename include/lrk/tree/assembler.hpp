// Builds a concrete tree from the moves of its parse.
#pragma once

#include <lrk/grammar/written_model.hpp>
#include <lrk/tree/concrete_tree.hpp>
#include <lrk/tree/gap_cutter.hpp>

namespace lrk::detail {

/// The nodes that have no parent yet are *open*, and each symbol on the parser's stack is a run of them. A
/// helper only joins runs, which makes lists flat. Trivia and deleted tokens are *extras*: they join the run
/// before the next token, so a rule never ends with one.
///
/// `Written` is the grammar whose rules the moves have, which is `Plain` unless those are written out.
template <class Plain, class Written, class Cutter>
class tree_assembler {
  using index = concrete_index;
  using node_type = stored_node<index>;
  using places = stack<index, 64>;

public:
  constexpr tree_assembler(concrete_store& tree, const Plain& plain, const Written& written, Cutter& cutter,
                           const repaired_log& log)
      : tree_(tree), text_(tree.input.text()), plain_(plain), written_(written), cutter_(cutter), log_(log) {}

  constexpr void build(symbol_id root, bool has_accepted) {
    const std::size_t most = log_.move_count() + log_.token_count() + 2; // Unless gaps hold several trivia.
    tree_.nodes.reserve(most);
    tree_.children.reserve(most);
    tree_.leaves.reserve(2 * log_.token_count() + 1);
    std::size_t token = 0;
    for (const logged_move *next = log_.moves.first, *const end = log_.moves.top; next != end;) {
      const logged_move move = *next++;
      if (move.is_reduction())
        reduce(move.subject());
      else if (move.kind() == logged_move::given_up)
        give_up(next, end);
      else
        shift(move.is_shift() ? node_kind::token : node_kind::missing, move.subject(), log_.token_at(token++));
    }
    add_root(root, has_accepted);
  }

private:
  concrete_store& tree_;
  std::string_view text_;
  const Plain& plain_;
  const Written& written_;
  Cutter& cutter_;
  const repaired_log& log_;
  std::size_t next_deleted_ = 0;
  places open_;
  places runs_; ///< Where each begins.
  places form_runs_;
  index covered_ = 0;

  constexpr node_type& open(index place) const { return tree_.nodes[open_.first[place]]; }
  constexpr bool is_extra(index place) const { return open(place).kind >= node_kind::trivia; }
  constexpr bool is_extra_or_empty(index place) const { return is_extra(place) || !open(place).has_leaves; }
  constexpr index node_count() const { return static_cast<index>(tree_.nodes.size()); }
  constexpr index open_count() const { return static_cast<index>(open_.size()); }
  /// Clips a span to the text that no leaf covers yet, since the user's own tokens may have any spans.
  constexpr span clipped(span where) const {
    const auto clip = [this](std::size_t offset, std::size_t least) {
      return offset < least ? least : offset < text_.size() ? offset : text_.size();
    };
    return {clip(where.begin, covered_), clip(where.end, clip(where.begin, covered_))};
  }

  // Nodes are written in place, member by member. To copy a finished one, the processor would have to wait for
  // the stores that made it.
  LRK_DETAIL_INLINE constexpr void add_leaf(node_kind kind, int name, std::size_t end) {
    open_.push(node_count());
    tree_.leaves.emplace_back(node_count());
    node_type& leaf = tree_.nodes.emplace_back();
    leaf.begin = covered_;
    leaf.end = covered_ = static_cast<index>(end);
    leaf.name = name;
    leaf.kind = kind;
    leaf.has_leaves = true;
  }
  LRK_DETAIL_INLINE constexpr void add_trivia(std::size_t end) {
    if (covered_ != end)
      cutter_.cut(text_, {covered_, end}, [this](int number, std::size_t stop) {
        add_leaf(node_kind::trivia, plain_.symbol_count + number, stop);
      });
  }
  constexpr bool has_deleted_before(std::size_t offset) const {
    return next_deleted_ != log_.deleted.size() && clipped(log_.deleted[next_deleted_].where).begin < offset;
  }
  LRK_DETAIL_COLD constexpr void add_deleted(std::size_t end) {
    add_trivia(clipped(log_.deleted[next_deleted_].where).begin);
    const index first = open_count();
    for (; has_deleted_before(end); ++next_deleted_) {
      const scanned_token& token = log_.deleted[next_deleted_];
      const bool is_bad = token.kind == plain_.terminal_count;
      add_trivia(clipped(token.where).begin);
      add_leaf(is_bad ? node_kind::bad_text : node_kind::token, is_bad ? error_token : token.kind,
               clipped(token.where).end);
    }
    if (open_count() != first + 1 || open(first).kind != node_kind::bad_text)
      enclose(first, open_count(), node_kind::deleted, error_token, 0);
  }

  /// A repair has popped a symbol, and perhaps more in the moves at `next`. Puts them all under one error node.
  LRK_DETAIL_COLD constexpr void give_up(const logged_move*& next, const logged_move* end) {
    for (; next != end && next->kind() == logged_move::given_up; ++next) runs_.pop();
    index first = *--runs_.top, last = open_count();
    while (last != first && is_extra(last - 1)) --last;
    if (first = without_first_extras(first, last); first != last)
      enclose(first, last, node_kind::deleted, error_token, 0);
  }

  /// An empty token lies right after the one before it.
  LRK_DETAIL_INLINE constexpr void shift(node_kind kind, symbol_id terminal, span where) {
    if (!where.empty()) {
      if (LRK_DETAIL_UNLIKELY(has_deleted_before(where.begin))) add_deleted(where.begin);
      add_trivia(clipped(where).begin);
    }
    runs_.push(open_count());
    add_leaf(kind, terminal, where.empty() ? covered_ : clipped(where).end);
    cutter_.pass(terminal);
  }

  LRK_DETAIL_INLINE constexpr void reduce(rule_id rule) {
    const auto length = static_cast<std::size_t>(written_.rule_length(rule));
    if constexpr (requires { written_.steps; })
      if (written_.has_steps(rule)) return reduce_form(rule, length);
    reduce_run(runs_, length, open_count(), written_.origin_of(rule));
  }

  /// Joins the last `length` of the `runs`, which end at `last`.
  LRK_DETAIL_INLINE constexpr void reduce_run(places& runs, std::size_t length, index last, rule_id rule) {
    if (length == 0) runs.push(index(last));
    if (length > 1) runs.pop(length - 1);
    if (plain_.is_helper(rule)) return;
    index& first = runs.top[-1];
    while (last != first && LRK_DETAIL_UNLIKELY(is_extra(last - 1))) --last;
    if (last - first > 1 && is_extra_or_empty(first)) first = without_first_extras(first, last);
    enclose(first, last, node_kind::rule, plain_.rule_lhs.at[rule], rule);
  }

  /// Replays the steps of a written-out rule, which are the plain parser's moves. A step may enclose nodes in
  /// the middle and so shift those after them; the runs are therefore counted from the end meanwhile.
  constexpr void reduce_form(rule_id form, std::size_t length) {
    for (index* run = runs_.top - length; run != runs_.top; ++run) *run = open_count() - *run;
    const index* next = runs_.top - length;
    written_.replay(
        form, [&](symbol_id) { form_runs_.push(open_count() - *next++); },
        [&](rule_id rule) {
          reduce_run(form_runs_, static_cast<std::size_t>(plain_.rule_length(rule)),
                     open_count() - (next == runs_.top ? 0 : *next), rule);
        });
    runs_.pop(length);
    runs_.push(index(*--form_runs_.top));
  }

  /// A rule that begins with something empty has the extras before its first token among its nodes. They are
  /// moved before the empty ones, and left out.
  constexpr index without_first_extras(index first, index last) {
    index next = first;
    for (; next != last && is_extra_or_empty(next); ++next)
      if (is_extra(next)) move_back(next, first++);
    for (index empty = first; next != last && empty != next; ++empty)
      place_empty(open(empty), open(next).begin);
    return first;
  }
  /// It recurses no deeper than the grammar's empty rules nest.
  constexpr void place_empty(node_type& node, index offset) {
    node.begin = node.end = offset;
    for (index i = 0; i != node.count; ++i) place_empty(tree_.nodes[tree_.children[node.first + i]], offset);
  }
  constexpr void move_back(index from, index to) {
    for (; from != to; --from) std::swap(open_.first[from - 1], open_.first[from]);
  }

  /// Replaces the open nodes [first, last) by their parent.
  LRK_DETAIL_INLINE constexpr void enclose(index first, index last, node_kind kind, int name, rule_id rule) {
    const index number = node_count();
    node_type& parent = tree_.nodes.emplace_back();
    parent.first = static_cast<index>(tree_.children.size());
    parent.count = last - first;
    parent.rule = rule;
    parent.name = name;
    parent.kind = kind;
    parent.end = last == 0 ? 0 : open(last - 1).end;
    parent.begin = first == last ? parent.end : open(first).begin;
    if (first == last) {
      open_.push(index(number));
      return move_back(open_count() - 1, first);
    }
    for (index place = first; place != last; ++place) {
      node_type& child = open(place);
      child.parent = number;
      parent.has_leaves |= child.has_leaves;
      tree_.children.emplace_back(open_.first[place]);
    }
    open_.first[first] = number;
    for (index after = last; after != open_count(); ++after) open_.first[++first] = open_.first[after];
    open_.pop(parent.count - 1);
  }

  /// The start symbol's node is opened again, to take the extras at both ends.
  constexpr void add_root(symbol_id root, bool has_accepted) {
    const node_type start = has_accepted ? tree_.nodes.back() : node_type{};
    if (has_accepted) {
      open_.pop();
      tree_.nodes.pop_back();
      for (index child = 0; child != start.count; ++child)
        open_.push(index(tree_.children[start.first + child]));
      tree_.children.resize(start.first);
    }
    if (has_deleted_before(text_.size())) add_deleted(text_.size());
    if (has_accepted)
      add_trivia(text_.size());
    else if (covered_ != text_.size())
      add_leaf(node_kind::bad_text, error_token, text_.size());
    enclose(0, open_count(), has_accepted ? node_kind::rule : node_kind::unfinished, root, start.rule);
  }
};

} // namespace lrk::detail
