// A parser and its lexer as one graph of small blocks, which templates then turn into code.
#pragma once

#include <lrk/support/sequence_pool.hpp>
#include <lrk/tuned/keywords.hpp>

namespace lrk::detail {

/// A block is a kind and two numbers. `held` says whether a lookahead token has been read.
enum class block_kind : int {
  enter,   ///< (state, held) Pushes the state; `operand` is whether it is ever read again.
  peek,    ///< (state) Skips blanks, and picks the state's action by the next byte alone.
  read,    ///< (state) Starts the general lexer, which will pick the action from the row `operand`.
  decide,  ///< (state) Picks the action by the token that is held.
  shift,   ///< (state) Takes the token `operand`.
  reduce,  ///< (rule, held) `operand` is the rule's length.
  go_to,   ///< (nonterminal, held) Picks the next state by the one that a reduction uncovered.
  start,   ///< The general lexer's start.
  lex,     ///< (DFA state, goal) Takes a byte. `operand` is the set that the state loops on, or -1.
  name,    ///< Takes a name or a keyword, of the bytes in the set `operand`. `at_end` is the name's lexeme.
  back_up, ///< (goal) Returns to the last match.
  found,   ///< (lexeme) The general lexer has a match.
  accept,
  refuse,
};

/// The goal of a `lex` block is the state that its token will be shifted into, or this.
inline constexpr int any_goal = 0;
inline constexpr int no_block = -1;

/// Block b tries its cases, `case_start[b]` to `case_start[b + 1]`, and then goes to `otherwise[b]`. A case
/// tests a set of bytes, a token or a state. A block with many has a row of `jumps` instead.
template <template <class> class Column>
struct tuned_program {
  sequence_pool<Column> blocks; ///< Three numbers each. Block 0 is the first to run.
  Column<int> operand, otherwise;
  Column<int>
      at_end; ///< For `peek` and `start`: the block for the end of input. For `lex`: the lexeme to remember.
  Column<int> row; ///< Where its row of `jumps` begins, or -1.
  Column<int> case_start, case_test, case_block;
  sequence_pool<Column, word> byte_sets; ///< Four words each.
  keyword_table<Column> keywords;
  int blanks = -1; ///< The set of a skip that is only a run of its bytes, or -1.

  /// A *hub* is a block that is jumped to by number; any other is inlined where it is used.
  Column<int> hub_of;    ///< By block: its number as a hub, or -1.
  Column<int> metered;   ///< By block. Every cycle holds a metered hub.
  Column<int> hub_block; ///< By hub.
  Column<int> jumps; ///< Rows of hubs. The row of a `go_to` has each state's goto, and then that goto's row.
};

} // namespace lrk::detail
