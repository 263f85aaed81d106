// Finds names and keywords in a DFA, so that they can be scanned without a branch for each letter.
#pragma once

#include <lrk/lexer/longest_match.hpp>
#include <lrk/support/token_set.hpp>
#include <lrk/support/work_meter.hpp>
#include <lrk/tuned/keywords.hpp>

namespace lrk::detail {

struct byte_bits {
  word at[4];

  constexpr void add(const byte_bits& other) {
    at[0] |= other.at[0];
    at[1] |= other.at[1];
    at[2] |= other.at[2];
    at[3] |= other.at[3];
  }
  constexpr int size() const {
    return LRK_DETAIL_BIT_COUNT(at[0]) + LRK_DETAIL_BIT_COUNT(at[1]) + LRK_DETAIL_BIT_COUNT(at[2]) +
           LRK_DETAIL_BIT_COUNT(at[3]);
  }
  constexpr bool operator==(const byte_bits&) const = default;
};

/// What the plans for a lexer start from. `Dfa` has the dense members of a `lexer_dfa`.
template <class Dfa>
struct dfa_view {
  const Dfa& dfa;
  int terminal_count;
  bool contextual;
  token_set finished; ///< The terminals that a function finishes.
  byte_bits bytes_of_class[256]{};

  constexpr dfa_view(const Dfa& tables, int terminals, bool by_context, const token_set& with_functions)
      : dfa(tables), terminal_count(terminals), contextual(by_context), finished(with_functions) {
    for (int byte = 0; byte < 256; ++byte)
      bytes_of_class[dfa.class_of.at[byte]].at[byte >> 6] |= word{1} << (byte & 63);
  }

  constexpr int next(int state, int byte_class) const {
    return dfa.next.at[state * dfa.class_count + byte_class];
  }
  constexpr bool accepts_plain_token(int state) const {
    const int lexeme = +dfa.accept.at[state];
    return lexeme > 0 && lexeme < terminal_count && !finished.contains(lexeme);
  }
};

/// The *name state* accepts, and loops on the *name bytes*. Some *roots*, which are the states after a first
/// byte, lead by name bytes only to states that accept, and at last to the name state. A token that begins so
/// is a *word*: it ends where the name bytes do, and is a name unless it is one of finitely many keywords. The
/// exception is a word that one of the `other_bytes` follows, such as the first of a letter beyond ASCII.
template <template <class> class Column>
struct word_finder {
  int name_state = 0; ///< 0 if there are no keywords.
  byte_bits name_bytes{}, other_bytes{};
  keyword_table<Column> keywords;

  constexpr bool begins_word(int root) const {
    return name_state != 0 && root != dead_state && !refused_.at[root];
  }

  /// Finds the name state and the keywords, and a hash for those. Call it from a job.
  template <class Dfa>
  constexpr void find(const dfa_view<Dfa>& lexer, work_meter& work) {
    if (work.once()) {
      choose_name_state(lexer);
      work.fuel -= 30 * lexer.dfa.class_count;
    }
    while (work.step(prefixes_.size)) {
      extend(lexer, work.index);
      work.fuel -= 2 * lexer.dfa.class_count + 30;
    }
    while (work.step(prefixes_.size)) {
      collect(lexer, prefixes_.at[work.index]);
      work.fuel -= 10;
    }
    keywords.place(work);
    if (work.once() && keywords.lexemes.size == 0) name_state = 0;
  }

private:
  /// A way through the DFA that has not come to the name state.
  struct prefix {
    int state, root, length;
    keyword_spelling text;
    bool minds_case;   ///< Some byte of it differs from another of a word only in the case bit.
    byte_bits leaving; ///< The bytes on which it goes on, other than name bytes.
  };

  Column<prefix> prefixes_;
  Column<int> votes_;   ///< By state.
  Column<int> refused_; ///< By root.
  Column<int> usual_;   ///< By class: where the name state goes if that is itself, else the dead state.

  /// The state that the most bytes lead to, when each is repeated.
  template <class Dfa>
  constexpr void choose_name_state(const dfa_view<Dfa>& lexer) {
    refused_.extend(lexer.dfa.state_count);
    votes_.extend(lexer.dfa.state_count);
    for (int c = 0; c < lexer.dfa.class_count; ++c) {
      int state = start_state;
      for (int step = 0; step <= word_size && lexer.next(state, c) != state; ++step)
        state = lexer.next(state, c);
      if (!lexer.accepts_plain_token(state) || lexer.next(state, c) != state ||
          lexer.next(state, lexer.dfa.class_of.at[0]) == state) // A zero byte would look like padding.
        continue;
      votes_.at[state] += lexer.bytes_of_class[c].size();
      if (votes_.at[state] > votes_.at[name_state]) name_state = state;
    }
    if (name_state == 0) return;
    for (int c = 0; c < lexer.dfa.class_count; ++c) {
      const int target = lexer.next(name_state, c);
      usual_.push(target == name_state ? name_state : dead_state);
      if (target != dead_state) (target == name_state ? name_bytes : other_bytes).add(lexer.bytes_of_class[c]);
    }
    for (int c = 0; c < lexer.dfa.class_count; ++c)
      if (const int root = lexer.next(start_state, c); root != dead_state && root != name_state)
        add_prefixes(lexer, {start_state, root, 0, {}, false, {}}, c);
    if (const int root = lexer.next(start_state, lexer.dfa.class_of.at[0]); root != dead_state)
      refused_.at[root] = 1;
  }

  /// Extends a prefix by each byte of the class. The two cases of a letter make one prefix if they lead to the
  /// same state.
  template <class Dfa>
  constexpr void add_prefixes(const dfa_view<Dfa>& lexer, const prefix from, int byte_class) {
    const int target = lexer.next(from.state, byte_class);
    const bool too_many = prefixes_.size > 2 * lexer.dfa.state_count + 512;
    if (too_many || !lexer.accepts_plain_token(target)) refused_.at[from.root] = 1;
    for (int i = 0; i < 4 && !refused_.at[from.root]; ++i)
      for (word rest = lexer.bytes_of_class[byte_class].at[i]; rest != 0; rest &= rest - 1) {
        const int byte = 64 * i + LRK_DETAIL_LOWEST_BIT(rest);
        const int other_case = lexer.dfa.class_of.at[byte ^ case_bit];
        const bool caseless = (byte | case_bit) >= 'a' && (byte | case_bit) <= 'z' &&
                              lexer.next(from.state, other_case) == target;
        if (caseless && (byte & case_bit) == 0) continue;
        prefixes_.push({target,
                        from.root,
                        from.length + 1,
                        from.text.with(from.length, byte, caseless),
                        from.minds_case || (!caseless && lexer.next(from.state, other_case) != dead_state),
                        {}});
      }
  }

  template <class Dfa>
  constexpr void extend(const dfa_view<Dfa>& lexer, int index) {
    const prefix from = prefixes_.at[index];
    if (refused_.at[from.root] || from.length == word_size) return;
    const Dfa& dfa = lexer.dfa;
    for (int c = 0, count = dfa.class_count, row = from.state * count; c < count; ++c) {
      if (dfa.next.at[row + c] == usual_.at[c]) continue;
      if (usual_.at[c] == dead_state)
        prefixes_.at[index].leaving.add(lexer.bytes_of_class[c]);
      else
        add_prefixes(lexer, from, c);
    }
  }

  template <class Dfa>
  constexpr void collect(const dfa_view<Dfa>& lexer, const prefix& found) {
    if (refused_.at[found.root]) return;
    other_bytes.add(found.leaving);
    const int lexeme = found.length == word_size ? undecided_word : +lexer.dfa.accept.at[found.state];
    if (lexeme == lexer.dfa.accept.at[name_state]) return;
    keywords.add(found.text, lexeme);
    // Folding turns the zeros that pad a word into spaces, which matters if a name can hold a space.
    if (found.minds_case || usual_.at[lexer.dfa.class_of.at[byte_of(' ')]] != dead_state)
      keywords.hash.minds_case = true;
  }
};

} // namespace lrk::detail
