// The bytes 0x00, 0x80 and 0xFF. This file is also built with `char` unsigned, and without exceptions and RTTI.
#include "checks.hpp"

using namespace lrk::testing;
using namespace std::string_view_literals;

namespace {

using unicode =
    lrk::grammar<lrk::token<"QUOTED", "<[^>]*>">,
                 lrk::rule<"S -> QUOTED 'é'?", [](std::string_view quoted, bool) { return quoted.size(); }>>;
using binary = lrk::grammar<unicode, lrk::bytes>;

} // namespace

TEST_CASE("with bytes, a token holds any byte") {
  CHECK_ALWAYS(*lrk::parse<binary>("<\0\x80\xFF>é"sv) == 5);
  for (const char odd : "\0\x80\xFF"sv) {
    const lrk::error problem = lrk::parse<binary>(exact_text(std::string("<>") + odd)).error();
    CHECK(problem.kind() == lrk::error_kind::lexical);
    CHECK(problem.where() == lrk::span{2, 3});
  }
}

TEST_CASE("without bytes, zero is a character and the other two are ill-formed") {
  CHECK_ALWAYS(*lrk::parse<unicode>("<\0é>é"sv) == 5);
  CHECK_ALWAYS(lrk::parse<unicode>("<>\0"sv).error().kind() == lrk::error_kind::lexical);
  CHECK_ALWAYS(lrk::parse<unicode>("<\x80>").error().kind() == lrk::error_kind::encoding);
  for (const std::string_view text : {"<a\x80>"sv, "<a\xFF>"sv, "<>\x80"sv, "<>\xFF"sv, "<>\xC3"sv}) {
    const lrk::error problem = lrk::parse<unicode>(exact_text(text)).error();
    CHECK(problem.kind() == lrk::error_kind::encoding);
    CHECK(problem.offset() == 2);
    CHECK(lrk::to_string(problem, text).find("\\x") != std::string::npos);
  }
}
