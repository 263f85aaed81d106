// SQL by lrk.
#include "sql/actions.hpp"

#include <lrk/lrk.hpp>

#ifdef SPEED_PRECOMPUTED
#include <postgres_tables.hpp>
#endif

namespace speed::sql {
namespace {

struct grammar : lrk::grammar<
#ifdef SPEED_PRECOMPUTED
                     lrk::precomputed<postgres_tables>,
#endif
#include SPEED_SQL_FILE(declarations.inc)
                     > {
};

} // namespace
} // namespace speed::sql

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  const auto parsed = lrk::parse<sql::grammar>(text.view());
  if (parsed && checksum != nullptr) *checksum = *parsed;
  return parsed.has_value();
}

} // namespace speed
