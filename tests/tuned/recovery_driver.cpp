// Writes the moves and errors of recovering parses, for test_recovery.py. Standard input has a grammar, a line
// `%%`, and a text on each further line.
#include <iostream>
#include <lrk/core/core.hpp>
#include <lrk/lexer/build_lexer.hpp>
#include <lrk/runtime/loaded_parser.hpp>
#include <lrk/text/text_source.hpp>

#include "support/logged_actions.hpp"
#include "support/read_model.hpp"

int main() {
  using namespace lrk::detail;
  using namespace lrk::testing;
  std::string source;
  for (std::string line; std::getline(std::cin, line) && line != "%%";) source += line + '\n';
  const heap_model grammar = read_model(source);
  if (grammar.problem) {
    std::cerr << grammar.problem.text.view() << '\n';
    return 1;
  }
  owned_set_store kept_sets;
  const loaded_tables tables(grammar, grammar, build_tables(grammar, lrk::lalr<1>{}), build_lexer(grammar),
                             kept_sets);
  const loaded_parser parser = tables.parser();

  for (std::string text; std::getline(std::cin, text);) {
    action_log log;
    core<loaded_parser, action_sink<logged_values>, recovering<loaded_parser>> parse(parser, log,
                                                                                     logged_operations::tables);
    text_source<loaded_parser, whole_text, true> input(parser, text);
    parse.sink.begin(0);
    parse.run(input);
    std::cout << log.moves;
    for (const lrk::error& error : parse.policy.errors.errors) std::cout << "error " << error.offset() << '\n';
    std::cout << (parse.has_accepted() ? "accepted" : "failed") << "\n\n";
  }
}
