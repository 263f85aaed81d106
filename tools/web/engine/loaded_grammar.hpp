// The page's grammar and what is built from it, which are kept while only the input changes.
#pragma once

#include <memory>

#include "../../lrk/lenient_parser.hpp"
#include "host.hpp"

namespace lrk::playground {

class loaded_grammar {
public:
  /// The grammar of the running job.
  static loaded_grammar& current() {
    static std::unique_ptr<loaded_grammar> kept;
    const std::string text = read_text(grammar_path), method = read_text("method");
    if (!kept || kept->file_.source().text != text || kept->asked_.method != method)
      kept = std::make_unique<loaded_grammar>(method);
    return *kept;
  }

  /// `method` is as for the tool's `--method`, or empty for the grammar's own.
  explicit loaded_grammar(const std::string& method) : asked_(request_for(method)), file_(asked_) {}

  const tool::request& asked() const { return asked_; }
  const tool::grammar_file& file() const { return file_; }

  const runtime_tables& tables() {
    if (!tables_) tables_ = file_.tables();
    return *tables_;
  }
  const runtime_parser& parser() {
    if (!parser_) parser_ = tool::lenient_parser(file_, tables());
    return *parser_;
  }
  /// A parser by GLR, whatever the method.
  const runtime_parser& forking_parser() {
    if (file_.forks()) return parser();
    if (!forking_parser_)
      forking_parser_ = tool::lenient_parser(file_, file_.value_of(file_.grammar().tables(glr::id)));
    return *forking_parser_;
  }

private:
  tool::request asked_;
  tool::grammar_file file_;
  std::optional<runtime_tables> tables_;
  std::optional<runtime_parser> parser_, forking_parser_;

  static tool::request request_for(const std::string& method) {
    tool::request asked;
    asked.file = grammar_path;
    asked.method = method;
    asked.name = "my_grammar";
    return asked;
  }
};

} // namespace lrk::playground
