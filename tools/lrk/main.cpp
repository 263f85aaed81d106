// The command line.
#include <new>

#include <CLI/CLI.hpp>

#include <lrk/grammar/method.hpp>
#include <lrk/support/config.hpp>

#include "commands.hpp"
#include "cpp_text.hpp"
#include "files.hpp"

namespace lrk::tool {
namespace {

constexpr const char* overview = R"(Examples:
  lrk check parser.y
  lrk report calc.lrk --format html --text '1 + 2' -o calc.html
  lrk parse calc.lrk input.txt --format trace
  lrk sample calc.lrk --count 100 --seed 7
  lrk convert parser.y -o grammar.hpp
  lrk precompute sql.lrk -o sql_tables.hpp

Exit status: 0 on success; 1 if the conflicts are not as expected or the input is rejected;
2 for a bad file or call. `lrk COMMAND --help` describes a command.)";

std::string version() {
  return "lrk " + std::to_string(LRK_VERSION_MAJOR) + "." + std::to_string(LRK_VERSION_MINOR) + "." +
         std::to_string(LRK_VERSION_PATCH);
}

class command_line {
public:
  command_line() {
    app_.set_version_flag("--version", version());
    app_.require_subcommand(0, 1);
    add_check();
    add_report();
    add_parse();
    add_sample();
    add_convert();
    add_precompute();
    app_.footer(overview);
  }

  exit_status run(int count, char** arguments) {
    try {
      app_.parse(count, arguments);
    } catch (const CLI::Success& help) {
      app_.exit(help);
      return success;
    } catch (const CLI::ParseError& problem) {
      throw failure("lrk", std::string(problem.what()) + "; see lrk --help");
    }
    if (chosen_ == nullptr)
      throw failure("lrk", "expected check, report, parse, sample, convert or precompute; see lrk --help");
    if (is_same_file(asked_.output, asked_.file) || is_same_file(asked_.output, asked_.input))
      throw failure(asked_.output, "the output would replace a file that is being read");
    if (asked_.format != "program" && !asked_.header.empty())
      throw failure("lrk", "--header needs --to program");
    if (asked_.format != "program" && asked_.format != "typed" &&
        (asked_.lines || !(asked_.host + asked_.prefix).empty() || !asked_.prefix_maps.empty()))
      throw failure("lrk", "--host, --prefix, --lines and --file-prefix-map need --to program");
    if (asked_.file == "-" && asked_.input == "-")
      throw failure("lrk", "the grammar and the input cannot both be standard input");
    return chosen_(asked_);
  }

private:
  using command = exit_status (*)(const request&);

  CLI::App app_{"Looks at an LR grammar, brings one from Bison, or precomputes its tables.", "lrk"};
  request asked_;
  command chosen_ = nullptr;

  CLI::App& add_command(const char* name, command action, const char* purpose, const std::string& examples) {
    CLI::App& added = *app_.add_subcommand(name, purpose);
    added.footer("Examples:\n" + examples);
    added.callback([this, action] { chosen_ = action; });
    added
        .add_option("FILE", asked_.file,
                    "A grammar in lrk's notation, or for yacc or Bison; - is standard input")
        ->required();
    added.add_option("-o,--output", asked_.output, "Write to this file, not to standard output")
        ->type_name("FILE");
    return added;
  }

  void add_method(CLI::App& to) {
    to.add_option("-m,--method", asked_.method,
                  "lr0, slr1, slr2, lalr1, ielr1, lr1, strong1, glr, ...; by default the grammar's")
        ->type_name("METHOD")
        ->check([](const std::string& name) {
          method_id method;
          return detail::read_method(name, method)
                     ? ""
                     : name + " is not lr0, slrK, lalrK, ielr1, lrK, strongK or glr";
        });
    to.add_option_function<int>(
          "--max-states", [this](int limit) { asked_.max_states = limit; },
          "Give up at this many states; by default 100000")
        ->check(CLI::Range(1, 10'000'000));
  }

  void add_directives(CLI::App& to) {
    to.add_option("--directive", asked_.directives, "Read a yacc file as if it began with this, such as %debug")
        ->type_name("TEXT")
        ->allow_extra_args(false);
  }

  void add_format(CLI::App& to, const char* names, const std::vector<std::string>& choices,
                  const char* remark = "") {
    to.add_option(names, asked_.format, "By default " + choices.front() + remark)
        ->check(CLI::IsMember(choices));
  }

  void add_input(CLI::App& to, const char* names, const char* purpose) {
    CLI::Option* const file = to.add_option(names, asked_.input, purpose)->type_name("FILE");
    to.add_option_function<std::string>(
          "-t,--text", [this](const std::string& text) { asked_.text = text; }, "The input itself")
        ->excludes(file);
  }

  void add_from(CLI::App& to) {
    to.add_option_function<std::string>(
          "--from", [this](const std::string& name) { asked_.from = name; },
          "Take this nonterminal for the start symbol")
        ->type_name("NAME")
        ->check(
            [](const std::string& name) { return name.empty() ? "it needs the name of a nonterminal" : ""; });
  }

  void add_name(CLI::App& to, const char* purpose) {
    to.add_option("--name", asked_.name, purpose)->check([](const std::string& name) {
      return is_cpp_name(name) ? "" : name + " cannot name a C++ type";
    });
  }

  void add_check() {
    CLI::App& added =
        add_command("check", check, "Give a grammar's class, sizes, useless symbols and conflicts",
                    "  lrk check parser.y\n  lrk check calc.lrk --method slr1 --json");
    add_method(added);
    added.add_flag("--json", asked_.json, "Write JSON");
  }

  void add_report() {
    CLI::App& added = add_command("report", report, "Show the sets, the item sets, the table and the automaton",
                                  "  lrk report calc.lrk --format dot | dot -Tsvg > calc.svg\n"
                                  "  lrk report calc.lrk --format html --text '1 + 2' -o calc.html");
    add_method(added);
    add_directives(added);
    add_format(added, "-f,--format", {"text", "dot", "html"});
    add_input(added, "-i,--input", "A file whose parse the HTML page steps through");
  }

  void add_parse() {
    CLI::App& added =
        add_command("parse", parse, "Parse an input, and show how",
                    "  lrk parse calc.lrk input.txt --format trace\n"
                    "  lrk parse ambiguous.lrk input.txt --format forest\n"
                    "  lrk parse calc.lrk broken.txt --repair --json\n"
                    "  lrk parse parser.y --text 'NUM + NUM'    (a token without a pattern is its name)");
    add_method(added);
    add_format(added, "-f,--format", {"tree", "forest", "dot", "trace", "right-parse", "derivation"},
               "; with glr, forest, which dot then draws too");
    add_from(added);
    add_input(added, "INPUT", "The file to parse; by default standard input");
    CLI::Option* const repair =
        added.add_flag("--repair", asked_.repair, "Repair every error, and write the concrete tree")
            ->excludes("--format");
    added.add_flag("--json", asked_.json, "Write that tree and the errors as JSON")->needs(repair);
  }

  void add_sample() {
    CLI::App& added = add_command("sample", sample, "Write random sentences of the language",
                                  "  lrk sample calc.lrk --count 100 --seed 7");
    add_method(added);
    added.add_option("-s,--seed", asked_.seed, "The same seed gives the same sentences; by default 1")
        ->check(CLI::NonNegativeNumber.description(""));
    added.add_option("-n,--count", asked_.count, "How many; by default 10")->check(CLI::Range(0, 1'000'000));
    added.add_option("--size", asked_.size, "The most tokens in each; by default 20")
        ->check(CLI::Range(0, 100'000));
    added.add_flag("--json", asked_.json, "Write an array of strings, for sentences that hold line breaks");
  }

  void add_convert() {
    CLI::App& added =
        add_command("convert", convert, "Write a yacc or Bison grammar as C++ or in lrk's notation",
                    "  lrk convert parser.y --to program -o parser.cpp --header parser.h\n"
                    "  lrk convert parser.y --name sql -o sql.hpp\n  lrk convert parser.y --to lrk");
    add_format(added, "--to,-f,--format", {"cpp", "lrk", "program", "typed"},
               "; only the last two have the actions");
    add_directives(added);
    add_name(added, "The name of the C++ type; by default STEM_grammar");
    added.add_option("--header", asked_.header, "For a program: write the tokens and types to this file")
        ->type_name("FILE");
    added.add_option("--host", asked_.host, "The language of the rest of the program; by default a guess")
        ->check(CLI::IsMember({"c", "c++"}));
    added.add_option("--prefix", asked_.prefix, "In place of yy in yyparse, yylex and so on, as bison -p");
    added.add_flag("--lines", asked_.lines, "Write #line directives that point into FILE");
    added
        .add_option("--file-prefix-map", asked_.prefix_maps, "In #line directives, write NEW for a leading OLD")
        ->type_name("OLD=NEW")
        ->allow_extra_args(false)
        ->check([](const std::string& map) {
          return map.find('=') == std::string::npos ? "expected OLD=NEW" : "";
        });
  }

  void add_precompute() {
    CLI::App& added = add_command("precompute", precompute, "Write a header of finished tables",
                                  "  lrk precompute sql.lrk --name sql_tables -o sql_tables.hpp");
    add_method(added);
    add_name(added, "The name of the C++ type; by default STEM_tables");
  }
};

} // namespace
} // namespace lrk::tool

int main(int count, char** arguments) {
  using namespace lrk::tool;
  try {
    return command_line().run(count, arguments);
  } catch (const failure& problem) {
    print_error(problem.details);
  } catch (const std::bad_alloc&) {
    print_error({"lrk", "out of memory", ""});
  } catch (const std::exception& problem) {
    print_error({"lrk", problem.what(), ""});
  }
  return bad_file_or_call;
}
