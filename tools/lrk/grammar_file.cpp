#include "grammar_file.hpp"

#include "yacc/translator.hpp"

namespace lrk::tool {
namespace {

bool is_yacc(const source_file& source) {
  const std::string_view name = source.name;
  if (name.ends_with(".lrk")) return false;
  for (const char* const extension : {".y", ".yy", ".ypp", ".yxx", ".y++", ".yacc", ".bison"})
    if (name.ends_with(extension)) return true;
  return source.text.starts_with("%%") || source.text.find("\n%%") != std::string::npos;
}

/// Makes CRLF, and a CR alone, into LF.
void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i)
    if (text[i] != '\r' || text[i + 1] != '\n') text[kept++] = text[i] == '\r' ? '\n' : text[i];
  text.resize(kept);
}

} // namespace

grammar_file::grammar_file(const request& asked, const yacc_reader& read_yacc)
    : source_(read_source(asked.file)) {
  unify_line_ends(source_.text);
  if (read_yacc && !is_yacc(source_)) throw failure(source_.name, "only a yacc or Bison file is a program");
  if (is_yacc(source_)) {
    std::string directives; // They share the first line, so that the others keep their numbers.
    for (const std::string& each : asked.directives) directives.append(each).append("; ");
    source_.text.insert(0, directives);
    translate(read_yacc, asked.from.value_or(""));
  } else if (!asked.directives.empty()) {
    throw failure(source_.name, "only a yacc or Bison file takes --directive");
  }
  grammar_ = value_of(read_grammar(translation_ ? translation_->text : source_.text, {asked.max_states}));
  if (asked.from && (translation_ || model().find_entry(*asked.from) == detail::no_entry))
    grammar_ = value_of(detail::read_grammar_from(grammar_->text(), {asked.max_states}, *asked.from));
  build_lexer();
  method_ = asked.format == "forest" ? glr::id : grammar_->declared_method();
  if (!asked.method.empty()) detail::read_method(asked.method, method_);
}

void grammar_file::translate(const yacc_reader& read_yacc, const std::string& from) {
  try {
    plain_ = read_yacc ? read_yacc(source_) : yacc::translate(source_.text, from);
  } catch (const syntax_error& refusal) {
    throw failure(source_.at(refusal.offset, refusal.what()));
  }
  translation_ = write_notation(plain_);
  add_warnings(warnings_, source_.name, plain_.warnings.size(), [this](std::size_t i) {
    return source_.at(plain_.warnings[i].offset, plain_.warnings[i].text);
  });
  for (const diagnostic& warning : warnings_) print_warning(warning);
}

void grammar_file::build_lexer() {
  const progress shown("building the lexer");
  lexer_ = detail::build_lexer(model());
  if (lexer_.problem) throw failure(describe(lexer_.problem));
}

grammar_result<runtime_tables> grammar_file::try_tables() const {
  const progress shown("building the " + method_name(method_) + " tables");
  return grammar_->tables(method_);
}

diagnostic grammar_file::describe(const grammar_error& error) const {
  if (error.line() == 0) return {source_.name, error.message(), ""};
  return at(static_cast<int>(error.offset()), error.message());
}

diagnostic grammar_file::at(int offset, const std::string& remark) const {
  const auto place = static_cast<std::size_t>(offset);
  return source_.at(translation_ ? translation_->origin_of(place) : place, remark);
}

detail::draft<detail::heap_column> grammar_file::draft() const {
  const std::string_view text = grammar_->text();
  const detail::declaration whole{detail::declaration_kind::bnf, text.data(), static_cast<int>(text.size())};
  const detail::declaration* const declarations[] = {&whole};
  return detail::complete(detail::declaration_reader<detail::heap_column>(declarations, 1));
}

std::string method_name(method_id method) {
  detail::basic_message<32> name;
  return std::string(detail::write_method(name, method).view());
}

} // namespace lrk::tool
