// What a CUDA source can do with lrk: take the result of a parser that a C++ file compiles, and show its error.
#include <lrk/result.hpp>

#include "../declare/compiled_once.hpp"

#include <lrk/lrk.hpp> // It may be included too, as long as no grammar is used.

__global__ void twice(int* number) { *number *= 2; }

int main() {
  const lrk::result<int> sum = calculate("2 * (3 + 4)"), broken = calculate("2 *");
  return sum.value() == 14 && lrk::to_string(broken.error(), "2 *").starts_with("1:4: error: unexpected end") ? 0 : 1;
}
