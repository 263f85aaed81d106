// lrk precompute: a header of finished tables.
#include <lrk/runtime/table_header.hpp>

#include "cpp_text.hpp"
#include "grammar_file.hpp"

namespace lrk::tool {
namespace {

std::string header(const grammar_file& file, const runtime_tables& tables, const std::string& name) {
  const progress shown("packing the tables");
  return detail::table_header(file.model(), *detail::source_of(tables).built, file.lexer(), name);
}

} // namespace

exit_status precompute(const request& asked) {
  const grammar_file file(asked);
  if (file.method().family == method_family::strong)
    throw failure(file.source().name, detail::strong_is_not_stored);
  const runtime_tables tables = file.tables();
  if (const std::optional<grammar_error> conflict = tables.conflict_error()) {
    print_error(file.describe(*conflict));
    return negative_answer;
  }
  write_output(asked.output, header(file, tables, cpp_name(asked.name, asked.file, "_tables")));
  return success;
}

} // namespace lrk::tool
