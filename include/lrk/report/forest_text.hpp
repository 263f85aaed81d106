// A forest as text and for Graphviz. A node that several readings share is drawn once.
#pragma once

#include <map>

#include <lrk/report/parse_text.hpp>
#include <lrk/tree/forest.hpp>

namespace lrk::detail {

/// Limits the readings that one drawing lists. The forest shares the parts of a long rule, so it can have far
/// more readings than its size suggests.
class reading_budget {
public:
  std::vector<forest_reading> readings_of(forest_node node) {
    std::vector<forest_reading> all = node.readings(left_ + 2);
    if (all.size() > std::max(left_, std::size_t{1}))
      refuse::limit_is_reached("the forest is too large to draw: it", most, "readings of ambiguous phrases");
    left_ -= all.size() > 1 ? all.size() : 0;
    return all;
  }

private:
  static constexpr int most = 100'000;
  std::size_t left_ = most;
};

inline std::string forest_label(forest_node node, std::size_t readings) {
  if (node.is_token()) return leaf_label(node.symbol(), node.text());
  if (readings == 1) return printable(node.symbol());
  return printable(node.symbol()) + " \"" + clipped(printable(node.text().substr(0, 200)), 40) +
         "\": " + std::to_string(readings) + " readings";
}

inline std::string count_text(const syntax_forest& forest) {
  if (forest.has_cycle()) return "endlessly many trees";
  return (forest.count() == saturated ? "at least " : "") + std::to_string(forest.count()) +
         (forest.count() == 1 ? " tree" : " trees");
}

/// A shared node is drawn in full once. Later it is a leaf that refers to that line by a tag, such as `#1`.
/// Calls `on_line` with the node of each line, in order; the heading of a reading has the node that is read.
template <class OnLine>
outline outline_of(const syntax_forest& forest, const OnLine& on_line) {
  struct task {
    forest_node node;
    std::size_t depth;
    std::optional<int> reading_rule{}; ///< For the heading of a reading.
  };
  struct first_place {
    std::size_t line;
    std::string tag;
  };
  outline lines;
  std::map<int, first_place> drawn;
  reading_budget budget;
  int tags = 0;
  for (std::vector<task> pending{{forest.root(), 0}}; !pending.empty();) {
    const auto [node, depth, reading_rule] = pending.back();
    pending.pop_back();
    on_line(node);
    if (reading_rule) {
      lines.push_back({"by rule " + std::to_string(*reading_rule), depth});
    } else if (node.is_token()) {
      lines.push_back({forest_label(node, 0), depth});
    } else if (const auto [first, is_new] = drawn.try_emplace(node.id(), first_place{lines.size(), ""});
               !is_new) {
      auto& [line, tag] = first->second;
      if (tag.empty()) lines[line].label += tag = " #" + std::to_string(++tags);
      lines.push_back({printable(node.symbol()) + tag + ", as above", depth});
    } else {
      const std::vector<forest_reading> readings = budget.readings_of(node);
      const bool is_ambiguous = readings.size() > 1;
      lines.push_back({forest_label(node, readings.size()), depth});
      for (auto reading = readings.rbegin(); reading != readings.rend(); ++reading) {
        for (auto child = reading->children.rbegin(); child != reading->children.rend(); ++child)
          pending.push_back({*child, depth + (is_ambiguous ? 2 : 1)});
        if (is_ambiguous) pending.push_back({node, depth + 1, reading->rule});
      }
    }
  }
  return lines;
}
inline outline outline_of(const syntax_forest& forest) {
  return detail::outline_of(forest, [](forest_node) {});
}

/// Each reading of an ambiguous node is a small circle with the number of its rule.
inline std::string draw_forest_dot(const syntax_forest& forest) {
  text_writer out;
  out << "digraph forest {\n  label=\"" << count_text(forest) << "\";\n" << tree_style;
  reading_budget budget;
  for (const forest_node node : forest.nodes()) {
    const std::vector<forest_reading> readings = budget.readings_of(node);
    const std::string name = 'n' + std::to_string(node.id());
    write_dot_node(out, name, forest_label(node, readings.size()), node.is_token());
    for (std::size_t i = 0; i < readings.size(); ++i) {
      const std::string parent = readings.size() == 1 ? name : name + '_' + std::to_string(i);
      if (readings.size() != 1)
        out << "  " << parent << " [label=" << readings[i].rule << ", shape=circle, margin=0, width=0.3];\n  "
            << name << " -> " << parent << " [style=dashed];\n";
      for (const forest_node child : readings[i].children)
        out << "  " << parent << " -> n" << child.id() << ";\n";
    }
  }
  return (out << "}\n").text;
}

} // namespace lrk::detail
