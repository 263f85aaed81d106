// All the trees of a text, shared and packed.
#pragma once

#include <lrk/errors/fork_policy.hpp>
#include <lrk/glr/forest_store.hpp>
#include <lrk/inspect/frozen.hpp>
#include <lrk/text/text_source.hpp>
#include <lrk/tree/syntax_tree.hpp>

namespace lrk {
namespace detail {

struct forest_store : forest_lists {
  kept_input input;
  std::vector<span> tokens;
  std::vector<std::size_t> passed{0}; ///< By level: where the last token before it ends that is not empty.
  // Copies, since a grammar read at run time may not live as long.
  model<heap_column> plain;
  std::optional<written_model<heap_column>> written;

  constexpr const model<heap_column>& rules() const { return written ? *written : plain; }
};

} // namespace detail

struct forest_reading;

/// A token, or a nonterminal with all the ways in which it derives one part of the text. It is valid until its
/// forest is moved or destroyed.
class forest_node {
public:
  constexpr forest_node(const detail::forest_store& store, int list) : store_(&store), list_(list) {}

  /// No other node of the forest has it.
  constexpr int id() const { return list_; }
  /// Its name.
  constexpr std::string_view symbol() const { return detail::name_of(store_->rules(), head().symbol); }
  /// If so, it has no readings.
  constexpr bool is_token() const { return store_->branch_count(list_) == 0; }
  /// From its first token to its last. Without tokens it lies, empty, where the token before it ends.
  constexpr lrk::span span() const {
    const auto begin = static_cast<std::size_t>(head().begin);
    if (is_token()) return store_->tokens[begin];
    const std::size_t end = store_->passed[static_cast<std::size_t>(head().end)];
    return {end == store_->passed[begin] ? end : store_->tokens[begin].begin, end};
  }
  /// That of its `span()`.
  constexpr std::string_view text() const { return store_->input.text().substr(span().begin, span().size()); }
  /// How many trees it has; the largest `std::uint64_t` if they are more.
  constexpr std::uint64_t count() const { return store_->trees_of(list_); }

  /// In the order in which `merge` takes them. Gives at most the first `most`.
  constexpr std::vector<forest_reading> readings(std::size_t most = ~std::size_t{0}) const;

  friend constexpr bool operator==(forest_node, forest_node) = default;

private:
  const detail::forest_store* store_;
  int list_;

  constexpr detail::forest_lists::head head() const { return store_->head_of(list_); }
};

/// One rule, and one way to divide the text among its symbols.
struct forest_reading {
  int rule = 0;
  std::vector<forest_node> children;
};

constexpr std::vector<forest_reading> forest_node::readings(std::size_t most) const {
  struct place {
    int list, branch;
  };
  std::vector<forest_reading> all;
  std::vector<place> path{{list_, 0}};
  while (!path.empty() && all.size() < most) {
    const auto [list, branch] = path.back();
    if (branch == store_->branch_count(list)) {
      path.pop_back();
      if (!path.empty()) ++path.back().branch;
    } else if (const int rest = store_->branch_of(list, branch).rest; rest >= 0) {
      path.push_back({rest, 0});
    } else {
      forest_reading& added = all.emplace_back();
      added.rule = store_->rules().origin_of(-1 - rest);
      for (const place step : path)
        if (const int child = store_->branch_of(step.list, step.branch).first; child != detail::no_link)
          added.children.emplace_back(*store_, child);
      ++path.back().branch;
    }
  }
  return all;
}

/// What `parse_forest` gives. The nodes lie in one array, so a forest of any depth is copied and destroyed
/// without recursion.
class syntax_forest {
  struct node_maker {
    const detail::forest_store* store;
    constexpr forest_node operator()(std::size_t index) const { return {*store, store->symbols.at[index]}; }
  };

public:
  constexpr explicit syntax_forest(detail::forest_store&& store) : store_(std::move(store)) {}

  /// Every node, each after its children unless `has_cycle()`.
  constexpr auto nodes() const {
    return detail::indexed_range(node_maker{&store_}, static_cast<std::size_t>(store_.symbols.size));
  }
  /// The start symbol's node.
  constexpr forest_node root() const { return {store_, store_.root}; }
  /// That of the root.
  constexpr std::uint64_t count() const { return root().count(); }
  /// Whether a node is among its own descendants. The trees then have no end, and no numbers.
  constexpr bool has_cycle() const { return store_.has_cycle; }

  /// One of the first `count()` trees, with the plain rules, as `parse_tree` gives them.
  constexpr syntax_tree tree(std::uint64_t index) const {
    if (has_cycle()) detail::refuse::saying("the forest has a cycle, so its trees have no numbers");
    if (index >= count()) detail::refuse::saying("there is no tree ", index, "; there are ", count());
    log_type log;
    list_tree(index, log);
    if (store_.written) log.unfold(store_.plain, *store_.written);
    return syntax_tree({log, store_.plain, detail::kept_input(store_.input)});
  }

private:
  using log_type = detail::move_log<detail::wide_index>;

  detail::forest_store store_;

  /// Logs the moves of tree `index`. A list's trees are numbered branch by branch; within a branch, the index
  /// divided by the count of the rest's trees chooses the first symbol's tree, and the remainder the rest's.
  constexpr void list_tree(std::uint64_t index, log_type& log) const {
    struct task {
      int list;
      std::uint64_t index;
    };
    for (std::vector<task> pending{{root().id(), index}}; !pending.empty();) {
      auto [list, left] = pending.back();
      pending.pop_back();
      if (list < 0) {
        log.reduce_by(-1 - list, 0);
      } else if (store_.branch_count(list) == 0) {
        log.shift_by(store_.head_of(list).symbol, {}, forest_node(store_, list).span());
      } else {
        int branch = 0;
        while (left >= store_.trees_of(store_.branch_of(list, branch)))
          left -= store_.trees_of(store_.branch_of(list, branch++));
        const auto [first, rest] = store_.branch_of(list, branch);
        pending.push_back({rest, left % store_.trees_of(rest)});
        if (first != detail::no_link) pending.push_back({first, left / store_.trees_of(rest)});
      }
    }
  }
};

namespace detail {

template <>
inline constexpr bool has_runtime_results<syntax_forest> = true;

template <class Syntax>
struct forest_sink : no_sink {
  forest_store& store;
  forest_copier<Syntax>* copier = nullptr;

  constexpr explicit forest_sink(forest_store& kept) : store(kept) {}

  constexpr bool shift(symbol_id, std::string_view, span where, state_id) {
    store.tokens.push_back(where);
    store.passed.push_back(where.empty() ? store.passed.back() : where.end);
    return true;
  }
};

/// `parser` may fork. `store` has the grammar.
template <class Parser>
constexpr result<syntax_forest> grow_forest(const Parser& parser, forest_store&& store, const any_text& text) {
  using sink = forest_sink<typename Parser::syntax_type>;
  core<Parser, sink, explaining<Parser>> parse(parser, store);
  auto& graph = parse.policy.forks.graph();
  forest_copier copier(parser.syntax, graph, store);
  parse.sink.copier = &copier;
  text_source<Parser, whole_text, false> source(parser, text.view());
  parse.policy.forks.begin(parse);
  parse.run(source);
  if (!parse.has_accepted()) return parse.policy.errors.template without_value<syntax_forest>();
  copier.finish(graph.nodes.at[graph.accepting()].edges);
  store.input = kept_input(text);
  return syntax_forest(std::move(store));
}

} // namespace detail
} // namespace lrk
