// A grammar file in either notation, loaded into the library's run-time engine.
#pragma once

#include <functional>

#include <lrk/runtime.hpp>

#include "commands.hpp"
#include "files.hpp"
#include "notation_writer.hpp"

namespace lrk::tool {

/// Whatever fails here is thrown as a `failure`, with its place in the file as it was written.
class grammar_file {
public:
  using yacc_reader = std::function<plain_grammar(const source_file&)>;

  /// Prints the warnings about a yacc file. `read_yacc`, if given, takes the place of the usual translation.
  explicit grammar_file(const request& asked, const yacc_reader& read_yacc = {});

  const source_file& source() const { return source_; }
  const runtime_grammar& grammar() const { return *grammar_; }
  const detail::declared_model<detail::heap_column>& model() const {
    return detail::source_of(*grammar_).grammar();
  }
  const detail::lexer_dfa<detail::heap_column>& lexer() const { return lexer_; }
  /// What a yacc file says, in lrk's terms; null for a file in lrk's notation.
  const plain_grammar* translated() const { return translation_ ? &plain_ : nullptr; }
  /// The useless nonterminals of a yacc file, which the grammar no longer has, and the warnings about it.
  const std::vector<std::string>& dropped() const { return plain_.dropped; }
  const std::vector<diagnostic>& warnings() const { return warnings_; }

  /// The method that was asked for, or else the grammar's own.
  method_id method() const { return method_; }
  bool forks() const { return method_ == glr::id; }
  /// Whether they are those that it expects; or any, if it `forks` and expects none.
  bool takes_conflicts_of(const runtime_tables& tables) const {
    return model().options.tolerates(method_, tables.shift_reduce_conflicts(),
                                     tables.reduce_reduce_conflicts());
  }
  grammar_result<runtime_tables> try_tables() const;
  runtime_tables tables() const { return value_of(try_tables()); }

  diagnostic describe(const grammar_error& error) const;
  diagnostic describe(const detail::mistake& problem) const { return describe({problem, grammar_->text()}); }
  /// A remark on an offset in the grammar's text.
  diagnostic at(int offset, const std::string& remark) const;
  /// The declarations as they were read.
  detail::draft<detail::heap_column> draft() const;

  template <class T>
  T value_of(const grammar_result<T>& result) const {
    if (!result.has_value()) throw failure(describe(result.error()));
    return *result;
  }

private:
  source_file source_;
  plain_grammar plain_; ///< Empty unless the file is yacc's.
  std::optional<mapped_text> translation_;
  std::optional<runtime_grammar> grammar_;
  std::vector<diagnostic> warnings_;
  method_id method_;
  detail::lexer_dfa<detail::heap_column> lexer_;

  void translate(const yacc_reader& read_yacc, const std::string& from);
  void build_lexer();
};

/// Adds the first hundred of the `count` warnings that `make(index)` gives, and says how many more there are.
template <class Make>
void add_warnings(std::vector<diagnostic>& warnings, const std::string& file, std::size_t count,
                  const Make& make) {
  constexpr std::size_t most = 100;
  for (std::size_t i = 0; i < count && i < most; ++i) warnings.push_back(make(i));
  if (count > most)
    warnings.push_back({file, std::to_string(count - most) + " more warnings are not shown", ""});
}

/// As textbooks write it: `LALR(1)`.
std::string method_name(method_id method);

} // namespace lrk::tool
