// Uses every public header and every driver, so that their templates are compiled under the flags and after the
// headers that CMakeLists.txt chooses. Some of those define common words as macros, so it includes nothing
// else.
#include <lrk/cache.hpp>
#include <lrk/constant.hpp>
#include <lrk/document.hpp>
#include <lrk/file.hpp>
#include <lrk/glr.hpp>
#include <lrk/lrk.hpp>
#include <lrk/precompute.hpp>
#include <lrk/push.hpp>
#include <lrk/report.hpp>
#include <lrk/result.hpp>
#include <lrk/runtime.hpp>
#include <lrk/theory.hpp>
#include <lrk/tokens.hpp>
#include <lrk/tree.hpp>
#include <lrk/yacc.hpp>

namespace {

constexpr std::size_t to_brace(std::string_view, std::string_view rest) {
  const std::size_t brace = rest.find('}');
  return brace == std::string_view::npos ? lrk::unclosed : brace + 1;
}

struct sums
    : lrk::grammar<lrk::token<"N", "[0-9]+", lrk::as<short>>,
                   lrk::token<"REAL", "[0-9]+[.][0-9]+", lrk::as<float>>, lrk::token<"NAME", "[a-z]+">,
                   lrk::skip<"[ \n]+">, lrk::left<"+">, lrk::type<"sum", double>, lrk::rule<"sum -> N | REAL">,
                   lrk::rule<"sum -> sum '+' sum", [](double a, double b) { return a + b; }>,
                   lrk::rule<"sum -> 'count' '(' NAME % ',' ')' '!'?",
                             [](lrk::locations at, const std::vector<std::string>& names,
                                bool) -> lrk::outcome<std::size_t> {
                               if (9 < names.size()) return lrk::fail("too many: ", names.size()).at(at[2]);
                               return names.size();
                             }>,
                   lrk::type<"NAME", std::string>> {};

using plain = lrk::grammar<lrk::token<"N", "[0-9]+", lrk::as<unsigned char>>, lrk::rule<"s -> N">>;
using recovering = lrk::grammar<sums, lrk::rule<"sum -> '(' error ')'", [] { return 0.0; }>>;
using commented = lrk::grammar<sums, lrk::skip<"[{]", to_brace>, lrk::skip<"(?s)[+][*].*?[*][+]">>;
using forking =
    lrk::grammar<lrk::method<lrk::glr>, lrk::rule<"s -> s s | '1' | '2' | error">, lrk::merge<"s", [] {}>>;
using textbook = lrk::grammar<lrk::rule<"S -> 'a' S 'b' | 'c'">>;

template <class... Declarations>
bool reads(std::string_view text) {
  using language = lrk::grammar<Declarations...>;
  const auto parsed = lrk::parse<language>(text);
  lrk::push_parser<language> pushed;
  pushed.feed(text);
  const bool done = pushed.status() == lrk::push_status::done && !pushed.expected().empty();
  return (parsed || !lrk::to_string(parsed.error(), text).empty()) && done && pushed.finish().has_value() &&
         lrk::accepts<language>(text) && lrk::parse_tokens<language>(lrk::tokenize<language>(text)).has_value();
}

bool inspects(std::string_view text) {
  const auto grammar = lrk::read_grammar(text);
  const auto built = grammar->tables();
  return !lrk::html_report(*built).empty() && !lrk::text_report(lrk::tables<textbook>).empty() &&
         !lrk::sample(*built).empty() && built->parser()->accepts("x") &&
         !lrk::to_string(*lrk::parse_tree<textbook>("acb")).empty() &&
         !lrk::trace_text(lrk::tables<textbook>, lrk::trace<textbook>("acb")).empty() &&
         lrk::right_parse<textbook>(u8"c").has_value() && lrk::decode_text(text).has_value() &&
         lrk::parse<lrk::grammar<plain, lrk::repair>>(text).recovered() &&
         !lrk::to_string(built->parser()->concrete_tree(text)).empty() &&
         !built->parser()->document(text).replace({}, text).empty() &&
         !lrk::to_string(*lrk::parse_forest<textbook>("acb")).empty() &&
         lrk::precompute<sums>("tables").has_value() && !lrk::table_cache<sums>().empty() &&
         same_language(lrk::item_nfa(*grammar), lrk::prefix_equations(*grammar).nfa()) &&
         lrk::nondeterministic_parse(lrk::productions<textbook>, {"'c'"}).accepted;
}

bool acts_as_yacc() {
  struct place {
    int first_line, first_column, last_line, last_column;
  } where{};
  using converted = lrk::grammar<lrk::yacc::token<"YYEOF", 0>, lrk::yacc::token<"error", 256>,
                                 lrk::yacc::token<"'x'", 'x'>, lrk::rule<"YYINPUT -> s YYEOF">,
                                 lrk::rule<"s -> 'x' | error", [](auto& yy) { yy.value = yy[1]; }>,
                                 lrk::yacc::destructor<[](auto& yy) { yy.value = 0; }, "s">>;
  int waiting = 'x', errors = 0, value = 0;
  return lrk::yacc::parse<converted>(
             {}, [&] { return lrk::yacc::variables<int, place>{waiting, errors, value, &where}; },
             [] { return 0; }, [&](const char*) { lrk::yacc::print_lines(stderr, &where); },
             [](auto action, auto& yy) { action(yy); }, lrk::yacc::span_lines<place>) == 0;
}

static_assert(lrk::constant<plain, "7"> == 7 && lrk::is_lr<textbook, 2> && lrk::is_strong_lr<textbook>);

} // namespace

#if defined(forever) && defined(far)
static_assert(min(1, 2) + max(3, 4) == 5, "the macros of common_macros.hpp are back");
#endif

int main(int count, char** arguments) {
  const std::string_view text = count > 1 ? arguments[1] : "12";
  return reads<plain>(text) && reads<sums>(text) && reads<recovering, lrk::back_end<lrk::table_driven>>(text) &&
                 reads<commented, lrk::contextual_lexing>(text) &&
                 reads<plain, lrk::back_end<lrk::compact>, lrk::fixed_stack<8>>(text) &&
                 reads<plain, lrk::method<lrk::strong<2>>>(text) && reads<forking>(text) &&
                 inspects("S -> 'x'") && acts_as_yacc()
             ? 0
             : 1;
}
