// Any bytes are either refused at a place in the file, or become a grammar that the library reads, and
// likewise a program.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include <lrk/grammar/declaration_reader.hpp>
#include <lrk/grammar/model_builder.hpp>

#include "../../tools/lrk/notation_writer.hpp"
#include "../../tools/lrk/yacc/program.hpp"
#include "../../tools/lrk/yacc/translator.hpp"

namespace {

void require(bool holds, std::string_view otherwise) {
  if (holds) return;
  std::fprintf(stderr, "%.*s\n", static_cast<int>(otherwise.size()), otherwise.data());
  std::abort();
}

void read_back(const lrk::tool::plain_grammar& grammar, std::size_t file_size) {
  using namespace lrk::detail;
  const lrk::tool::mapped_text notation = lrk::tool::write_notation(grammar);
  for (const std::size_t origin : notation.origins) require(origin <= file_size, "a word comes from nowhere");
  const declaration whole{declaration_kind::bnf, notation.text.data(), static_cast<int>(notation.text.size())};
  const declaration* const declarations[] = {&whole};
  const auto draft = complete(declaration_reader<heap_column>(declarations, 1));
  const auto read = complete(model_builder<heap_column>(draft));
  if (read.problem.kind == lrk::mistake_kind::too_large) return;
  require(!read.problem, read.problem.text.view());
  require(read.rule_count - 1 == static_cast<int>(grammar.rules.size()), "the rules differ in number");
  for (rule_id rule = 1; rule < read.rule_count; ++rule) {
    require(read.rule_length(rule) == static_cast<int>(grammar.rules[rule - 1].rhs.size()), "a rule differs");
    require(read.reachable.at[read.rule_lhs.at[rule]] != 0, "a useless rule is left");
  }
}

void write_program(const lrk::tool::source_file& source) {
  lrk::tool::request asked;
  asked.lines = source.text.size() % 2 != 0;
  asked.header = source.text.size() % 3 == 0 ? "fuzzed.h" : "";
  asked.format = source.text.find("typed") == std::string::npos ? "program" : "typed";
  const lrk::tool::yacc::program converted(source, asked);
  read_back(converted.grammar(), source.text.size());
  try {
    require(!converted.write("", {}).source.empty(), "the program is empty");
  } catch (const lrk::tool::failure& refusal) {
    require(refusal.details.place.starts_with("fuzzed.y:"), refusal.details.text);
  }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const lrk::tool::plain_grammar grammar =
        lrk::tool::yacc::translate({reinterpret_cast<const char*>(data), size});
    for (const lrk::tool::remark& warning : grammar.warnings) require(warning.offset <= size, warning.text);
    read_back(grammar, size);
    write_program({"fuzzed.y", {data, data + size}});
  } catch (const lrk::tool::syntax_error& refusal) {
    require(refusal.offset <= size, refusal.what());
  }
  return 0;
}
