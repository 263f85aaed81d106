// Every way to run a lexer that keeps state gives the same moves and errors.
#include "grammars.hpp"
#include "tuned/agreement.hpp"

#include <lrk/tree.hpp>

namespace {

using namespace lrk::testing;

/// It changes with the moves, so every back end must ask at the same time for the last time.
constexpr auto is_type = [](const action_log& log, std::string_view name) {
  return name == "t" || (name == "u" && log.moves.size() % 3 == 0);
};
constexpr auto hear = [](action_log& log, std::string_view text) { log.moves.append(text) += '\n'; };

// clang-format off
using typed_names = lrk::grammar<
    lrk::skip<" +">, lrk::token<"NAME", "[a-z]+">, lrk::soft<"u">, lrk::refine<"TYPE", "NAME", is_type>,
    lrk::rule<"file -> statement*">,
    lrk::rule<"statement -> 'type' NAME '!'? | TYPE '*' NAME ';' | NAME '*' NAME ';' | '.' 'u' | error ';'">>;
using quoted = lrk::grammar<
    lrk::token<"NUMBER", "[0-9]+">, lrk::push_mode<"'`'", "text">, lrk::trivia<"NOTE", "#[a-z]*", hear>,
    lrk::mode<"text", lrk::token<"TEXT", "[^`]+">, lrk::pop_mode<"'`'">>,
    lrk::rule<"value -> NUMBER | '[' value % ',' ']' | '`' TEXT? '`'">>;
// clang-format on

} // namespace

TEST_CASE("back ends agree on modes, indentation, soft keywords, properties and lookahead") {
  int accepted = 0;
  for (const std::string& text : mutations(block_samples, block_pieces, 400)) {
    accepted += is_acceptance(agreed_outcome<recovering_blocks, tuning::ahead, tuning::lazy>(text)) ? 1 : 0;
    agreed_outcome<recovering_blocks, tuning::lazy, tuning::ahead>(text, 7);
  }
  CHECK(accepted > 40);
}

TEST_CASE("they agree on repairs there") {
  for (const std::string& text : mutations(block_samples, block_pieces, 60))
    agreed_outcome<lrk::grammar<blocks, lrk::repair>, tuning::ahead, tuning::lazy>(text);
}

TEST_CASE("back ends agree on refined tokens") {
  const std::vector<std::string> samples = {"t * x; type x u * x; type y! u * u; . u type z u * y;"};
  for (const std::string& text : mutations(samples, {" u ", " t ", "*", ";", "type ", "."}, 500))
    agreed_outcome<typed_names, tuning::ahead, tuning::lazy>(text, text.size() % 2 == 0 ? 0 : 5);
}

TEST_CASE("code for each state agrees on modes and on when trivia is heard") {
  for (const std::string& text : mutations({"[1,#a`x #b`#c,[``],2]#d"}, {"`", "#", "[", "]", ",", "1"}, 300))
    agreed_outcome<quoted, tuning::by_state, tuning::by_state>(text);
}

TEST_CASE("a text cut at any offset gives the result of the whole") {
  for (const std::string& text : mutations(block_samples, block_pieces, 15)) {
    check_every_cut<lrk::grammar<recovering_blocks, lrk::type<"block", void>>>(text);
    check_every_cut<
        lrk::grammar<blocks, lrk::contextual_lexing, lrk::fixed_stack<40>, lrk::type<"block", void>>>(text);
  }
}
