// Prints the item sets and the SLR(1) table of the classic expression grammar, and the trace of one input.
// It uses only the inspection interface; <lrk/report.hpp> has finished reports.
//
//     textbook '(a + a) * a'
#include <iomanip>
#include <iostream>
#include <lrk/lrk.hpp>
#include <string>

// clang-format off
using expressions = lrk::grammar<
    lrk::method<lrk::slr<1>>,
    lrk::skip<" +">,
    lrk::rule<"E -> E '+' T | T">,
    lrk::rule<"T -> T '*' F | F">,
    lrk::rule<"F -> '(' E ')' | 'a'">>;
// clang-format on

constexpr auto& tables = lrk::tables<expressions>;

std::string short_form(lrk::parser_action action) {
  switch (action.kind) {
  case lrk::action_kind::shift: return 's' + std::to_string(action.number);
  case lrk::action_kind::reduce: return 'r' + std::to_string(action.number);
  case lrk::action_kind::accept: return "acc";
  default: return ".";
  }
}

void print_item_sets() {
  for (int state = 0; state < tables.state_count(); ++state) {
    std::cout << "State " << state << ", named " << tables.state_name(state).view() << '\n';
    for (const lrk::item item : tables.items(state)) std::cout << "  " << tables.item_text(item).view() << '\n';
  }
}

void print_table() {
  const auto cell = [](const auto& content) { std::cout << std::right << std::setw(5) << content; };
  cell("");
  for (const std::string_view terminal : tables.terminals()) cell(terminal);
  cell("end");
  for (const std::string_view nonterminal : tables.nonterminals()) cell(nonterminal);
  std::cout << '\n';
  for (int state = 0; state < tables.state_count(); ++state) {
    cell(state);
    for (const std::string_view terminal : tables.terminals())
      cell(short_form(tables.action(state, {terminal})));
    cell(short_form(tables.action(state, {})));
    for (const std::string_view nonterminal : tables.nonterminals()) {
      const std::optional<int> target = tables.go(state, nonterminal);
      cell(target ? std::to_string(*target) : ".");
    }
    std::cout << '\n';
  }
}

void print_trace(const lrk::parse_trace& trace) {
  for (const lrk::trace_step step : trace.steps()) {
    const lrk::symbol_string symbols = step.symbols();
    const std::vector<int> states = step.states();
    std::string stack = "0";
    for (std::size_t i = 0; i < symbols.size(); ++i)
      stack.append(" ").append(symbols[i]).append(" ").append(std::to_string(states[i + 1]));
    std::cout << std::left << std::setw(36) << stack << std::right << std::setw(16) << step.remaining_input()
              << "  " << short_form(step.action());
    if (step.action().kind == lrk::action_kind::reduce)
      std::cout << "  " << tables.rule_text(step.action().number).view();
    std::cout << '\n';
  }
}

int main(int argc, char** argv) {
  const std::string_view text = argc > 1 ? argv[1] : "a + a * a";
  const lrk::parse_trace trace = lrk::trace<expressions>(text);
  print_item_sets();
  std::cout << '\n';
  print_table();
  std::cout << '\n';
  print_trace(trace);
  if (trace.accepted()) return 0;
  std::cerr << lrk::to_string(trace.error(), text);
  return 1;
}
