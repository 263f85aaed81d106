// Damages one token of real texts at a time, and counts what the repairs make of that.
#pragma once

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <random>
#include <string>
#include <vector>

#include <lrk/file.hpp>
#include <lrk/tree.hpp>

#include "timing.hpp"

namespace damage {

inline constexpr int wanted_cases = 3'000;

inline std::vector<std::string> read_files(int argc, char** argv) {
  std::vector<std::string> texts;
  for (int i = 1; i < argc; ++i) texts.push_back(lrk::read_file(argv[i]).value());
  return texts;
}

/// The inside of a string, say, is not.
template <class G>
bool is_one_token(std::string_view spelling) {
  const auto tokens = lrk::tokenize<G>(spelling);
  return tokens.begin() == tokens.end() || (*tokens.begin()).value == spelling;
}

/// Deletes a token, inserts one before it, or replaces it. The new token's kind is any that the text has, all
/// equally likely.
template <class G>
std::string damaged(const std::string& text, std::mt19937& engine) {
  std::vector<lrk::span> tokens;
  std::map<int, std::string_view> spellings;
  for (const auto& token : lrk::tokenize<G>(text)) {
    if (token.where.empty()) continue;
    tokens.push_back(token.where);
    if (!spellings.contains(token.kind) && is_one_token<G>(token.value))
      spellings.emplace(token.kind, token.value);
  }
  if (spellings.empty()) return text;
  const lrk::span victim = tokens[engine() % tokens.size()];
  const auto way = engine() % 3;
  const std::string_view other =
      std::next(spellings.begin(), static_cast<long>(engine() % spellings.size()))->second;
  std::string edited = text.substr(0, victim.begin);
  if (way != 0)
    edited.append(victim.begin != 0 && std::isspace(static_cast<unsigned char>(edited.back())) != 0 ? "" : " ")
        .append(other);
  const bool begins_line = way == 0 && edited.find_last_not_of(" \t") == edited.find_last_of('\n');
  if (!begins_line) edited += ' ';
  const std::size_t rest = way == 1      ? victim.begin
                           : begins_line ? text.find_first_not_of(' ', victim.end)
                                         : victim.end;
  return edited.append(text, std::min(rest, text.size()));
}

class tally {
public:
  template <class Errors>
  void add(const Errors& errors, std::size_t count, double seconds) {
    ++texts_;
    errors_ += count;
    single_ += count == 1 ? 1 : 0;
    const auto repaired = static_cast<std::size_t>(
        std::ranges::count_if(errors, [](const lrk::error& problem) { return !problem.repairs().empty(); }));
    repaired_ += repaired;
    all_repaired_ += repaired == count ? 1 : 0;
    seconds_.push_back(std::max(seconds, 0.0) / static_cast<double>(count));
  }
  void print(const char* name) {
    const auto share = [](std::size_t part, std::size_t whole) {
      return static_cast<double>(part) / static_cast<double>(whole);
    };
    std::sort(seconds_.begin(), seconds_.end());
    std::printf("%-14s %6zu %15.1f%% %14.1f%% %9.1f%% %12.2f %10.3f %8.2f\n", name, texts_,
                100 * share(repaired_, errors_), 100 * share(all_repaired_, texts_),
                100 * share(single_, texts_), share(errors_, texts_), 1e3 * seconds_[texts_ / 2],
                1e3 * seconds_[texts_ * 99 / 100]);
  }

private:
  std::size_t texts_ = 0, errors_ = 0, single_ = 0, repaired_ = 0, all_repaired_ = 0;
  std::vector<double> seconds_;
};

/// Adds what `read` makes of the broken text. Its time is that beyond the sound one's.
template <class Read>
void measure(tally& counts, const Read& read, const std::string& sound, const std::string& broken) {
  const auto seconds = [&](const std::string& text) {
    return seconds_for([&] { static_cast<void>(read(text)); });
  };
  const auto result = read(broken);
  counts.add(result.errors(), result.error_count(), seconds(broken) - seconds(sound));
}

/// `tree(text)` is G's `concrete_tree`, and `parse(text)` its `parse`. Damage that leaves a sentence is not
/// counted.
template <class G, class Tree, class Parse>
int report(const std::vector<std::string>& texts, const Tree& tree, const Parse& parse) {
  if (texts.empty()) {
    std::fputs("give the files to damage\n", stderr);
    return 2;
  }
  std::mt19937 engine(2020);
  tally of_trees, of_parses;
  for (int cases = 0, tries = 0; cases < wanted_cases; ++tries) {
    const std::string& sound = texts[engine() % texts.size()];
    const std::string broken = damaged<G>(sound, engine);
    const lrk::concrete_syntax_tree grown = tree(broken);
    std::string spelled;
    for (const lrk::concrete_node leaf : grown.leaves()) spelled += leaf.text();
    if (spelled != broken || grown.root().is_error() || tries > 10 * wanted_cases) {
      std::fputs("FAILED: a text has no whole tree, or too few are broken\n", stderr);
      return 1;
    }
    if (grown.error_count() == 0) continue;
    measure(of_trees, tree, sound, broken);
    measure(of_parses, parse, sound, broken);
    ++cases;
  }
  std::printf("%-14s %6s %16s %15s %10s %12s %10s %8s\n", "", "texts", "errors repaired", "texts repaired",
              "one error", "mean errors", "median ms", "99% ms");
  of_trees.print("concrete_tree");
  of_parses.print("parse");
  return 0;
}

} // namespace damage
