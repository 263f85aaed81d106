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
// The releases that lack that header have no `entries` either.
#if defined(SPEED_MORE_ENTRIES) && __has_include(<lrk/cache.hpp>)
                     lrk::entries<"a_expr", "Typename">,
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

#ifdef SPEED_MORE_ENTRIES
sql::sum parse_expression(std::string_view text) {
  return lrk::parse<lrk::from<sql::grammar, "a_expr">>(text).value();
}
sql::sum parse_type(std::string_view text) {
  return lrk::parse<lrk::from<sql::grammar, "Typename">>(text).value();
}
#endif

} // namespace speed
