// Results as text, so that two can be compared in full and a difference read.
#pragma once

#include <random>
#include <string>
#include <vector>

#include <lrk/lrk.hpp>

namespace lrk::testing {

inline std::string joined_names(const token_names& names) {
  std::string out;
  for (const std::string_view name : names) (out += name) += ' ';
  return out;
}

inline std::string transcript(const std::vector<std::vector<edit>>& repairs) {
  std::string out;
  for (const std::vector<edit>& choice : repairs)
    for (const edit& step : choice)
      out += step.kind == edit_kind::insert ? "+ " : '-' + std::to_string(step.where.begin) + ' ';
  return out;
}

inline std::string transcript(const error& problem) {
  return " kind " + std::to_string(static_cast<int>(problem.kind())) + " at " +
         std::to_string(problem.offset()) + '+' + std::to_string(problem.where().size()) + ' ' +
         to_string(problem) + transcript(problem.repairs()) +
         (problem.opener() ? "opener " + std::to_string(*problem.opener()) : "");
}

/// The value is void, a number or text.
template <class Result>
std::string transcript(const Result& result) {
  using value = typename Result::value_type;
  const auto written = [](const auto& made) {
    if constexpr (std::is_arithmetic_v<value>)
      return std::to_string(made);
    else if constexpr (std::is_void_v<value>)
      return std::string("accepted");
    else
      return std::string(std::string_view(made));
  };
  if constexpr (requires { result.errors(); }) {
    std::string out = result.recovered() ? written(*result.recovered()) : "no value";
    for (const error& problem : result.errors()) out += transcript(problem);
    return out + " errors: " + std::to_string(result.error_count());
  } else {
    return result ? written(*result.operator->()) : transcript(result.error());
  }
}

/// Each sample, and for each of them `count` copies with up to three pieces put in or bytes taken out.
inline std::vector<std::string> mutations(const std::vector<std::string>& samples,
                                          const std::vector<std::string>& pieces, int count) {
  std::mt19937 engine(2024);
  std::vector<std::string> texts = samples;
  for (const std::string& sample : samples)
    for (int i = 0; i < count; ++i) {
      std::string text = sample;
      for (auto edits = 1 + engine() % 3; edits != 0; --edits) {
        const std::size_t at = engine() % (text.size() + 1);
        if (engine() % 3 == 0)
          text.erase(at, 1 + engine() % 3);
        else
          text.insert(at, pieces[engine() % pieces.size()]);
      }
      texts.push_back(text);
    }
  return texts;
}

} // namespace lrk::testing
