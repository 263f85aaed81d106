// The commands, and what the command line asks of them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace lrk::tool {

enum exit_status : int {
  success = 0,
  negative_answer = 1, ///< The conflicts are not as expected, or the input is rejected.
  bad_file_or_call = 2,
};

struct request {
  std::string file;
  std::string output; ///< Empty for standard output.
  std::string method; ///< Empty for the grammar's own.
  std::optional<int> max_states;
  std::optional<std::string> from;     ///< The nonterminal to take for the start symbol.
  std::vector<std::string> directives; ///< A yacc file is read as if it began with these.

  bool json = false;
  bool repair = false;
  std::string format;
  std::string input;               ///< A file to parse,
  std::optional<std::string> text; ///< or the text itself.
  std::string name;

  // Of a program:
  std::string header, host, prefix;
  bool lines = false;
  std::vector<std::string> prefix_maps; ///< Each is OLD=NEW.

  std::uint64_t seed = 1;
  int count = 10;
  int size = 20;
};

// Each throws `failure` for a bad file or call.
exit_status check(const request& asked);
exit_status report(const request& asked);
exit_status parse(const request& asked);
exit_status sample(const request& asked);
exit_status convert(const request& asked);
exit_status precompute(const request& asked);

} // namespace lrk::tool
