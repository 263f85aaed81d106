// Classic grammars and what is known of them. The values come from a separate, naive implementation of the
// definitions.
#pragma once

#include <string_view>

namespace textbook {

struct example {
  const char* input = nullptr;   ///< Tokens between blanks.
  std::string_view right_parses; ///< All of them, between bars; none if the input is rejected.
};

struct entry {
  std::string_view rules;
  std::string_view
      classes; ///< All that hold of lr0, knuth_lr0, strong0 to strong2, and slr, lalr, lr at 1 and 2.
  int lr0_states;
  int lr1_states;
  example examples[5]; ///< Up to the first without an input.
};

inline constexpr entry strong_lr0{"S -> A 'a'; A -> 'b' B | A 'c'; B -> 'd'",
                                  "lr0 knuth_lr0 strong0 strong1 slr1 lalr1 lr1 strong2 slr2 lalr2 lr2",
                                  8,
                                  8,
                                  {{"b d c a", "4 2 3 1"}, {"b d", ""}, {"a", ""}}};

inline constexpr entry strong_lr1_expressions{
    "E -> E1 T; E1 -> E '+' | %empty; T -> T1 F; T1 -> T '*' | %empty; F -> '(' E ')' | 'a'",
    "strong1 slr1 lalr1 lr1 strong2 slr2 lalr2 lr2",
    12,
    20,
    {{"a + a * a", "3 6 8 4 1 2 6 8 4 5 8 4 1"},
     {"( a )", "3 6 3 6 8 4 1 7 4 1"},
     {"a +", ""},
     {"a a", ""},
     {"( a", ""}}};

inline constexpr entry history_decides{"S -> 'a' A 'b' | 'a' 'a' B 'b' 'a'; A -> A 'a' | 'b'; B -> %empty",
                                       "lr0 knuth_lr0 slr1 lalr1 lr1 slr2 lalr2 lr2",
                                       11,
                                       11,
                                       {{"a b a b", "4 3 1"}, {"a a b a", "5 2"}, {"a a b", ""}}};

inline constexpr entry ten_item_sets{"S -> B; B -> 'a' B 'b' | A; A -> 'b' A | 'c'",
                                     "lr0 knuth_lr0 slr1 lalr1 lr1 slr2 lalr2 lr2",
                                     10,
                                     17,
                                     {{"a b c b", "5 4 3 2 1"}, {"a c", ""}}};

inline constexpr entry lr0_not_ll{
    "S -> A | B; A -> 'a' A 'b' | '0'; B -> 'a' B 'b' 'b' | '1'",
    "lr0 knuth_lr0 slr1 lalr1 lr1 slr2 lalr2 lr2",
    12,
    20,
    {{"a a 0 b b", "4 3 3 1"}, {"a 1 b b", "6 5 2"}, {"a 1 b", ""}, {"a 0 b b", ""}}};

inline constexpr entry expressions{
    "E -> E '+' T | T; T -> T '*' F | F; F -> '(' E ')' | 'a'",
    "slr1 lalr1 lr1 slr2 lalr2 lr2",
    12,
    22,
    {{"a + a * a", "6 4 2 6 4 6 3 1"}, {"( a + a ) * a", "6 4 2 6 4 1 5 4 6 3 2"}, {"a + * a", ""}, {"", ""}}};

inline constexpr entry two_tails{"S -> B | C; B -> 'a' B | 'b'; C -> 'a' C | 'c'",
                                 "lr0 knuth_lr0 slr1 lalr1 lr1 slr2 lalr2 lr2",
                                 9,
                                 9,
                                 {{"a b", "4 3 1"}, {"a a c", "6 5 5 2"}, {"a", ""}}};

inline constexpr entry lr0_reduce_reduce{"S -> A 'a' | B 'b'; A -> 'a'; B -> 'a'",
                                         "strong1 slr1 lalr1 lr1 strong2 slr2 lalr2 lr2",
                                         7,
                                         7,
                                         {{"a a", "3 1"}, {"a b", "4 2"}, {"a", ""}}};

inline constexpr entry right_recursion{
    "S -> 'a' S | 'a'", "slr1 lalr1 lr1 slr2 lalr2 lr2", 4, 4, {{"a a a", "2 1 1"}, {"", ""}}};

inline constexpr entry left_recursion{
    "S -> S 'a' | 'a'", "lr0 slr1 lalr1 lr1 slr2 lalr2 lr2", 4, 4, {{"a a a", "2 1 1"}, {"", ""}}};

inline constexpr entry nested_lists{"S -> '(' L ')' | 'id'; L -> S | L ',' S",
                                    "lr0 knuth_lr0 slr1 lalr1 lr1 slr2 lalr2 lr2",
                                    9,
                                    13,
                                    {{"( ( id ) , id )", "2 3 1 3 2 4 1"}, {"( )", ""}, {"( id , )", ""}}};

inline constexpr entry left_sum{"S -> S '+' E | E; E -> 'num' | '(' S ')'",
                                "lr0 slr1 lalr1 lr1 slr2 lalr2 lr2",
                                9,
                                16,
                                {{"( num + num ) + num", "3 2 3 1 4 2 3 1"}, {"num +", ""}}};

inline constexpr entry right_sum{"S -> E '+' S | E; E -> 'num' | '(' S ')'",
                                 "slr1 lalr1 lr1 slr2 lalr2 lr2",
                                 9,
                                 16,
                                 {{"num + num + num", "3 3 3 2 1 1"}, {"+", ""}}};

inline constexpr entry two_letters{"S -> A B; A -> 'a'; B -> 'b'",
                                   "lr0 knuth_lr0 strong0 strong1 slr1 lalr1 lr1 strong2 slr2 lalr2 lr2",
                                   6,
                                   6,
                                   {{"a b", "2 3 1"}, {"b a", ""}}};

inline constexpr entry ambiguous{
    "S -> S A | %empty; A -> A A | 'a'", "", 5, 5, {{"a a", "2 4 1 4 1 | 2 4 4 3 1"}}};

inline constexpr entry counted{"S -> 'a' S B | 'd'; B -> 'b'",
                               "lr0 knuth_lr0 strong1 slr1 lalr1 lr1 strong2 slr2 lalr2 lr2",
                               7,
                               12,
                               {{"a a d b b", "2 3 1 3 1"}, {"a d", ""}}};

inline constexpr entry marked_palindromes{"S -> 'a' S 'a' | 'b' S 'b' | 'c'",
                                          "lr0 knuth_lr0 slr1 lalr1 lr1 slr2 lalr2 lr2",
                                          9,
                                          23,
                                          {{"a b c b a", "3 2 1"}, {"a b c a b", ""}}};

inline constexpr entry late_choice{"S -> 'a' C 'd' | 'b' C D; C -> 'c' C | 'c'; D -> 'd'",
                                   "slr1 lalr1 lr1 slr2 lalr2 lr2",
                                   11,
                                   11,
                                   {{"a c c d", "4 3 1"}, {"b c d", "4 5 2"}, {"a d", ""}}};

inline constexpr entry pairs{"S -> A A; A -> 'a' A | 'b'",
                             "lr0 knuth_lr0 slr1 lalr1 lr1 slr2 lalr2 lr2",
                             7,
                             10,
                             {{"a a b b", "3 2 2 3 1"}, {"a a b", ""}}};

inline constexpr entry lalr_not_slr{"S -> L '=' R | R; L -> '*' R | 'id'; R -> L",
                                    "lalr1 lr1 lalr2 lr2",
                                    10,
                                    14,
                                    {{"* id = id", "4 5 3 4 5 1"}, {"id =", ""}}};

inline constexpr entry lr1_not_lalr{"S -> 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e'; A -> 'c'; B -> 'c'",
                                    "lr1 lr2",
                                    13,
                                    14,
                                    {{"a c d", "5 1"}, {"b c d", "6 2"}, {"a c", ""}}};

inline constexpr entry needs_two_tokens{
    "F -> F Sec | Sec; Sec -> 'name' ':' Items; Items -> Items 'name' '=' 'num' | %empty",
    "slr2 lalr2 lr2",
    10,
    10,
    {{"name : name = num name :", "5 4 3 2 5 3 1"}, {"name = num", ""}}};

inline constexpr entry unmarked_palindromes{
    "S -> 'a' S 'a' | 'b' S 'b' | %empty", "", 8, 20, {{"a b b a", "3 2 1"}, {"a b", ""}}};

inline constexpr const entry* all[] = {&strong_lr0,
                                       &strong_lr1_expressions,
                                       &history_decides,
                                       &ten_item_sets,
                                       &lr0_not_ll,
                                       &expressions,
                                       &two_tails,
                                       &lr0_reduce_reduce,
                                       &right_recursion,
                                       &left_recursion,
                                       &nested_lists,
                                       &left_sum,
                                       &right_sum,
                                       &two_letters,
                                       &ambiguous,
                                       &counted,
                                       &marked_palindromes,
                                       &late_choice,
                                       &pairs,
                                       &lalr_not_slr,
                                       &lr1_not_lalr,
                                       &needs_two_tokens,
                                       &unmarked_palindromes};

} // namespace textbook
