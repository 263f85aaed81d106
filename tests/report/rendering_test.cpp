// What Graphviz makes of the DOT, and Chromium of the page.
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "report_fixtures.hpp"
#include "skip.hpp"
#include "support/shared_grammars.hpp"

using namespace lrk;
using namespace lrk::testing;
using nlohmann::json;

namespace {

/// A folder that lasts as long as one test, and a POSIX shell that runs in it.
class workshop {
public:
  workshop() { std::filesystem::create_directory(folder_); }
  workshop(const workshop&) = delete;
  ~workshop() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  /// What `command` prints when the file `name` holds `content`; nothing if it fails.
  std::optional<std::string> run(const std::string& command, const char* name = "unused",
                                 std::string_view content = "") const {
    std::ofstream(folder_ / name, std::ios::binary) << content;
    if (std::system(("cd '" + folder_.string() + "' && (" + command + ") >output 2>errors").c_str()) != 0)
      return std::nullopt;
    std::ostringstream output;
    output << std::ifstream(folder_ / "output").rdbuf();
    return output.str();
  }

  bool has(const std::string& program) const {
    const bool found = run("command -v " + program).has_value();
    if (!found) skip_test(program + " is not installed");
    return found;
  }

private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("lrk-report-" + std::to_string(std::random_device{}()));
};

constexpr std::string_view markup_grammar = R"(
%token text /#[^#]*#/
S -> S S | '</script><img src=x>' | '"];&amp;' | '\\N<!--' | text
)";
constexpr std::string_view markup_input = "</script><img src=x>#<b>\"\\&lt;\n\xC3\xA9#\\N<!--";

/// The lines of text that Graphviz draws in nodes, and the number of edges.
std::pair<std::set<std::string>, std::size_t> drawn(const workshop& shop, const std::string& dot) {
  const json graph = json::parse(shop.run("dot -Tjson graph.dot", "graph.dot", dot).value());
  std::set<std::string> lines;
  for (const json& node : graph["objects"])
    for (const json& operation : node["_ldraw_"])
      if (operation.contains("text")) lines.insert(operation["text"].get<std::string>());
  return {lines, graph["edges"].size()};
}

/// Clicks through the parse as a reader would, and leaves what it saw in the document as JSON.
constexpr std::string_view reader_script = R"js(<script>{
const all = (selector) => [...document.querySelectorAll(selector)];
const one = (selector) => document.querySelector(selector);
const look = () => ({
  states: all("#stack a").map((link) => Number(link.textContent)),
  unread: all("#input span").length - 1,
  action: one("#action").textContent,
  cell: one("#lookup td.now, #lookup li.now")?.textContent.trim() ?? null,
  nodes: all("#tree g").filter((node) => node.getBoundingClientRect().width > 0).length,
});
const steps = [look()];
while (!one("#next").disabled) one("#next").click(), steps.push(look());
const labels = all("#tree text").map((label) => label.textContent);
const revisited = [];
one("#back").click(), revisited.push(look());
one("#first").click(), revisited.push(look());
document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" })), revisited.push(look());
one("#slider").value = 2, one("#slider").dispatchEvent(new Event("input")), revisited.push(look());
one("#last").click(), revisited.push(look());
const seen = {
  steps, revisited, labels, title: document.title,
  headings: all("h2").map((heading) => heading.textContent),
  rules: all(".rules span").map((rule) => rule.textContent),
  boxes: all("#drawing .box").length,
  foreign: all("[src], link, i").length,
  broken: all("a").filter((link) => !document.getElementById(link.getAttribute("href").slice(1))).length,
};
const plain = JSON.stringify(seen).replace(/[<>&]/g, (c) => "\\u00" + c.charCodeAt(0).toString(16));
document.body.textContent = "SEEN" + plain;
}</script>)js";

json read_in_browser(const workshop& shop, const std::string& page) {
  // Chromium does not start as root with its sandbox on.
  const std::string command =
      "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
      "--disable-component-update --disable-sync --user-data-dir=\"$PWD/profile\" "
      "$([ \"$(id -u)\" = 0 ] && echo --no-sandbox) --dump-dom \"file://$PWD/page.html\"";
  const std::string document = shop.run(command, "page.html", page + std::string(reader_script)).value();
  const std::size_t begin = document.find("SEEN{");
  REQUIRE(begin != document.npos);
  json seen = json::parse(document.substr(begin + 4, document.rfind('}') - begin - 3));
  CHECK(seen["foreign"] == 0);
  CHECK(seen["broken"] == 0);
  return seen;
}

/// Each step of the page must be that of the textbook algorithm on the same tokens.
void compare_steps(const json& seen, const runtime_tables& tables, const std::vector<std::string>& tokens) {
  const json& steps = seen["steps"];
  std::size_t count = 0;
  run_table(tables, tokens, [&](const std::vector<int>& states, std::size_t read, parser_action action) {
    const json& step = steps.at(count);
    INFO(step.dump());
    CHECK(step["states"] == json(states));
    CHECK(step["unread"] == tokens.size() - read);
    CHECK(step["nodes"] == count++);
    const std::string cell = step["cell"], words = step["action"], number = std::to_string(action.number);
    switch (action.kind) {
    case action_kind::shift: CHECK((cell == 's' + number || cell == tokens[read] + " shift " + number)); break;
    case action_kind::reduce:
      CHECK((cell == 'r' + number || cell.ends_with(" reduce " + number)));
      CHECK(contains(words, tables.rule_text(action.number)));
      break;
    case action_kind::accept: CHECK(contains(cell, "acc")); break;
    case action_kind::error: CHECK((cell.empty() && contains(words, "unexpected")));
    }
  });
  REQUIRE(steps.size() == count);
  CHECK(seen["revisited"] == json{steps[count - 2], steps[0], steps[1], steps[2], steps[count - 1]});
}

} // namespace

TEST_CASE("Graphviz draws every item and transition, with names and input as they are" *
          doctest::test_suite("graphviz")) {
  const workshop shop;
  if (!shop.has("dot")) return;
  for (const std::string_view grammar : {expression_grammar, markup_grammar}) {
    const runtime_tables tables = tables_of(grammar, lr0::id);
    const auto [lines, edges] = drawn(shop, to_dot(tables));
    std::size_t transitions = 0;
    for (int state = 0; state < tables.state_count(); ++state) {
      for (const item dotted : tables.items(state))
        CHECK(lines.contains(std::string(tables.item_text(dotted).view())));
      for (const symbol_string& symbols : {tables.terminals(), tables.nonterminals()})
        for (const std::string_view symbol : symbols) transitions += tables.go(state, symbol) ? 1 : 0;
    }
    CHECK(edges == transitions);
    CHECK(drawn(shop, to_dot(tables_of(grammar, strong<1>::id))).second == transitions);
  }
  const runtime_parser parser = tables_of("%expect 4" + std::string(markup_grammar)).parser().value();
  const auto [lines, edges] = drawn(shop, to_dot(parser.parse_tree(markup_input).value()));
  CHECK(lines.contains("text \"#<b>\"\\&lt;\\n\xC3\xA9#\""));
  CHECK(edges == 7);
}

TEST_CASE("the page steps through a textbook parse, and through one that fails" *
          doctest::test_suite("chromium")) {
  const workshop shop;
  if (!shop.has("chromium")) return;
  const runtime_tables tables = tables_of(expression_grammar);
  const json seen = read_in_browser(shop, html_report(tables, {.input = "a + b * (c + d)"}));
  compare_steps(seen, tables, split("id '+' id '*' '(' id '+' id ')'"));
  CHECK(seen["boxes"] == 12);
  compare_steps(read_in_browser(shop, html_report(tables, {.input = "a + b ("})), tables,
                split("id '+' id '('"));
}

TEST_CASE("the page puts conflicts first, and keeps names and input as text" *
          doctest::test_suite("chromium")) {
  const workshop shop;
  if (!shop.has("chromium")) return;
  const runtime_tables tables = tables_of(markup_grammar);
  const json seen = read_in_browser(
      shop, html_report(tables, {.title = "</title><i>&lt;", .input = std::string(markup_input)}));
  CHECK(seen["headings"][0] == "Conflicts");
  CHECK(seen["title"] == "</title><i>&lt;");
  for (int rule = 0; rule < tables.rule_count(); ++rule)
    CHECK(seen["rules"][rule] == std::string(tables.rule_text(rule).view()));
  CHECK(seen["labels"][0] == "'</script><img src=x>'");
  CHECK(seen["labels"][2] == "text \"#<b>\"\\&lt;\\n\xC3\xA9#\"");
  CHECK(seen["steps"].back()["action"] == "accept");
}

TEST_CASE("the page steps through a parse of Go" * doctest::test_suite("chromium_and_shared_data")) {
  const workshop shop;
  const auto grammar = read_shared_grammar("go");
  if (!grammar) return skip_test("the shared grammars are absent");
  if (!shop.has("chromium")) return;
  const runtime_tables tables = tables_of(to_notation(*grammar));
  const std::string sentence = sample(tables, {.count = 1, .size = 36})[0];
  compare_steps(read_in_browser(shop, html_report(tables, {.input = sentence})), tables, split(sentence));
}
