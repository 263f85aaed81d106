// Lets an algorithm stop in one constant expression and carry on in the next.
#pragma once

#include <lrk/support/column.hpp>

namespace lrk::detail {

/// A *job* is a structure with a `work_meter work` and a `run()` that reads as a sequence of passes:
///
///     while (work.step(state_count)) add_transitions(work.index);
///     if (work.once()) finish();
///
/// When the fuel runs out every pass is skipped; the next `run()` skips only those that are finished.
/// A unit of fuel is about one iteration of an inner loop; each step subtracts what it used.
struct work_meter {
  long long fuel = 0;
  int index = -1;  ///< The current step of the current pass.
  int pass = 0;    ///< How many passes are finished.
  int visited = 0; ///< How many passes this run has gone by.

  /// Whether to take another step of a pass that has `count` of them. `count` may grow meanwhile.
  constexpr bool step(int count) {
    if (visited == pass && fuel > 0) {
      fuel -= 8;
      if (++index < count) return true;
      ++pass;
      index = -1;
    }
    ++visited;
    return false;
  }
  /// Whether to take another step of a pass that lasts while `condition` holds.
  constexpr bool step_while(bool condition) { return step(condition ? index + 2 : 0); }
  /// Whether to do a pass of one step.
  constexpr bool once() {
    if (visited++ != pass || fuel <= 0) return false;
    ++pass;
    return true;
  }
  /// Skips all that remains, and counts it as finished.
  constexpr void abandon() { pass = abandoned; }
  constexpr bool done() const { return visited == pass || pass == abandoned; }

private:
  static constexpr int abandoned = -1;
};

/// Runs `job` until it is done or has used `fuel`.
template <class Job>
constexpr Job advance(Job job, long long fuel) {
  job.work.fuel = fuel;
  job.work.visited = 0;
  job.run();
  return job;
}

/// Runs `job` to its end.
template <class Job>
constexpr Job complete(Job job) {
  return detail::advance(static_cast<Job&&>(job), 1LL << 62);
}

/// `Job<fixed_column>` as a type that depends on `Owner`, so that the compiler does not instantiate the job
/// until a template that names it is itself instantiated.
template <template <template <class> class> class Job, class Owner>
struct deferred {
  using type = Job<fixed_column>;
};

/// The fuel of one constant expression: with room to spare within clang's 1,048,576 steps.
inline constexpr long long fuel_per_link = 70'000;

// A chain of constants, each continuing from the last, gets a fresh budget at each link.
template <class Recipe, int Link>
struct job_link {
  static constexpr typename Recipe::job value =
      detail::advance(job_link<Recipe, Link - 1>::value, fuel_per_link);
};
template <class Recipe>
struct job_link<Recipe, 0> {
#if defined(__NVCC__)
  // Its evaluator stores every element of a `fixed_column`, and refuses a job for its size.
  static_assert(
      sizeof(Recipe*) == 0,
      "lrk: nvcc cannot compute a grammar; parse in a .cpp file, and take the result with <lrk/result.hpp>");
#endif
  static constexpr typename Recipe::job value = detail::advance(Recipe::start(), fuel_per_link);
};

/// `finished<Recipe>::value` is the job `Recipe::start()`, run to its end by the compiler.
template <class Recipe, int Link = 0, bool Done = job_link<Recipe, Link>::value.work.done()>
struct finished : finished<Recipe, Link + 1> {};
template <class Recipe, int Link>
struct finished<Recipe, Link, true> : job_link<Recipe, Link> {};

} // namespace lrk::detail
