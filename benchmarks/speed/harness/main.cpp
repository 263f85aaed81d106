// Checks that the contestants agree, then times each as "workload/sample/contestant".
#include "harness/allocations.hpp"
#include "harness/memory.hpp"
#include "harness/workloads.hpp"

#include <benchmark/benchmark.h>

#include <iostream>
#include <stdexcept>

namespace speed {

#define SPEED_CONTESTANT(task, label, entry) entry_point entry;
#include <roster.inc>
#undef SPEED_CONTESTANT

namespace {

struct contestant {
  std::string_view task;
  const char* label;
  entry_point* run;
};

constexpr contestant roster[] = {
#define SPEED_CONTESTANT(task, label, entry) {task, label, entry},
#include <roster.inc>
#undef SPEED_CONTESTANT
};

/// Throws unless every contestant gives `text` the verdict `valid` and the same checksum.
void check(const workload& work, padded_text text, bool valid) {
  const std::string original(text.get().view());
  const contestant* first = nullptr;
  std::uint64_t agreed = 0;
  for (const contestant& each : roster) {
    if (each.task != work.task) continue;
    const auto fail = [&](const std::string& how) {
      throw std::runtime_error(work.name + ": " + each.label + " " + how + ": " + original.substr(0, 80));
    };
    std::uint64_t checksum = 0;
    if (each.run(text.get(), &checksum) != valid) fail(valid ? "rejects" : "accepts");
    if (text.get().view() != original) fail("overwrites");
    if (first == nullptr) {
      first = &each;
      agreed = checksum;
    }
    if (valid && work.sums == checksums::agree && checksum != agreed)
      fail(std::string("and ") + first->label + " disagree on");
  }
}

void check(const workload& work) {
  for (const std::string& text : work.valid) check(work, padded_text(text), true);
  for (const std::string& text : work.invalid) check(work, padded_text(text), false);
  for (const sample& each : work.samples)
    for (const padded_text& text : each.texts) check(work, text, true);
}

void measure(benchmark::State& state, entry_point* run, sample* subject) {
  std::vector<input> texts;
  std::int64_t bytes = 0;
  for (padded_text& text : subject->texts) bytes += texts.emplace_back(text.get()).size;
  const auto run_all = [&] {
    for (const input text : texts) benchmark::DoNotOptimize(run(text, nullptr));
  };

  for (const input text : texts)
    if (!run(text, nullptr)) state.SkipWithError("the timed parse went wrong");
  const std::size_t before = allocation_count();
  run_all();
  const std::size_t allocations = allocation_count() - before;

  for ([[maybe_unused]] auto iteration : state) run_all();
  state.SetBytesProcessed(state.iterations() * bytes);
  state.counters["allocations"] = static_cast<double>(allocations);
}

void enrol(workload& work) {
  for (sample& subject : work.samples)
    for (const contestant& each : roster) {
      if (each.task != work.task) continue;
      const std::string name = work.name + "/" + subject.name + "/" + each.label;
      benchmark::RegisterBenchmark(name.c_str(), measure, each.run, &subject);
    }
}

} // namespace
} // namespace speed

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  speed::keep_freed_memory();

  std::vector<speed::workload> workloads = speed::json_workloads();
  for (speed::workload& work : speed::language_workloads()) workloads.push_back(std::move(work));
  for (speed::workload& work : speed::sql_workloads()) workloads.push_back(std::move(work));
  for (const char* task : {"lua", "lua_tree"}) workloads.push_back(speed::lua_workload(task));
  for (speed::workload& work : workloads) {
    speed::check(work);
    speed::enrol(work);
  }
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
} catch (const std::exception& error) {
  std::cerr << "lrk_speed: " << error.what() << '\n';
  return 1;
}
