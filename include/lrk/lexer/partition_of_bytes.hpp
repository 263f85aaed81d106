// Splits the bytes into blocks that some sets of bytes cannot tell apart.
#pragma once

#include <lrk/support/column.hpp>

namespace lrk::detail {

/// Disjoint blocks that cover the sets seen so far, each of which is a union of blocks. The four words of a
/// set are spelt out, here and wherever edges are copied: a loop would double the cost in the compiler.
struct partition_of_bytes {
  int count = 0;
  word bytes[4 * 256]{};
  int tag[256]{};    ///< For the caller's use. Both halves of a block inherit it; a block of new bytes has 0.
  int inside[256]{}; ///< The blocks that make up the latest set.

  /// Takes in a set, and gives the number of blocks `inside` it.
  constexpr int refine(word a, word b, word c, word d) {
    int found = 0;
    for (int at = 0, end = 4 * count; at < end; at += 4)
      if ((bytes[at + 1] & b) || (bytes[at] & a) || (c && (bytes[at + 2] & c)) || (d && (bytes[at + 3] & d))) {
        const word e = bytes[at], f = bytes[at + 1], g = bytes[at + 2], h = bytes[at + 3];
        if ((e & ~a) | (f & ~b) | (g & ~c) | (h & ~d)) {
          bytes[at] = e & ~a;
          bytes[at + 1] = f & ~b;
          bytes[at + 2] = g & ~c;
          bytes[at + 3] = h & ~d;
          inside[found++] = add_block(e & a, f & b, g & c, h & d, tag[at / 4]);
        } else {
          inside[found++] = at / 4;
        }
        a &= ~e;
        b &= ~f;
        c &= ~g;
        d &= ~h;
        if ((a | b | c | d) == 0) return found;
      }
    inside[found] = add_block(a, b, c, d, 0);
    return found + 1;
  }

private:
  constexpr int add_block(word a, word b, word c, word d, int its_tag) {
    const int at = 4 * count;
    bytes[at] = a;
    bytes[at + 1] = b;
    bytes[at + 2] = c;
    bytes[at + 3] = d;
    tag[count] = its_tag;
    return count++;
  }
};

} // namespace lrk::detail
