// What is timed, and what a contestant must get right first.
#pragma once

#include "harness/contestant.hpp"

#include <filesystem>
#include <random>
#include <string>
#include <utility>
#include <vector>

namespace speed {

/// Owns an `input`.
class padded_text {
public:
  explicit padded_text(std::string text) : bytes_(std::move(text)) { bytes_.append(input::padding, '\0'); }

  input get() { return {bytes_.data(), bytes_.size() - input::padding}; }

private:
  std::string bytes_;
};

/// Texts that are timed as one.
struct sample {
  std::string name;
  std::vector<padded_text> texts;
};

/// A top-down parser runs the same actions as an LR parser in another order, which can change a checksum.
enum class checksums { agree, differ };

struct workload {

  std::string name;
  std::string task; ///< Selects the contestants; see CMakeLists.txt.
  std::vector<sample> samples;
  std::vector<std::string> valid;   ///< Corner cases to accept.
  std::vector<std::string> invalid; ///< Texts to reject.
  checksums sums = checksums::agree;
};

std::vector<workload> json_workloads();
std::vector<workload> language_workloads();
std::vector<workload> sql_workloads();
workload lua_workload(const char* task);

padded_text read_file(const std::filesystem::path& path);

/// Seeded choices for generated inputs. They are the same with every compiler and standard library,
/// provided that no expression makes two of them in an unspecified order.
class dice {
public:
  unsigned below(std::size_t bound) { return engine_() % bound; }

  template <class T, std::size_t N>
  const T& pick(const T (&choices)[N]) {
    return choices[below(N)];
  }

private:
  std::mt19937 engine_{1965};
};

} // namespace speed
