// Reads the declarations and rules of a yacc or Bison file.
#pragma once

#include <charconv>
#include <set>
#include <utility>

#include "file.hpp"
#include "scanner.hpp"

namespace lrk::tool::yacc {

class reader {
public:
  explicit reader(std::string_view text) : scanner_(text, file_.comments) {
    file_[intern(symbol_form::name, "error", 0)].token = true;
    file_.numbers[{symbol_form::name, "YYerror"}] = error_symbol;
  }

  /// Throws `syntax_error`.
  file read() && {
    for (advance(); !at(word_kind::separator);) {
      if (at(word_kind::directive))
        read_declaration();
      else if (!take_prologue() && !take(word_kind::semicolon))
        fail(at(word_kind::end) ? "the file ends without the '%%' that comes before the rules"
                                : "expected a declaration, or the '%%' that comes before the rules");
    }
    // What follows a second `%%` is never scanned.
    for (advance(); !at(word_kind::separator) && !at(word_kind::end);) {
      if (at(word_kind::directive))
        read_declaration();
      else if (!take(word_kind::semicolon) && !take_prologue())
        read_rules();
    }
    if (file_.rules.empty()) fail("the grammar has no rules");
    if (!file_.start) file_.start = first_lhs_;
    file_.epilogue = scanner_.rest();
    return std::move(file_);
  }

private:
  file file_;
  scanner scanner_;
  word word_;
  std::set<std::string> warned_;
  std::optional<mention> first_lhs_;
  int mid_rule_actions_ = 0;

  void advance() { word_ = scanner_.next(); }
  bool at(word_kind kind) const { return word_.kind == kind; }
  bool take(word_kind kind) {
    if (!at(kind)) return false;
    advance();
    return true;
  }
  bool take_prologue() {
    if (at(word_kind::prologue)) file_.directives.push_back({"%{", word_.offset, {word_}});
    return take(word_kind::prologue);
  }
  /// Likewise, and keeps its text.
  bool take(word_kind kind, std::string& text) {
    if (at(kind)) text = word_.text;
    return take(kind);
  }
  bool at_rule() const { return at(word_kind::name) && scanner_.colon_follows(); }
  bool at_symbol() const {
    return at(word_kind::character) || at(word_kind::string) || (at(word_kind::name) && !at_rule());
  }
  [[noreturn]] void fail(const std::string& why) const { throw syntax_error(word_.offset, why); }
  void warn_once(std::size_t offset, const std::string& text) {
    if (warned_.insert(text).second) file_.warnings.push_back({offset, text});
  }

  mention intern(symbol_form form, const std::string& text, std::size_t offset) {
    return intern({form, text}, text, offset);
  }
  mention intern(const symbol_key& key, const std::string& text, std::size_t offset) {
    const symbol_form form = key.first;
    const auto [entry, fresh] = file_.numbers.try_emplace(key, static_cast<int>(file_.symbols.size()));
    if (fresh) {
      symbol& added = file_.symbols.emplace_back();
      added.form = form;
      added.text = text;
      added.first_seen = offset;
      added.ends_input = form == symbol_form::name && text == "YYEOF";
      added.token = form == symbol_form::character || form == symbol_form::string || added.ends_input ||
                    text == "YYUNDEF";
    }
    return {entry->second, offset};
  }

  mention read_symbol() {
    if (!at_symbol()) fail("expected a symbol");
    const mention named = intern(key_of(word_), word_.text, word_.offset);
    file_[named].spelling = word_.spelling;
    advance();
    return named;
  }

  int read_number() {
    const bool hexadecimal = word_.text.starts_with("0x") || word_.text.starts_with("0X");
    const char* const last = word_.text.data() + word_.text.size();
    int number = 0;
    const auto read =
        std::from_chars(word_.text.data() + (hexadecimal ? 2 : 0), last, number, hexadecimal ? 16 : 10);
    if (!at(word_kind::number) || read.ec != std::errc() || read.ptr != last || number < 0 ||
        number >= 1'000'000'000)
      fail("expected a number below a billion");
    advance();
    return number;
  }

  void read_declaration() {
    const word directive = word_;
    const std::string& name = directive.text;
    advance();
    if (name == "%token" || name == "%term")
      read_tokens();
    else if (name == "%left" || name == "%right" || name == "%nonassoc" || name == "%precedence" ||
             name == "%binary")
      read_level(name == "%binary" ? "nonassoc" : name.substr(1));
    else if (name == "%nterm")
      read_nonterminals();
    else if (name == "%start")
      read_start();
    else if (name == "%expect" || name == "%expect-rr")
      (name == "%expect" ? file_.shift_reduce : file_.reduce_reduce) = read_number();
    else if (name == "%default-prec" || name == "%no-default-prec")
      file_.default_precedence = name == "%default-prec";
    else if (name == "%glr-parser" || name == "%nondeterministic-parser" ||
             (name == "%skeleton" && word_.text.find("glr") != std::string::npos)) {
      file_.glr = directive.offset;
      keep(directive);
    } else if (name == "%define")
      read_define(directive);
    else
      pass_over(directive);
  }

  mention read_tagged(const std::string& tag) {
    const mention named = read_symbol();
    if (!tag.empty()) file_[named].tag = tag;
    return named;
  }
  mention read_token(const std::string& tag) {
    const mention token = read_tagged(tag);
    file_[token].token = true;
    if (at(word_kind::number)) file_[token].ends_input = (file_[token].number = read_number()) == 0;
    return token;
  }

  void read_tokens() {
    for (std::string tag; at(word_kind::tag) || at_symbol();) {
      if (take(word_kind::tag, tag)) continue;
      const mention token = read_token(tag);
      if (!std::exchange(file_[token].listed, true)) file_[token].first_listed = token.offset;
      if (at(word_kind::string) && file_[token].form != symbol_form::string) read_alias(token);
    }
  }

  /// As in Bison, a string keeps its first token and a token its first string, and two have one built in.
  void read_alias(mention token) {
    const std::string spelling(word_.spelling);
    const mention alias = read_symbol();
    if (file_[alias].alias_of == token.symbol) return;
    if (file_[alias].alias_of >= 0) {
      warn_once(alias.offset, spelling + " already stands for another token, and stays with it");
    } else if (file_[token].alias || token.symbol == error_symbol || file_[token].text == "YYUNDEF") {
      warn_once(alias.offset, "a token has only one alias, so " + spelling + " is a token of its own");
    } else {
      file_[alias].alias_of = token.symbol;
      file_[token].alias = file_[alias].text;
    }
  }

  void read_level(const std::string& side) {
    level added{side, {}};
    for (std::string tag; at(word_kind::tag) || at_symbol();)
      if (!take(word_kind::tag, tag)) added.members.push_back(read_token(tag));
    file_.levels.push_back(std::move(added));
  }

  void read_nonterminals() {
    for (std::string tag; at(word_kind::tag) || at_symbol();)
      if (!take(word_kind::tag, tag)) file_[read_tagged(tag)].nonterminal = true;
  }

  void read_start() {
    do {
      const mention start = read_symbol();
      if (!file_.start) file_.start = start;
      if (file_.start->symbol != start.symbol) file_.entries.push_back(start);
    } while (at_symbol());
  }

  void read_define(const word& directive) {
    if (!at(word_kind::name) && !at(word_kind::string)) fail("expected a variable after %define");
    const word variable = word_;
    advance();
    if (variable.text == "lr.type") {
      std::string value = word_.text;
      std::erase(value, ' ');
      if (value != "lalr" && value != "ielr" && value != "canonical-lr")
        fail("lr.type is lalr, ielr or canonical-lr");
      file_.method = value == "canonical-lr" ? "lr1" : value + "1";
    }
    keep(directive, {variable});
  }

  void keep(const word& directive, std::vector<word> arguments = {}) {
    for (; at_symbol() || at(word_kind::number) || at(word_kind::code) || at(word_kind::tag) ||
           at(word_kind::equals);
         advance())
      if (!at(word_kind::equals)) arguments.push_back(word_);
    file_.directives.push_back({directive.text, directive.offset, std::move(arguments)});
  }

  void pass_over(const word& directive) {
    constexpr std::string_view about_generated_code =
        " %code %debug %defines %destructor %error-verbose %file-prefix %fixed-output-files %header %ident "
        "%initial-action %language %lex-param %locations %name-prefix %no-lines %output %param %parse-param "
        "%printer %pure-parser %require %skeleton %token-table %type %union %verbose %yacc ";
    const std::string& name = directive.text;
    if (name == "%prec" || name == "%empty" || name == "%dprec" || name == "%merge")
      throw syntax_error(directive.offset, name + " belongs inside a rule");
    if (about_generated_code.find(std::string(" ").append(name).append(" ")) == std::string_view::npos)
      warn_once(directive.offset, name + " is not known, and is passed over");
    keep(directive);
    if (name != "%destructor" && name != "%printer" && name != "%type") return;
    for (const word& each : file_.directives.back().arguments) // To name a literal makes it a token.
      if (each.kind == word_kind::character || each.kind == word_kind::string)
        file_[intern(key_of(each), each.text, each.offset)].spelling = each.spelling;
  }

  void read_rules() {
    if (!at_rule()) fail("expected a rule, which begins with a name and ':'");
    mention lhs = intern(symbol_form::name, word_.text, word_.offset);
    file_[lhs].nonterminal = true;
    if (!first_lhs_) first_lhs_ = lhs;
    std::string name = word_.text;
    advance();
    take(word_kind::reference, name);
    do {
      advance();
      read_alternative(lhs, name);
      while (at(word_kind::semicolon)) advance();
      lhs.offset = word_.offset;
    } while (at(word_kind::bar));
  }

  void read_alternative(mention lhs, const std::string& lhs_name) {
    rule added{lhs, {}, {}}; // Its action waits to see whether it ends the rule.
    std::vector<std::string> names{lhs_name};
    std::string tag, action_tag;
    constexpr std::size_t absent = std::string_view::npos;
    std::size_t empty = absent;
    for (;;) {
      if (at_symbol() || at(word_kind::code) || at(word_kind::predicate)) {
        if (added.action)
          added.rhs.push_back(add_mid_rule_action(*std::exchange(added.action, {}), action_tag));
        names.push_back(at(word_kind::name) ? word_.text : "");
        action_tag = std::exchange(tag, {});
        if (at_symbol())
          added.rhs.push_back(read_symbol());
        else
          added.action = read_action(added.rhs.size());
        take(word_kind::reference, names.back());
      } else if (take(word_kind::tag, tag) || take(word_kind::equals)) {
        if (!at(word_kind::code)) fail("expected an action");
      } else if (at(word_kind::directive) && word_.text == "%empty") {
        empty = word_.offset;
        advance();
      } else if (!at(word_kind::directive) || !read_rule_directive(added)) {
        break;
      }
    }
    if (empty != absent && !added.rhs.empty())
      throw syntax_error(empty, "%empty stands in a rule that is not empty");
    alternative& written = file_.alternatives.emplace_back(alternative{{lhs}, std::move(names)});
    written.symbols.insert(written.symbols.end(), added.rhs.begin(), added.rhs.end());
    file_.rules.push_back(std::move(added));
  }

  action read_action(std::size_t symbols_before) {
    if (at(word_kind::predicate)) {
      warn_once(word_.offset, "semantic predicates are not supported, and count as true");
      file_.directives.push_back({"%?", word_.offset, {}});
    }
    const action found{
        {word_.offset, word_.spelling}, file_.alternatives.size(), static_cast<int>(symbols_before)};
    advance();
    return found;
  }

  bool read_rule_directive(rule& added) {
    const word directive = word_;
    const std::string& name = directive.text;
    if (name == "%prec") {
      if (added.precedence) fail("a rule has at most one %prec");
      advance();
      added.precedence = read_symbol();
      file_[*added.precedence].token = true;
    } else if (name == "%dprec") {
      if (added.rank != 0) fail("a rule has at most one %dprec");
      advance();
      added.rank = read_number();
      if (added.rank == 0) throw syntax_error(directive.offset, "the number after %dprec must be positive");
    } else if (name == "%merge") {
      added.merged = directive.offset;
      advance();
      if (!take(word_kind::tag)) fail("expected the function of %merge, as in <name>");
    } else if (name == "%expect" || name == "%expect-rr") {
      warn_once(directive.offset, name + " on a rule is not supported, and is passed over");
      advance();
      if (!take(word_kind::number)) fail("expected the argument of " + name);
    } else {
      return false;
    }
    return true;
  }

  mention add_mid_rule_action(const action& held, const std::string& tag) {
    const mention marker = intern(symbol_form::mid_rule_action,
                                  "midrule_" + std::to_string(++mid_rule_actions_), held.code.offset);
    file_[marker].nonterminal = true;
    file_[marker].tag = tag;
    file_.rules.push_back({marker, {}, {}, 0, {}, held});
    return marker;
  }
};

} // namespace lrk::tool::yacc
