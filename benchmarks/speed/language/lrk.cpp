// The small language by lrk, in the variant that the build names.
#include "harness/feeding.hpp"
#include "language/grammar.hpp"

#include <lrk/glr.hpp>
#include <lrk/tree.hpp>
#include <lrk/unicode.hpp>

namespace speed::language {
namespace {

using plain = grammar;
using contextual = lrk::grammar<grammar, lrk::contextual_lexing>;
using two_tokens = lrk::grammar<grammar, lrk::method<lrk::lalr<2>>>;
using recovering = lrk::grammar<grammar, lrk::rule<"statement -> error ';'", action<rule::no_statements>>>;
using repairing = lrk::grammar<grammar, lrk::repair>;
using generalised = lrk::grammar<grammar, lrk::method<lrk::glr>>;
using unicode = grammar_of_names<R"([\p{XID_Start}_]\p{XID_Continue}*)">;

// The input has no template, and no name that begins with two underscores.
// clang-format off
using with_mode = lrk::grammar<grammar, lrk::push_mode<"'`'", "template">,
    lrk::mode<"template", lrk::token<"TEXT", "[^`]+", name_value>, lrk::pop_mode<"'`'">>,
    lrk::rule<"expr -> '`' TEXT '`'", action<rule::variable>>>;
constexpr bool is_builtin(std::string_view name) { return name.starts_with("__"); }
using with_refine = lrk::grammar<grammar, lrk::refine<"BUILTIN", "NAME", is_builtin>,
    lrk::rule<"expr -> BUILTIN", action<rule::variable>>>;

// As declarations.y.
using with_declarations = lrk::grammar<
    grammar_of_names<"[A-Za-z_][A-Za-z0-9_]*", "statement -> expr ';' %dprec 1">, lrk::bytes, lrk::method<lrk::glr>,
    lrk::rule<"statement -> NAME declarator ';' %dprec 2", action<rule::declare>>,
    lrk::rule<"statement -> NAME declarator '=' expr ';'", action<rule::define>>,
    lrk::rule<"declarator -> NAME", action<rule::declared_name>>,
    lrk::rule<"declarator -> '*' declarator", action<rule::pointer>>,
    lrk::rule<"declarator -> '(' declarator ')'", action<rule::group>>>;
// clang-format on

} // namespace
} // namespace speed::language

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) {
  return feed<language::SPEED_VARIANT>(
      text, checksum == nullptr, [&](language::sum program) { return language::finish(program, checksum); });
}

} // namespace speed
