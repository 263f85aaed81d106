// Written by `lrk precompute`; do not edit. A grammar uses it by declaring lrk::precomputed<version_1_tables>.
// clang-format off
#pragma once

#include <cstdint>

struct version_1_tables {
  static constexpr int format_version = 1;
  static constexpr std::uint64_t symbols_fingerprint = 17141886642867948271U;
  static constexpr std::uint64_t rules_fingerprint = 10996559077938916978U;
  static constexpr std::uint64_t precedence_fingerprint = 1854104447758469777U;
  static constexpr const char* method = "lalr1";
  static constexpr int shift_reduce = 0;
  static constexpr int reduce_reduce = 0;
  static constexpr int state_count = 10;
  static constexpr int bias = 11;
  static constexpr int comb_size = 13;
  static constexpr std::uint8_t base[] = {
      18,0,18,11,13,18,18,0,8,0,};
  static constexpr std::int8_t fallback[] = {
      0,-5,0,0,0,0,0,-4,-2,-3,};
  static constexpr std::uint8_t goto_base[] = {
      0,16,};
  static constexpr std::uint8_t goto_fallback[] = {
      0,3,};
  static constexpr std::uint8_t check[] = {
      0,4,11,3,4,3,4,2,6,2,5,6,5,};
  static constexpr std::int8_t entry[] = {
      -1,6,0,5,6,5,6,4,7,1,8,9,2,};
  static constexpr std::uint8_t rule_goto[] = {
      0,1,1,1,1,};
  static constexpr std::uint8_t rule_length[] = {
      1,3,3,3,1,};
  static constexpr std::uint8_t symbol[] = {
      0,2,5,8,8,3,4,6,8,8,};

  struct lexer {
    static constexpr std::uint64_t patterns_fingerprint = 1751004567568618837U;
    static constexpr int state_count = 8;
    static constexpr int class_count = 7;
    static constexpr bool backs_up_far = false;
    static constexpr std::uint8_t class_of[] = {
        6,6,6,6,6,6,6,6,6,0,0,6,6,0,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,0,6,6,6,6,6,6,6,3,2,4,5,6,6,6,6,1,1,1,
        1,1,1,1,1,1,1,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,
        6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,
        6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,
        6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,6,
        6,};
    static constexpr std::uint8_t next[] = {
        0,0,0,0,0,0,0,2,3,4,5,6,7,0,2,0,0,0,0,0,0,0,3,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
        0,0,0,0,0,};
    static constexpr std::uint8_t accept[] = {
        0,0,8,2,6,5,4,3,};
    static constexpr std::uint8_t candidate_start[] = {0};
    static constexpr std::uint8_t candidates[] = {0};
  };
};
