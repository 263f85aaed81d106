// Written by `lrk precompute`; do not edit. A grammar uses it by declaring lrk::precomputed<version_2_tables>.
// clang-format off
#pragma once

#include <cstdint>

struct version_2_tables {
  static constexpr int format_version = 2;
  static constexpr std::uint64_t symbols_fingerprint = 15320446585888286229U;
  static constexpr std::uint64_t rules_fingerprint = 7482128370608717869U;
  static constexpr std::uint64_t precedence_fingerprint = 6270190278936910264U;
  static constexpr std::uint64_t forms_fingerprint = 5319483596717906884U;
  static constexpr std::uint8_t written_out[] = {
      24,13,};
  static constexpr const char* method = "lalr1";
  static constexpr int shift_reduce = 0;
  static constexpr int reduce_reduce = 0;
  static constexpr int state_count = 20;
  static constexpr int bias = 21;
  static constexpr int comb_size = 15;
  static constexpr std::uint8_t base[] = {
      24,0,20,21,26,0,24,24,25,0,28,27,23,0,0,0,0,26,0,0,};
  static constexpr std::int8_t fallback[] = {
      0,-2,0,0,0,-4,0,0,-6,-15,0,-17,0,-3,-19,-12,-20,-18,-7,-16,};
  static constexpr std::uint8_t goto_base[] = {
      0,16,0,17,0,0,0,0,0,0,0,0,};
  static constexpr std::uint8_t goto_fallback[] = {
      0,3,0,9,5,0,0,0,10,0,11,12,};
  static constexpr std::uint8_t check[] = {
      0,6,7,3,4,2,7,2,5,2,6,9,21,17,8,};
  static constexpr std::int8_t entry[] = {
      -1,13,14,6,7,1,4,8,2,16,15,18,0,19,17,};
  static constexpr std::uint8_t rule_goto[] = {
      0,1,1,1,2,3,4,5,5,6,7,8,9,9,10,10,11,11,1,3,};
  static constexpr std::uint8_t rule_length[] = {
      1,1,3,2,1,1,3,1,1,1,1,2,0,1,1,3,1,2,3,2,};
  static constexpr std::uint8_t symbol[] = {
      0,2,5,11,7,14,3,4,2,13,18,20,21,11,11,6,2,8,9,13,};

  struct lexer {
    static constexpr std::uint64_t patterns_fingerprint = 547557345259539991U;
    static constexpr int state_count = 13;
    static constexpr int class_count = 12;
    static constexpr bool backs_up_far = false;
    static constexpr std::uint8_t class_of[] = {
        11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,1,11,
        11,11,11,11,11,11,5,3,11,8,4,7,11,11,2,2,2,2,2,2,2,2,2,2,6,11,11,11,11,11,11,11,11,11,11,11,11,11,11,
        11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,
        11,11,10,11,11,11,11,11,0,11,9,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,
        11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,
        11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,
        11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,11,
        11,11,11,11,11,11,11,11,11,11,11,11,};
    static constexpr std::uint8_t next[] = {
        0,0,0,0,0,0,0,0,0,0,0,0,2,3,4,5,6,7,8,9,10,0,0,0,0,0,0,0,0,0,0,0,0,11,0,0,0,3,0,0,0,0,0,0,0,0,0,0,0,0,
        4,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
        0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,12,0,0,0,0,0,0,0,0,
        0,0,0,0,0,};
    static constexpr std::uint8_t accept[] = {
        0,0,0,11,2,9,8,7,6,4,3,0,5,};
    static constexpr std::uint8_t candidate_start[] = {0};
    static constexpr std::uint8_t candidates[] = {0};
  };
};
