// Random text for a token: a walk through the lexer's DFA.
#pragma once

#include <algorithm>
#include <map>
#include <random>

#include <lrk/report/sentence_writer.hpp>
#include <lrk/report/text_reader.hpp>

namespace lrk::detail {

/// The same numbers on every platform, which the standard distributions do not promise.
class random_source {
public:
  explicit random_source(std::uint64_t seed) : engine_(seed) {}

  int below(int bound) { return static_cast<int>(engine_() % static_cast<std::uint64_t>(bound)); }

  /// An index below `count`, drawn in proportion to `weight(index)`; -1 if all weights are 0.
  template <class Weight>
  int weighted(int count, Weight weight) {
    int total = 0;
    for (int i = 0; i < count; ++i) total += weight(i);
    int index = -1;
    for (int rest = total == 0 ? -1 : below(total); rest >= 0; rest -= weight(index)) ++index;
    return index;
  }

private:
  std::mt19937_64 engine_;
};

class token_speller {
public:
  explicit token_speller(const text_reader& reader)
      : reader_(reader), lexer_(reader.lexer), entries_(lexer_.state_count) {
    for (int state = 1; state < lexer_.state_count; ++state)
      for (int byte = 0; byte < 256; ++byte)
        if (const int target = reader.next_state(state, byte); target != dead_state) {
          std::vector<entry>& entries = entries_[target];
          if (entries.empty() || entries.back().from != state) entries.push_back({state, false});
          entries.back().printable |= is_printable(byte) || asks(state);
        }
  }

  /// Text that the lexer reads as `lexeme` in a mode, of printable ASCII if it can be; empty if there is none.
  /// The walk wanders for `detour` bytes, and then heads for the nearest match. In a state that asks a question
  /// it picks an answer at random, so the text may fail to match.
  spelled_token spell(int lexeme, int mode, int detour, random_source& random) {
    const route& way = route_to(lexeme, start_state + mode);
    spelled_token made;
    for (int state = start_state + mode; way.distance[state] > 0 || (way.distance[state] == 0 && detour > 0);
         --detour) {
      const int byte = random.weighted(256, [&](int candidate) {
        const int distance = way.distance[reader_.next_state(state, candidate)];
        if (distance < 0 || (detour <= 0 && distance >= way.distance[state])) return 0;
        if (!is_printable(candidate) && !asks(state)) return way.printable ? 0 : 1;
        return is_letter(candidate) || is_digit(candidate) ? 8 : 1;
      });
      if (byte < 0) break;
      if (!asks(state)) made.text += static_cast<char>(byte);
      if (asks(state) && subject_of(state) == line_start) made.begins_line = byte != 0;
      state = reader_.next_state(state, byte);
    }
    return made;
  }

  /// What to put between tokens: white space if it is skipped, or else the shortest text that is.
  std::string separator(int mode, random_source& random) {
    const int skip = reader_.grammar.terminal_count + 1;
    for (const char c : {' ', '\t', '\n'})
      if (matches(reader_.next_state(start_state + mode, c), skip)) return {c};
    return spell(skip, mode, 0, random).text;
  }

private:
  struct entry {
    int from;
    bool printable;
  };
  struct route {
    bool printable = true;  ///< Whether it keeps to printable bytes.
    numbered<int> distance; ///< By state: the bytes to the nearest match, or -1.
  };
  const text_reader& reader_;
  const lexer_dfa<heap_column>& lexer_;
  numbered<std::vector<entry>> entries_; ///< By state: the edges into it.
  std::map<std::pair<int, int>, route> routes_;

  bool asks(int state) const { return lexer_.accept.at[state] < 0; }
  int subject_of(int state) const {
    return lexer_.questions.at[lexer_.question_start.at[asking(lexer_.accept.at[state])]];
  }
  static bool is_printable(int byte) { return byte >= ' ' && byte <= '~'; }

  bool matches(int state, int lexeme) const {
    if (lexer_.candidate_start.size == 0) return lexer_.accept.at[state] == lexeme;
    const int* const end = lexer_.candidates.at + lexer_.candidate_start.at[state + 1];
    return std::find<const int*>(lexer_.candidates.at + lexer_.candidate_start.at[state], end, lexeme) != end;
  }

  const route& route_to(int lexeme, int start) {
    const auto [found, is_new] = routes_.try_emplace({lexeme, start});
    route& way = found->second;
    if (is_new) measure(way, lexeme);
    if (way.printable && way.distance[start] < 0) {
      way.printable = false;
      measure(way, lexeme);
    }
    return way;
  }

  void measure(route& way, int lexeme) const {
    way.distance = numbered<int>(lexer_.state_count, -1);
    std::vector<int> queue;
    for (int state = 1; state < lexer_.state_count; ++state)
      if (matches(state, lexeme)) {
        way.distance[state] = 0;
        queue.push_back(state);
      }
    for (std::size_t next = 0; next < queue.size(); ++next)
      for (const entry edge : entries_[queue[next]])
        if (way.distance[edge.from] < 0 && (edge.printable || !way.printable)) {
          way.distance[edge.from] = way.distance[queue[next]] + 1;
          queue.push_back(edge.from);
        }
  }
};

} // namespace lrk::detail
