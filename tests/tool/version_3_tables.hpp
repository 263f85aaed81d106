// Written by `lrk precompute`; do not edit. A grammar uses it by declaring lrk::precomputed<version_3_tables>.
// clang-format off
#pragma once

#include <cstdint>

struct version_3_tables {
  static constexpr int format_version = 3;
  static constexpr std::uint64_t symbols_fingerprint = 4486983234888001175U;
  static constexpr std::uint64_t rules_fingerprint = 12277023243394316941U;
  static constexpr std::uint64_t precedence_fingerprint = 9457760655712893622U;
  static constexpr std::uint64_t forms_fingerprint = 7131574554948932390U;
  static constexpr std::uint8_t written_out[] = {
      6,};
  static constexpr const char* method = "glr1";
  static constexpr int shift_reduce = 1;
  static constexpr int reduce_reduce = 0;
  static constexpr int state_count = 8;
  static constexpr int bias = 9;
  static constexpr int comb_size = 10;
  static constexpr std::uint8_t base[] = {
      8,7,9,11,0,8,0,12,};
  static constexpr std::int8_t fallback[] = {
      0,-3,0,0,-4,0,-7,-2,};
  static constexpr std::uint8_t goto_base[] = {
      0,13,0,0,};
  static constexpr std::uint8_t goto_fallback[] = {
      0,2,3,0,};
  static constexpr std::uint8_t check[] = {
      0,2,4,3,2,9,3,9,9,5,};
  static constexpr std::int8_t entry[] = {
      -1,1,4,5,6,0,0,0,0,7,};
  static constexpr std::uint8_t rule_goto[] = {
      0,1,1,2,3,3,1,};
  static constexpr std::uint8_t rule_length[] = {
      1,3,1,2,0,1,2,};
  static constexpr std::uint8_t symbol[] = {
      0,2,6,7,4,3,2,6,};
  static constexpr std::uint8_t fork_start[] = {
      0,0,0,0,0,0,0,0,1,};
  static constexpr std::uint8_t fork_token[] = {
      3,};
  static constexpr std::uint8_t choice_start[] = {
      0,2,};
  static constexpr std::int8_t choices[] = {
      5,-2,};

  struct lexer {
    static constexpr std::uint64_t patterns_fingerprint = 15193132916751646641U;
    static constexpr int state_count = 6;
    static constexpr int class_count = 5;
    static constexpr bool backs_up_far = false;
    static constexpr std::uint8_t class_of[] = {
        4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,0,4,4,4,4,4,4,4,4,4,4,4,4,3,4,4,1,1,1,
        1,1,1,1,1,1,1,2,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,
        4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,
        4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,
        4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,4,
        4,};
    static constexpr std::uint8_t next[] = {
        0,0,0,0,0,2,3,4,5,0,2,0,0,0,0,0,3,0,0,0,0,0,0,0,0,0,0,0,0,0,};
    static constexpr std::uint8_t accept[] = {
        0,0,6,2,4,3,};
    static constexpr std::uint8_t candidate_start[] = {0};
    static constexpr std::uint8_t candidates[] = {0};
  };
};
