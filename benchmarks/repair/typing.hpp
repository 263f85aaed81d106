// Breaks one function of real texts as a person does while typing, and counts how often the others keep their
// spans.
#pragma once

#include <algorithm>
#include <array>
#include <cstdio>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include <lrk/tree.hpp>

#include "timing.hpp"

namespace typing {

inline constexpr std::size_t wanted_texts = 300;

/// What is typed. Of a statement and a declaration, only a beginning is.
struct language {
  std::vector<std::string_view> statements, declarations;
  std::string_view opening_line, closer;
};

/// A parse that has ended. It gives the spans of all functions, so that finding them is not timed.
using parsed = std::function<std::vector<lrk::span>()>;
struct contestant {
  const char* name;
  std::function<parsed(std::string_view)> parse;
};

/// `tree(text)` is a `concrete_tree`.
template <class Tree, class IsFunction>
contestant lrk_contestant(Tree tree, IsFunction is_function) {
  return {"lrk", [=](std::string_view text) -> parsed {
            return [is_function, made = tree(text)] {
              std::vector<lrk::span> spans;
              for (const lrk::concrete_node each : made.root().descendants())
                if (is_function(each)) spans.push_back(each.span());
              return spans;
            };
          }};
}

inline constexpr std::array ways = {"A line cut short",
                                    "A half-typed new line",
                                    "An open bracket",
                                    "An open string",
                                    "A stray closer",
                                    "A new line that opens a block",
                                    "The rest of the function is missing",
                                    "A half-typed declaration after it"};

struct change {
  lrk::span removed;
  std::string added;
};

/// A function, and a line inside it that begins with a token.
class victim {
public:
  lrk::span whole;

  /// It `is_found` unless the function has no such line.
  victim(lrk::concrete_node function, std::string_view text, std::mt19937& engine)
      : whole(function.span()), text_(text) {
    std::vector<std::vector<lrk::span>> lines;
    for (const lrk::concrete_node leaf : function.descendants()) {
      if (!leaf.is_token() || leaf.text().find_first_not_of("\r\n") == std::string_view::npos) continue;
      if (lines.empty() || indentation_of(leaf.span().begin).end() == text.begin() + leaf.span().begin)
        lines.emplace_back();
      lines.back().push_back(leaf.span());
      last_end_ = leaf.span().end;
    }
    if (lines.size() > 2) line_ = lines[1 + engine() % (lines.size() - 2)];
  }
  bool is_found() const { return !line_.empty(); }

  change broken(std::size_t way, const language& typed, std::mt19937& engine) const {
    const auto beginning_of = [&](const std::vector<std::string_view>& texts) {
      const std::string_view chosen = texts[engine() % texts.size()];
      return std::string(chosen.substr(0, 1 + engine() % (chosen.size() - 1)));
    };
    const std::size_t first = line_.front().begin, last = text_.find('\n', last_end_);
    const auto new_line = [&](std::string_view line) {
      return change{{first, first}, std::string(line) + '\n' + std::string(indentation_of(first))};
    };
    const std::size_t cut = line_[engine() % std::max<std::size_t>(line_.size() - 1, 1)].end;
    const std::size_t end = std::min(last, text_.size());
    switch (way) {
    case 0: return {{cut, line_.back().end}, ""};
    case 1: return new_line(beginning_of(typed.statements));
    case 2: return {{cut, cut}, {"([{"[engine() % 3]}};
    case 3: return {{cut, cut}, " \""};
    case 4: return new_line(typed.closer);
    case 5: return new_line(typed.opening_line);
    case 6: return {{cut, last_end_}, ""};
    default:
      return {{end, end}, "\n\n" + std::string(indentation_of(whole.begin)) + beginning_of(typed.declarations)};
    }
  }

private:
  std::string_view text_;
  std::vector<lrk::span> line_;
  std::size_t last_end_ = 0;

  std::string_view indentation_of(std::size_t offset) const {
    const std::string_view line = text_.substr(offset == 0 ? 0 : text_.rfind('\n', offset - 1) + 1);
    return line.substr(0, line.find_first_not_of(" \t"));
  }
};

/// Whether each function that has nothing of the `broken` one is found again.
inline bool keeps_others(const std::vector<lrk::span>& before, const std::vector<lrk::span>& after,
                         lrk::span broken, const change& made) {
  return std::ranges::all_of(before, [&](lrk::span each) {
    if (each.begin < broken.end && broken.begin < each.end) return true;
    const std::size_t shift = each.begin < broken.begin ? 0 : made.added.size() - made.removed.size();
    return std::ranges::count(after, lrk::span{each.begin + shift, each.end + shift}) != 0;
  });
}

class tally {
public:
  void add(const contestant& parser, const std::string& text, const victim& chosen,
           const std::vector<change>& changes) {
    const std::vector<lrk::span> before = parser.parse(text)();
    for (std::size_t way = 0; way != ways.size(); ++way) {
      const change& made = changes[way];
      const std::string broken = std::string(text).replace(made.removed.begin, made.removed.size(), made.added);
      parsed result;
      const double milliseconds = std::min(timed(parser, broken, result), timed(parser, broken, result));
      slowest = std::max(slowest, milliseconds);
      if (keeps_others(before, result(), chosen.whole, made)) ++kept[way];
    }
  }

  std::array<std::size_t, ways.size()> kept{};
  double slowest = 0;

private:
  static double timed(const contestant& parser, std::string_view text, parsed& result) {
    result = nullptr;
    return milliseconds_for([&] { result = parser.parse(text); });
  }
};

/// It takes the texts in a seeded order, each again only if there are too few, and only those with two
/// functions.
template <class Tree, class IsFunction>
int report(std::vector<std::string> texts, const language& typed, const Tree& tree,
           const IsFunction& is_function, std::vector<contestant> parsers = {}) {
  parsers.push_back(lrk_contestant(tree, is_function));
  std::vector<tally> tallies(parsers.size());
  std::mt19937 engine(2027);
  for (std::size_t i = texts.size(); i > 1; --i) std::swap(texts[i - 1], texts[engine() % i]);
  for (std::size_t next = 0, used = 0; used != wanted_texts; ++next) {
    if (next == 20 * wanted_texts || texts.empty()) {
      std::fputs("FAILED: too few of the texts have functions\n", stderr);
      return 1;
    }
    const std::string& text = texts[next % texts.size()];
    const lrk::concrete_syntax_tree sound = tree(text);
    std::vector<lrk::concrete_node> functions;
    for (const lrk::concrete_node each : sound.root().descendants())
      if (is_function(each) && (functions.empty() || each.span().begin >= functions.back().span().end))
        functions.push_back(each);
    if (sound.error_count() != 0 || functions.size() < 2) continue;
    const victim chosen(functions[engine() % functions.size()], text, engine);
    if (!chosen.is_found()) continue;
    std::vector<change> changes(ways.size());
    for (std::size_t way = 0; way != ways.size(); ++way) changes[way] = chosen.broken(way, typed, engine);
    for (std::size_t i = 0; i != parsers.size(); ++i) tallies[i].add(parsers[i], text, chosen, changes);
    ++used;
  }

  std::printf("\n%-40s", "Other functions keep their spans");
  for (const contestant& parser : parsers) std::printf(" %12s", parser.name);
  for (std::size_t way = 0; way != ways.size(); ++way) {
    std::printf("\n%-40s", ways[way]);
    for (const tally& each : tallies)
      std::printf(" %11.1f%%", 100.0 * static_cast<double>(each.kept[way]) / wanted_texts);
  }
  std::printf("\n%-40s", "The slowest text, ms");
  for (const tally& each : tallies) std::printf(" %12.1f", each.slowest);
  std::puts("");
  return 0;
}

} // namespace typing
