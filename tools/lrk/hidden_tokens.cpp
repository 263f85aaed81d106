#include "hidden_tokens.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <span>

#include <lrk/report/sample.hpp>

namespace lrk::tool {
namespace {

using namespace detail;
using terminals = std::vector<symbol_id>;

/// A text that several tokens match, or of which one matches all and another a beginning.
struct contested_text {
  std::string text;
  int mode;
  int state; ///< Of the DFA, after it.
};

/// A shortest text for each state of the DFA that accepts, with letters and digits where those will do.
std::vector<contested_text> accepted_texts(const text_reader& reader, int mode) {
  std::vector<int> bytes(256);
  std::iota(bytes.begin(), bytes.end(), 0);
  std::ranges::sort(bytes, {}, [](int byte) {
    return std::tuple(byte < 'a' || byte > 'z', !is_word_byte(static_cast<char>(byte)),
                      byte <= ' ' || byte > '~', byte);
  });
  std::vector<contested_text> reached{{"", mode, start_state + mode}};
  std::set<int> seen{dead_state, start_state + mode};
  for (std::size_t next = 0; next < reached.size(); ++next)
    for (const int byte : bytes)
      if (const int target = reader.next_state(reached[next].state, byte);
          reader.lexer.accept.at[target] >= 0 && seen.insert(target).second)
        reached.push_back({reached[next].text + static_cast<char>(byte), mode, target});
  std::erase_if(reached, [&](const contested_text& each) { return reader.lexer.accept.at[each.state] == 0; });
  return reached;
}

using loaded_stacks = stacks_with_tables<loaded_syntax>;

/// What `continuation` needs of a repair's trial.
struct ending_trial {
  static constexpr int refused = loaded_stacks::refused, accepted = loaded_stacks::accepted;
  loaded_stacks stacks;
  const repair_terminals& terminals;
};

/// Whether the parser refuses `text`, but only after it has shifted the given tokens.
bool is_refused_after(const loaded_parser& parser, std::string_view text, const terminals& first) {
  const logged_parse<loaded_parser> parse(parser, text);
  terminals shifted;
  for (const logged_move& move : std::span(parse.sink.moves.first, parse.sink.moves.top))
    if (move.is_shift() && shifted.size() < first.size()) shifted.push_back(move.subject());
  return !parse.has_accepted() && shifted == first;
}

/// Goes to each place where a token is scanned, and reads each contested text there both as the lexer would and
/// without the winner. If the second reading begins a sentence that the parser refuses, that is lost.
class hiding_search {
public:
  explicit hiding_search(const runtime_tables& tables)
      : subject_(subject_of(tables)), reader_(subject_, default_max_depth), yields_(subject_.grammar),
        speller_(reader_), separators_(rules().mode_count), texts_(rules().mode_count) {
    for (int mode = 0; mode < rules().mode_count; ++mode) {
      separators_[mode] = speller_.separator(mode, random_);
      texts_[mode] = accepted_texts(reader_, mode);
      std::erase_if(texts_[mode], [this](const contested_text& each) { return !is_contested(each); });
    }
    for (symbol_id terminal = error_token + 1; terminal < syntax().terminal_count; ++terminal)
      ending_tokens_.insertable.push(terminal);
  }

  std::vector<hidden_token> run() {
    const int states = std::min(subject_.table().state_count, most_states);
    for (state_id state = 0; state < states && sentences_left_ > 0; ++state)
      if (state == 0 || follows_token(state)) search_after(input_to(state));
    return found_;
  }

private:
  static constexpr int most_states = 2'000, longest_input = 200, most_moves = 1 << 20, tries_for_a_pair = 4;

  report_subject subject_;
  text_reader reader_;
  shortest_yields yields_;
  random_source random_{1};
  token_speller speller_;
  numbered<std::string> separators_;
  numbered<std::vector<contested_text>> texts_; ///< By mode.
  repair_terminals ending_tokens_;
  std::map<std::pair<symbol_id, symbol_id>, int> tries_;
  int sentences_left_ = 2'000;
  std::vector<hidden_token> found_;

  const loaded_syntax& syntax() const { return reader_.parser.syntax; }
  const lexing_rules<heap_column>& rules() const { return reader_.grammar.lexing; }

  /// The tokens that match in a state of the DFA, the winner first.
  terminals candidates(int state) const {
    const lexer_dfa<heap_column>& lexer = reader_.lexer;
    terminals all(lexer.candidates.at + lexer.candidate_start.at[state],
                  lexer.candidates.at + lexer.candidate_start.at[state + 1]);
    std::erase_if(all, [this](int lexeme) { return lexeme >= syntax().terminal_count; });
    return all;
  }
  bool is_contested(const contested_text& each) const {
    std::set<symbol_id> matching;
    int state = start_state + each.mode;
    for (const char c : each.text) {
      state = reader_.next_state(state, byte_of(c));
      for (const symbol_id token : candidates(state)) matching.insert(token);
    }
    return matching.size() > 1;
  }

  bool follows_token(state_id state) const {
    const symbol_id symbol = subject_.is_strong() ? state : subject_.built->states.symbol.at[state];
    return symbol > error_token && symbol < syntax().terminal_count && subject_.grammar.reachable.at[symbol];
  }
  terminals input_to(state_id state) const {
    const heap_column<symbol_id> backwards = shortest_input(subject_.grammar, subject_.built->states, yields_,
                                                            subject_.table().method, state, longest_input);
    return {std::reverse_iterator(backwards.at + backwards.size), std::reverse_iterator(backwards.at)};
  }

  void spell(sentence_writer& writer, symbol_id token) {
    writer.add(token, [&] { return speller_.spell(token, writer.mode(), 0, random_); });
  }

  /// If the grammar has entries, the `input` begins with the token of one.
  void search_after(terminals input) {
    loaded_parser parser = reader_.parser;
    if (syntax().entry_count != 0) {
      const symbol_id first_of_entries = syntax().terminal_count - syntax().entry_count;
      if (input.empty() || input.front() < first_of_entries) return;
      parser.entry = input.front() - first_of_entries;
      input.erase(input.begin());
    }
    const state_id bottom = first_state(syntax(), parser.entry);
    loaded_stacks stacks(syntax(), {&bottom, &bottom + 1});
    stacks.fuel = most_moves;
    int stack = stacks.real();
    sentence_writer writer(rules(), separators_);
    for (const symbol_id token : input) {
      stack = token == error_token ? ending_trial::refused : stacks.feed(stack, token).stack;
      if (stack == ending_trial::refused) return;
      spell(writer, token);
    }
    for (const contested_text& each : texts_[writer.mode()])
      if (const auto winner = first_taken(stacks, stack, each.state, no_symbol))
        try_without(parser, *winner, each, input, writer, stacks, stack);
  }

  std::optional<symbol_id> first_taken(loaded_stacks& stacks, int stack, int state, symbol_id excluded) const {
    for (const symbol_id token : candidates(state))
      if (token != excluded && stacks.feed(stack, token).stack != ending_trial::refused) return token;
    return std::nullopt;
  }

  /// `writer` has the `input`, which has led to `stack`.
  void try_without(const loaded_parser& parser, symbol_id winner, const contested_text& contested,
                   terminals input, sentence_writer writer, loaded_stacks& stacks, int stack) {
    symbol_id hidden = no_symbol;
    for (std::string_view rest = contested.text; !rest.empty();) {
      std::size_t length = 0;
      symbol_id longest = no_symbol;
      for (int state = start_state + writer.mode(), size = 0; size < std::ssize(rest);) {
        state = reader_.next_state(state, byte_of(rest[static_cast<std::size_t>(size++)]));
        if (reader_.lexer.accept.at[state] < 0) break;
        if (const auto token = first_taken(stacks, stack, state, hidden == no_symbol ? winner : no_symbol)) {
          longest = *token;
          length = static_cast<std::size_t>(size);
        }
      }
      if (length == 0) return;
      if (hidden == no_symbol) hidden = longest;
      writer.add(longest, [&] { return spelled_token{std::string(rest.substr(0, length))}; });
      stack = stacks.feed(stack, longest).stack;
      rest.remove_prefix(length);
    }
    int& tries = tries_[{winner, hidden}];
    if (tries++ >= tries_for_a_pair || --sentences_left_ < 0 || !finish(writer, stacks, stack)) return;

    input.push_back(winner);
    if (!is_refused_after(parser, writer.text, input)) return;
    tries = tries_for_a_pair;
    found_.push_back({winner, hidden, writer.text});
  }

  /// Adds the fewest tokens that end the sentence. False if none were found.
  bool finish(sentence_writer& writer, const loaded_stacks& stacks, int stack) {
    std::vector<int> states;
    if (stacks.top(stack) < 0) return false; // Its last tokens wait for further lookahead.
    for (; stack > 0; stack = stacks.below(stack)) states.push_back(stacks.top(stack));
    std::ranges::reverse(states);
    ending_trial trial{{syntax(), {states.data(), states.data() + states.size()}}, ending_tokens_};
    trial.stacks.fuel = most_moves;
    continuation ending(trial, trial.stacks.real());
    ending.extend_to(longest_input);
    for (int i = 0; i < ending.tokens.size; ++i) spell(writer, ending.tokens.at[i]);
    return ending.is_complete();
  }
};

} // namespace

std::vector<hidden_token> find_hidden_tokens(const runtime_tables& tables) {
  return hiding_search(tables).run();
}

} // namespace lrk::tool
