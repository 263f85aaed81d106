// A yacc file with its actions and its other code, as C++.
#pragma once

#include <memory>

#include "../commands.hpp"
#include "../files.hpp"
#include "../plain_grammar.hpp"

namespace lrk::tool::yacc {

struct conversion;

struct program_files {
  std::string source, header;
};

class program {
public:
  /// Throws `syntax_error`. It views `source`.
  program(const source_file& source, const request& asked);

  const plain_grammar& grammar() const;
  /// `notes` are comments, and `settings` the first declarations of the grammar. Throws `failure`.
  program_files write(const std::string& notes, const std::vector<std::string>& settings) const;

private:
  const source_file& source_;
  std::shared_ptr<const conversion> known_;
  bool is_c_ = false;
};

} // namespace lrk::tool::yacc
