// A yacc file with its actions and its other code, as C++.
#pragma once

#include <memory>

#include "../commands.hpp"
#include "../files.hpp"
#include "../plain_grammar.hpp"

namespace lrk::tool::yacc {

struct conversion;

struct header_file {
  std::string path, text;
};
struct program_files {
  std::string source;
  std::vector<header_file> headers;
};

class program {
public:
  /// Throws `syntax_error`. It views `source`.
  program(const source_file& source, const request& asked);

  const plain_grammar& grammar() const;
  /// Whether `%expect` also counts the conflicts of states that precedence has cut off.
  bool counts_unreachable_states() const;
  /// `notes` are comments, and `settings` the first declarations of the grammar. Throws `failure`.
  program_files write(const std::string& notes, const std::vector<std::string>& settings) const;

private:
  const source_file& source_;
  std::shared_ptr<const conversion> known_;
};

} // namespace lrk::tool::yacc
