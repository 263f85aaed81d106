// lrk report, parse and sample: the library's reports, on a file.
#include <lrk/report.hpp>

#include "lenient_parser.hpp"
#include "tree_json.hpp"

namespace lrk::tool {
namespace {

/// Bounds the memory of `sample`, whose output is written whole.
constexpr long long most_sampled_tokens = 50'000'000;

source_file input_of(const request& asked, const grammar_file& file) {
  const content kind = file.model().options.bytes ? content::bytes : content::text;
  if (asked.text) return {"<text>", *asked.text};
  if (!asked.input.empty()) return read_source(asked.input, kind);
  if (asked.file == "-") throw failure("lrk", "the grammar is standard input, so give an INPUT file or --text");
  return read_source("-", kind);
}

exit_status reject(const error& problem, const source_file& input) {
  print_error(input.about(problem));
  return problem.kind() == error_kind::too_large ? bad_file_or_call : negative_answer;
}

exit_status show_repaired(const request& asked, const runtime_parser& parser, const source_file& input) {
  const concrete_syntax_tree tree = parser.concrete_tree(input.text);
  write_output(asked.output, asked.json ? tree_json(tree, input) : to_string(tree));
  for (std::size_t i = 0; !asked.json && i < tree.errors().size(); ++i)
    print_error(input.about(tree.errors()[i]));
  if (const std::size_t more = tree.error_count() - tree.errors().size(); more != 0 && !asked.json)
    print_error({input.name, "and " + std::to_string(more) + " more errors; see %max_errors", ""});
  return tree.error_count() == 0 ? success : negative_answer;
}

exit_status show_forest(const request& asked, const runtime_parser& parser, const source_file& input) {
  const result<syntax_forest> forest = parser.parse_forest(input.text);
  if (!forest) return reject(forest.error(), input);
  write_output(asked.output, asked.format == "dot" ? to_dot(*forest) : to_string(*forest));
  return success;
}

std::string right_parse_text(const syntax_tree& tree) {
  std::string text;
  for (const tree_node node : tree.nodes())
    if (!node.is_token()) text.append(text.empty() ? "" : " ").append(std::to_string(node.rule()));
  return text + '\n';
}

std::string report_text(const request& asked, const grammar_file& file, const runtime_tables& tables) {
  html_options options;
  options.conflicts.one_for_each_cause = true;
  options.title = file.source().name.substr(file.source().name.find_last_of("/\\") + 1);
  if (asked.text || !asked.input.empty()) options.input = input_of(asked, file).text;
  const progress shown("writing the report");
  return asked.format == "html"  ? html_report(tables, options)
         : asked.format == "dot" ? to_dot(tables)
                                 : text_report(tables, options.conflicts);
}

} // namespace

exit_status report(const request& asked) {
  if (asked.format != "html" && (asked.text || !asked.input.empty()))
    throw failure("lrk", "only --format html steps through an input; for text, see lrk parse --format trace");
  const grammar_file file(asked);
  write_output(asked.output, report_text(asked, file, file.tables()));
  return success;
}

exit_status parse(const request& asked) {
  const grammar_file file(asked);
  const runtime_tables tables = file.tables();
  runtime_parser parser = lenient_parser(file, tables);
  if (asked.from && file.model().entry_count != 0) parser = file.value_of(parser.from(*asked.from));
  const source_file input = input_of(asked, file);
  if (asked.repair) return show_repaired(asked, parser, input);
  if (asked.format == "forest" || (file.forks() && (asked.format.empty() || asked.format == "dot")))
    return show_forest(asked, parser, input);
  if (asked.format == "trace") {
    const parse_trace steps = parser.trace(input.text);
    write_output(asked.output, trace_text(tables, steps));
    return steps.accepted() ? success : reject(steps.error(), input);
  }
  const result<syntax_tree> tree = parser.parse_tree(input.text);
  if (!tree) return reject(tree.error(), input);
  // Labels and hidden rules are about concrete trees, so a grammar that has any is shown those.
  if (const auto& model = file.model(); (asked.format.empty() || asked.format == "tree") &&
                                        (model.rule_labels.rule.size != 0 || model.hidden.size != 0))
    return show_repaired(asked, parser, input);
  write_output(asked.output, asked.format == "dot"           ? to_dot(*tree)
                             : asked.format == "right-parse" ? right_parse_text(*tree)
                             : asked.format == "derivation"  ? derivation_text(*tree)
                                                             : to_string(*tree));
  return success;
}

exit_status sample(const request& asked) {
  if (static_cast<long long>(asked.count) * asked.size > most_sampled_tokens)
    throw failure("lrk", "--count times --size can be at most " + std::to_string(most_sampled_tokens));
  const grammar_file file(asked);
  const runtime_tables tables = file.tables();
  std::vector<std::string> sentences;
  {
    const progress shown("drawing sentences");
    sentences = lrk::sample(tables, {asked.seed, asked.count, asked.size});
  }
  std::string lines;
  json list = json::array();
  for (const std::string& sentence : sentences)
    if (asked.json)
      list.push_back(json_text(sentence));
    else
      lines += sentence + '\n';
  write_output(asked.output, asked.json ? list.dump(2) + '\n' : lines);
  return success;
}

} // namespace lrk::tool
