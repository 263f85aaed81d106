#include "program.hpp"

#include "c_writer.hpp"
#include "class_writer.hpp"
#include "option_reader.hpp"
#include "typed_writer.hpp"

namespace lrk::tool::yacc {
namespace {

bool looks_like_c(const source_file& source, const code_survey& code) {
  for (const char* const extension : {".yy", ".ypp", ".yxx", ".y++"})
    if (source.name.ends_with(extension)) return false;
  return !code.shows_cpp;
}

/// A rule without an action copies the whole of its first value.
void check_default_actions(file& source, const symbol_table& symbols) {
  for (const rule& each : source.rules)
    if (const std::string& tag = symbols[each.lhs.symbol].tag;
        !each.action && !tag.empty() && (each.rhs.empty() || symbols[each.rhs[0].symbol].tag != tag))
      source.warnings.push_back({each.lhs.offset, "this rule has no action to give it a <" + tag + ">"});
}

/// Names the parts of Bison's own parser that the code relies on.
void check_words(file& source, const code_survey& code) {
  std::map<std::size_t, std::string> by_offset;
  for (const auto& [text, offset] : code.words) {
    const std::string name(text);
    const auto macro = code.macros.find(text);
    const bool is_defined = macro != code.macros.end();
    if (name == "yyoverflow" || (name == "YY_" && is_defined) ||
        (name == "YYENABLE_NLS" && is_defined && !preprocessor_line(macro->second).rest.starts_with('0')))
      refuse(offset, name);
    if (is_defined && is_among(name, {"YYMALLOC", "YYFREE", "YYSTACK_USE_ALLOCA"}))
      by_offset[offset] = name + " has no effect: the stacks grow by operator new";
    if (!is_defined &&
        (name.starts_with("YYSYMBOL_") ||
         is_among(name,
                  {"yytname",   "yytoknum",    "yytranslate", "YYTRANSLATE", "yysymbol_name", "yysymbol_kind_t",
                   "yypact",    "yystate",     "yytoken",     "yylen",       "yyvsp",         "yylsp",
                   "yyssp",     "YYLEX",       "YYUSE",       "YYDPRINTF",   "YYPOPSTACK",    "yyerrlab",
                   "yyerrlab1", "yyerrorlab",  "yyacceptlab", "yyabortlab",  "yylhs",         "yystack_",
                   "yytname_",  "yytranslate_"})))
      by_offset[offset] = name + " belongs to Bison's parser, and is not defined";
  }
  for (const auto& [offset, text] : by_offset) source.warnings.push_back({offset, text});
}

/// In Bison these macros are expanded in `yyparse`, which they can leave. Here each is a function of its own.
void check_leaving_macros(const code_survey& code, const options& chosen) {
  for (const std::string& name : {std::string("yyerror"), std::string("yylex"), std::string("YYLLOC_DEFAULT"),
                                  chosen.prefix + "error", chosen.prefix + "lex"})
    if (const auto macro = code.macros.find(name);
        macro != code.macros.end() &&
        has_word(macro->second, {"return", "goto", "YYACCEPT", "YYABORT", "YYERROR", "YYNOMEM"}))
      refuse(macro->second.offset, "a macro " + name + " that leaves the parser",
             "let it set a flag, on which the scanner ends the input");
}

/// In Bison an action is part of `yyparse`; here its function returns before the next begins.
void check_frames(file& source) {
  for (const rule& each : source.rules)
    if (each.action)
      for_each_word(each.action->code, [&](piece found) {
        if (is_among(found.text, {"alloca", "strdupa", "setjmp", "sigsetjmp"}))
          source.warnings.push_back(
              {found.offset, "what " + std::string(found.text) + " makes lasts only until this action ends"});
      });
}

/// Bison runs such a destructor whenever a value ends, even after the rule that has taken it.
void refuse_destructors_of_variants(const file& source) {
  for (const piece code : destructors_in(source))
    if (tokens_of(code).size() > 2) // More than its braces.
      refuse(code.offset, "%destructor with variants", "give the value a type that cleans up");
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
  for (const piece each : destructors_in(source)) note(each, {});
}

/// As in Bison, the end of input is a token that a last rule shifts. Every token is declared, and a literal
/// that no rule has needs a name for that.
void add_top_rule(file& source, symbol_table& symbols) {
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
  symbols.add_nonterminal();
  source.rules.push_back({top, {*source.start, {symbols.tokens[0], top.offset}}, {}});
  source.start = top;
}

} // namespace

program::program(const source_file& source, const request& asked) : source_(source) {
  const target wanted = asked.format == "typed" ? target::typed_grammar : target::program;
  if (!asked.prefix.empty() && !is_identifier(asked.prefix))
    throw failure("lrk", "a prefix must be an identifier");
  file read = reader(source.text).read();
  options chosen = option_reader(read, wanted).read(asked.prefix);
  for (const symbol& each : read.symbols)
    if (each.form == symbol_form::string && source.text[each.first_seen] == '_')
      refuse(each.first_seen, "a translated alias", "write the string alone");
  if (!read.shift_reduce) read.reduce_reduce.reset(); // Without GLR, Bison passes over a lone %expect-rr.
  symbol_table symbols(read, chosen);
  code_survey code(read, chosen);
  const bool is_c = !chosen.is_class && (asked.host.empty() ? looks_like_c(source, code) : asked.host == "c");
  check_words(read, code);
  check_frames(read);
  check_leaving_macros(code, chosen);
  check_default_actions(read, symbols);
  if (chosen.has_variants()) refuse_destructors_of_variants(read);
  note_references(read, chosen, symbols);
  if (wanted == target::program)
    add_top_rule(read, symbols);
  else
    for (const std::string& each : typed_writer::glue(chosen, cpp_name(asked.name, asked.file, "_grammar")))
      read.warnings.push_back({0, each});
  known_ = std::make_shared<conversion>(conversion{asked,
                                                   {source, asked},
                                                   std::move(chosen),
                                                   std::move(symbols),
                                                   translator(std::move(read)).translate(),
                                                   std::move(code),
                                                   is_c});
}

const plain_grammar& program::grammar() const { return known_->result.grammar; }
bool program::counts_unreachable_states() const { return known_->source().keeps_unreachable_states; }

program_files program::write(const std::string& notes, const std::vector<std::string>& settings) const {
  program_files written;
  try {
    if (known_->asked.format == "typed")
      written.source = typed_writer(*known_).source(settings, notes);
    else if (known_->chosen.is_class)
      written = class_writer(*known_, settings).files(notes);
    else
      written = c_writer(*known_, settings).files(notes);
  } catch (const syntax_error& refusal) {
    throw failure(source_.at(refusal.offset, refusal.what()));
  }
  written.source = known_->lines.finished(written.source, known_->asked.output);
  for (header_file& each : written.headers) each.text = known_->lines.finished(each.text, each.path);
  return written;
}

} // namespace lrk::tool::yacc
