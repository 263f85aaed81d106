// A calculator that continues an unfinished line.
//
//     > x = (1 +
//     . 2) * 4
//     12
//
// When its input is not a terminal it prints no prompts, and exits with 1 if any entry was wrong.
#include <iostream>
#include <map>
#include <string>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#include <lrk/push.hpp>

namespace {

using variables = std::map<std::string, double, std::less<>>;
using number = lrk::outcome<double>;

/// An assignment is made only once the whole entry has proved right.
struct entry {
  std::string variable;
  double value;
};

number look_up(variables& known, std::string_view name) {
  const auto found = known.find(name);
  if (found == known.end()) return lrk::fail("no variable is named ", name);
  return found->second;
}

number divide(lrk::locations at, double a, double b) {
  if (b == 0) return lrk::fail("division by zero").at(at[2]);
  return a / b;
}

// clang-format off
using calculator = lrk::grammar<
    lrk::token<"NUMBER", R"([0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?)", lrk::as<double>>,
    lrk::token<"NAME", "[A-Za-z_][A-Za-z_0-9]*">,
    lrk::skip<"[ \t\r\n]+|#[^\n]*">,
    lrk::left<"+", "-">,
    lrk::left<"*", "/">,
    lrk::right<"NEGATE">,
    lrk::rule<"line -> entry?">,
    lrk::rule<"entry -> expr", [](double value) { return entry{"", value}; }>,
    lrk::rule<"entry -> NAME '=' expr",
              [](std::string_view name, double value) { return entry{std::string(name), value}; }>,
    lrk::rule<"expr -> expr '+' expr", std::plus<double>{}>,
    lrk::rule<"expr -> expr '-' expr", std::minus<double>{}>,
    lrk::rule<"expr -> expr '*' expr", std::multiplies<double>{}>,
    lrk::rule<"expr -> expr '/' expr", &divide>,
    lrk::rule<"expr -> '-' expr %prec NEGATE", std::negate<double>{}>,
    lrk::rule<"expr -> NAME", &look_up>,
    lrk::rule<"expr -> '(' expr ')' | NUMBER">>;
// clang-format on

bool input_is_terminal() {
#ifdef _WIN32
  return _isatty(0) != 0;
#else
  return isatty(0) != 0;
#endif
}

class session {
public:
  void take(const std::string& line) {
    entry_ += line;
    parser_.feed(line);
    if (parser_.status() != lrk::push_status::need_more) evaluate();
  }

  void evaluate() {
    const auto result = parser_.finish();
    if (!result) std::cerr << lrk::to_string(result.error(), entry_);
    if (result && result->has_value()) {
      const auto& [variable, value] = **result;
      if (!variable.empty()) known_[variable] = value;
      std::cout << value << '\n';
    }
    failed_ = failed_ || !result;
    entry_.clear();
  }

  bool unfinished() const { return !entry_.empty(); }
  bool failed() const { return failed_; }

private:
  variables known_;
  lrk::push_parser<calculator, variables> parser_{known_};
  std::string entry_; ///< Kept only to be shown under an error.
  bool failed_ = false;
};

} // namespace

int main() {
  const bool interactive = input_is_terminal();
  std::cout.precision(15);
  session calculation;
  for (std::string line;;) {
    if (interactive) std::cout << (calculation.unfinished() ? ". " : "> ") << std::flush;
    if (!std::getline(std::cin, line)) break;
    calculation.take(line + '\n');
  }
  if (interactive) std::cout << '\n';
  calculation.evaluate();
  return !interactive && calculation.failed() ? 1 : 0;
}
