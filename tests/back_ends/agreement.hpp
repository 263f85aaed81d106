// Runs one text through both back ends and the general machine, and compares every move that they make.
#pragma once

#include <doctest/doctest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstring>
#include <lrk/lrk.hpp>
#include <string>
#include <vector>

namespace lrk::testing {

/// Places texts so that the byte after them cannot be read.
class guarded_page {
public:
  guarded_page() { REQUIRE(mprotect(first_ + size_, size_, PROT_NONE) == 0); }
  guarded_page(const guarded_page&) = delete;
  ~guarded_page() { munmap(first_, 2 * size_); }

  std::string_view hold(std::string_view text) {
    REQUIRE(text.size() <= size_);
    char* const place = first_ + size_ - text.size();
    text.copy(place, text.size());
    return {place, text.size()};
  }

private:
  std::size_t size_ = static_cast<std::size_t>(sysconf(_SC_PAGESIZE)) * 4;
  char* first_ =
      static_cast<char*>(mmap(nullptr, 2 * size_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
};

struct move_recorder : detail::no_handler {
  std::vector<long>& moves;
  const char* origin;

  bool shift(int terminal, const char* begin, const char* end) const;
  bool reduce(int rule, int length) const;
};
[[gnu::noinline]] inline bool move_recorder::shift(int terminal, const char* begin, const char* end) const {
  moves.insert(moves.end(), {terminal, begin - origin, end - origin});
  return true;
}
[[gnu::noinline]] inline bool move_recorder::reduce(int rule, int length) const {
  moves.insert(moves.end(), {-rule, length});
  return true;
}

/// Returns whether the text was accepted.
template <class G>
bool check_agreement(std::string_view original) {
  using parser = detail::compiled_parser<G>;
  using program = typename detail::program_for<typename parser::syntax_type>::type;
  static guarded_page page;
  const std::string_view text = page.hold(original);
  const std::size_t first = detail::first_offset(parser{}, text);
  const char* const origin = text.data();
  std::vector<long> by_table;
  std::vector<long> tuned;
  std::vector<long> by_machine;
  const auto status = detail::run_by_table<parser>(text, first, move_recorder{{}, by_table, origin});
  const auto tuned_status = detail::run_tuned<parser, program>(text, first, move_recorder{{}, tuned, origin});
  move_recorder recorder{{}, by_machine, origin};
  detail::text_listener<move_recorder> listener{recorder, text};
  const auto machine_status = detail::run_by_machine(parser{}, text, listener);
  if (tuned_status != status || machine_status != status || tuned != by_table || by_machine != by_table)
    FAIL("the drivers disagree on: ", original, "; tuned moves alike: ", tuned == by_table);
  return status == detail::run_status::accepted;
}

} // namespace lrk::testing
