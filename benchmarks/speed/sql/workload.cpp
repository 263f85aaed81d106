// The SQL input: statements from the scripts that come with PostgreSQL.
#include "harness/workloads.hpp"

namespace speed {

std::vector<workload> sql_workloads() {
  const std::filesystem::path path = std::filesystem::path(SPEED_SQL_DIR) / "statements.sql";
  if (!std::filesystem::exists(path)) return {};
  const std::vector<sample> statements = {{"statements", {read_file(path)}}};
  const std::vector<std::string> valid = {"", "SeLeCt a, selects FROM t /* c */ WHERE b = 'it''s'; -- end"};
  const std::vector<std::string> invalid = {"select from from", "select 'a", "create", "select (1",
                                            "select 1 /* c"};
  return {{"sql_subset", "sql_subset", statements, valid, invalid},
          {"sql_postgres", "sql_postgres", statements, valid, invalid}};
}

} // namespace speed
