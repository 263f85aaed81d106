// Nodes whose names and fields the compiler checks against the grammar.
#pragma once

#include <lrk/calls/concrete.hpp>
#include <lrk/support/edit_distance.hpp>
#include <lrk/tree/field_counter.hpp>

namespace lrk {

namespace detail {

template <class Message>
auto node_mistake() {
  static_assert(
      sizeof(Message*) == 0,
      "lrk: the grammar has no such node or field; correct its spelling, and write a literal with its single quotes");
}
template <class Text>
struct node_report : some_mistake {
  using raised = decltype(node_mistake<message_type<Text>>());
};

/// Suggests the nearest of the names that it is offered.
class name_suggestion {
public:
  constexpr explicit name_suggestion(std::string_view wrong) : wrong_(wrong) {}

  constexpr void offer(std::string_view name) {
    if (budget_ <= 0) return;
    if (const int distance = edit_distance(wrong_, name, least_, budget_); distance < least_) {
      nearest_ = name;
      least_ = distance;
    }
  }
  constexpr message& write(message& out) const {
    return nearest_.empty() ? out : out << "; the nearest is " << nearest_;
  }

private:
  std::string_view wrong_, nearest_;
  int least_ = 100, budget_ = 20'000;
};

/// What the grammar with this key knows of the nodes with a name.
template <class Key, fixed_string Name>
struct named_nodes {
  static constexpr const auto& grammar = productions_source<Key>::grammar();
  static constexpr const auto& table = frozen<node_table_of<Key>>;
  static constexpr int no_kind = -1;

  /// Whether a tree can have a node of this symbol.
  static constexpr bool is_shown(symbol_id symbol) {
    if (symbol <= grammar.terminal_count) return symbol > error_token && symbol < grammar.terminal_count;
    if (symbol >= grammar.symbol_count) return symbol != grammar.symbol_count;
    return symbol == grammar.start || grammar.find_entry(name_of(table, symbol)) != no_entry ||
           table.makes_node.at[grammar.rules_of.at[grammar.rules_start.at[symbol]]];
  }
  static constexpr int kind = [] {
    for (symbol_id symbol = 0; symbol < table.kinds.size; ++symbol)
      if (without_arguments(name_of(table, symbol)) == Name.view() && is_shown(symbol))
        return table.kinds.at[symbol];
    return no_kind;
  }();

  static constexpr field_count count_of(std::string_view label) {
    for (int number = 1; number <= table.label_count(); ++number)
      if (table.label_name(number) == label) return field_counter(grammar, table, number).count_in(kind);
    return {};
  }
};

template <class Nodes, fixed_string Name>
struct unknown_node_text {
  static constexpr message text = [] {
    name_suggestion nearest(Name.view());
    for (symbol_id symbol = 0; symbol < Nodes::table.kinds.size; ++symbol) {
      const std::string_view name = without_arguments(name_of(Nodes::table, symbol));
      if (name == Name.view()) return message() << name << " is hidden, and makes no node";
      if (Nodes::is_shown(symbol)) nearest.offer(name);
    }
    message out;
    return nearest.write(out << "no node is named " << Name.view());
  }();
};

template <class Nodes, fixed_string Name, fixed_string Label>
struct unknown_field_text {
  static constexpr message text = [] {
    name_suggestion nearest(Label.view());
    for (int number = 1; number <= Nodes::table.label_count(); ++number)
      if (const std::string_view label = Nodes::table.label_name(number); Nodes::count_of(label).most != 0)
        nearest.offer(label);
    message out;
    return nearest.write(out << Name.view() << " has no field " << Label.view());
  }();
};

template <class G, fixed_string Name, class Nodes = named_nodes<usable_key<G>, Name>>
using node_name_mistake =
    std::conditional_t<std::is_same_v<model_report<G>, no_mistake> && Nodes::kind == Nodes::no_kind,
                       node_report<unknown_node_text<Nodes, Name>>, model_report<G>>;

/// Makes a `Typed` node of any with its name.
template <class Typed>
struct node_filter {
  static constexpr std::optional<Typed> of(concrete_node found) {
    if (found.name() != Typed::wanted_name() || found.is_error()) return std::nullopt;
    return Typed(found);
  }
};

} // namespace detail

/// A node of a concrete tree of G that is known to have this `name()`. `node_cast` and `find_all` make one.
/// Errors: a name or a label that G lacks is a compile error.
template <grammar_type G, fixed_string Name>
class node : public concrete_node {
  using nodes = detail::named_nodes<detail::usable_key<G>, Name>;
  /// Naming this raises the error for an unknown name.
  using is_known = std::bool_constant<detail::node_name_mistake<G, Name>::ok>;

public:
  /// Its `kind()`, as a constant.
  static constexpr int kind_value = nodes::kind;

  /// The children with this label: a node if each rule has exactly one, an optional if none has more, and
  /// otherwise a vector.
  template <fixed_string Label>
  constexpr auto get() const {
    constexpr detail::field_count count = nodes::count_of(Label.view());
    if constexpr (count.most == 0) {
      if constexpr (is_known::value)
        static_cast<void>(detail::node_report<detail::unknown_field_text<nodes, Name, Label>>::ok);
      return concrete_node(*this);
    } else if constexpr (count.most == detail::field_count::many) {
      return fields(Label.view());
    } else if constexpr (count.least == 0) {
      return field(Label.view());
    } else {
      const std::optional<concrete_node> found = field(Label.view());
      if (!found)
        detail::refuse::saying(Name.view(), " lacks its field ", Label.view(),
                               ", so its tree is of another grammar");
      return *found;
    }
  }

private:
  friend detail::node_filter<node>;

  constexpr explicit node(concrete_node found) : concrete_node(found) {}
  static constexpr std::string_view wanted_name() { return Name.view(); }
};

/// The node, if it has this name.
template <grammar_type G, fixed_string Name>
constexpr std::optional<node<G, Name>> node_cast(concrete_node any) {
  return detail::node_filter<node<G, Name>>::of(any);
}

/// The nodes with this name from `top` down, in preorder. Each is found when it is asked for.
/// Cost: it visits every node below `top`.
template <grammar_type G, fixed_string Name>
constexpr auto find_all(concrete_node top) {
  return detail::preorder_range<concrete_node, detail::node_filter<node<G, Name>>>(top);
}

} // namespace lrk
