#include "program.hpp"

#include "c_writer.hpp"
#include "typed_writer.hpp"

namespace lrk::tool::yacc {
namespace {

/// All of the user's code that goes into the program.
std::vector<piece> code_in(const file& source, const options& chosen) {
  std::vector<piece> all = chosen.initial_actions;
  for (const auto& [place, pieces] : chosen.code) all.insert(all.end(), pieces.begin(), pieces.end());
  all.insert(all.end(), chosen.union_members.begin(), chosen.union_members.end());
  for (const directive& each : source.directives)
    if (each.name == "%destructor") all.push_back({each.arguments[0].offset, each.arguments[0].spelling});
  for (const rule& each : source.rules)
    if (each.action) all.push_back(each.action->code);
  all.push_back(source.epilogue);
  return all;
}

/// It is C++ if its name says so, or if it has `::` or `extern "C"`, or includes a file without an extension.
bool looks_like_c(const source_file& source, const std::vector<piece>& code) {
  for (const char* const extension : {".yy", ".ypp", ".yxx", ".y++"})
    if (source.name.ends_with(extension)) return false;
  for (const piece each : code) {
    bool is_cpp = false;
    for_each_word(each, [&](piece found) {
      const std::string_view rest = each.text.substr(found.offset - each.offset + found.text.size(), 64);
      const std::string_view line = trimmed(rest.substr(0, rest.find('\n')));
      is_cpp = is_cpp || rest.starts_with("::") || (found.text == "extern" && line.starts_with("\"C\"")) ||
               (found.text == "include" && line.starts_with('<') && line.find('>') < line.find('.'));
    });
    if (is_cpp) return false;
  }
  return true;
}

bool has_statement_expression(piece code) {
  for (std::size_t at = code.text.find("({"); at != std::string_view::npos; at = code.text.find("({", at + 1))
    if (at == 0 || !detail::is_word_byte(code.text[at - 1])) return true; // Otherwise it is an argument.
  return false;
}

/// A rule without an action copies the whole of its first value.
void check_default_actions(file& source, const symbol_table& symbols) {
  for (const rule& each : source.rules)
    if (const std::string& tag = symbols[each.lhs.symbol].tag;
        !each.action && !tag.empty() && (each.rhs.empty() || symbols[each.rhs[0].symbol].tag != tag))
      source.warnings.push_back({each.lhs.offset, "this rule has no action to give it a <" + tag + ">"});
}

/// Names the parts of Bison's own parser that the code relies on.
void check_words(file& source, const std::vector<piece>& code) {
  std::set<std::string_view> named;
  for (const piece each : code)
    for_each_word(each, [&](piece found) {
      const std::string name(found.text);
      const auto warn = [&](const char* text) {
        if (named.insert(found.text).second) source.warnings.push_back({found.offset, name + text});
      };
      if (is_among(name, {"yyoverflow", "YY_", "YYENABLE_NLS"})) refuse(found.offset, name);
      if (is_among(name, {"YYMALLOC", "YYFREE", "YYINITDEPTH", "YYSTACK_USE_ALLOCA"}))
        warn(" has no effect: the stacks grow by operator new");
      if (name.starts_with("YYSYMBOL_") ||
          is_among(name, {"yytname", "yytoknum", "yytranslate", "YYTRANSLATE", "YYNTOKENS", "yysymbol_name",
                          "yysymbol_kind_t", "yypact", "yystate", "yytoken", "yylen", "yyvsp", "yylsp", "yyssp",
                          "YYLEX", "YY_USE", "YYUSE", "YY_NULLPTR"}))
        warn(" belongs to Bison's parser, and is not defined");
    });
}

/// An `@` asks for locations, and a mid-rule action whose value is used may have a destructor.
void note_references(const file& source, options& chosen, symbol_table& symbols) {
  const auto note = [&](piece code, scope seen) {
    const auto visit = [&](const reference& found) {
      chosen.has_locations = chosen.has_locations || found.is_location;
      if (!found.is_location && found.symbol >= 0 &&
          source.symbols[found.symbol].form == symbol_form::mid_rule_action)
        symbols[found.symbol].is_users = true;
      return "";
    };
    reference_reader(source, code, seen).rewrite(visit, [](piece) { return ""; });
  };
  for (const rule& each : source.rules)
    if (each.action) note(each.action->code, scope_of(source, each));
  for (const piece each : chosen.initial_actions) note(each, {});
  for (const directive& each : source.directives)
    if (each.name == "%destructor") note({each.arguments[0].offset, each.arguments[0].spelling}, {});
}

/// As in Bison, the end of input is a token that a last rule shifts. Every token is declared, and a literal
/// that no rule has needs a name for that.
void add_top_rule(file& source, const symbol_table& symbols) {
  drop_useless_rules(source);
  std::vector<bool> is_used(source.symbols.size());
  for (const rule& each : source.rules)
    for (const mention named : each.rhs) is_used[named.symbol] = true;
  for (const int token : symbols.tokens) {
    symbol& each = source.symbols[token];
    each.listed = true;
    each.ends_input = false;
    if (!is_used[token] && each.form != symbol_form::name) {
      each.form = symbol_form::name;
      each.text = "unused.literal";
    }
  }
  if (!source.entries.empty())
    throw syntax_error(
        source.entries.front().offset,
        "a program has one start symbol, for its one yyparse; keep one, or convert with --to cpp");
  const mention top{static_cast<int>(source.symbols.size()), source.start->offset};
  symbol& added = source.symbols.emplace_back();
  added.form = symbol_form::mid_rule_action;
  added.text = "YYINPUT";
  added.nonterminal = true;
  source.rules.push_back({top, {*source.start, {symbols.tokens[0], top.offset}}, {}});
  source.start = top;
}

} // namespace

program::program(const source_file& source, const request& asked) : source_(source) {
  file read = reader(source.text).read();
  options chosen = option_reader(read).read();
  if (!asked.prefix.empty()) chosen.prefix = asked.prefix;
  if (!is_identifier(chosen.prefix)) throw failure("lrk", "a prefix must be an identifier");
  for (const symbol& each : read.symbols)
    if (each.form == symbol_form::string && source.text[each.first_seen] == '_')
      refuse(each.first_seen, "a translated alias", "write the string alone");
  symbol_table symbols(read, chosen);
  const std::vector<piece> code = code_in(read, chosen);
  is_c_ = asked.host.empty() ? looks_like_c(source, code) : asked.host == "c";
  check_words(read, code);
  check_default_actions(read, symbols);
  note_references(read, chosen, symbols);
  if (const std::optional<std::size_t> skeleton = chosen.cpp_skeleton) {
    if (!asked.header.empty())
      refuse(*skeleton, "a header for the C++ skeleton", "the grammar type replaces it");
    for (const std::string& each : typed_writer::glue(chosen, cpp_name(asked.name, asked.file, "_grammar")))
      read.warnings.push_back({*skeleton, each});
  } else {
    add_top_rule(read, symbols);
  }
  known_ =
      std::make_shared<conversion>(conversion{asked,
                                              {source, asked.lines},
                                              std::move(chosen),
                                              std::move(symbols),
                                              translator(std::move(read)).translate(),
                                              std::any_of(code.begin(), code.end(), has_statement_expression)});
}

const plain_grammar& program::grammar() const { return known_->result.grammar; }

program_files program::write(const std::string& notes, const std::vector<std::string>& settings) const {
  const line_marks& lines = known_->lines;
  try {
    if (known_->chosen.cpp_skeleton)
      return {lines.finished(typed_writer(*known_).source(settings, notes), known_->asked.output), ""};
    c_writer writer(*known_, is_c_);
    return {lines.finished(writer.source(settings, notes), known_->asked.output),
            lines.finished(writer.header(), known_->asked.header)};
  } catch (const syntax_error& refusal) {
    throw failure(source_.at(refusal.offset, refusal.what()));
  }
}

} // namespace lrk::tool::yacc
