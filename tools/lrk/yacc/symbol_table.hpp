// What Bison settles for each symbol of a program: its type, its destructor, and a token's number and label.
#pragma once

#include <set>

#include "options.hpp"
#include "reduction.hpp"

namespace lrk::tool::yacc {

struct symbol_facts {
  std::string tag;
  std::string member; ///< Of `YYSTYPE`, if it has a tag.
  std::optional<piece> destructor;
  bool is_users = true; ///< Otherwise `<*>` and `<>` give it no destructor.

  // Of a token:
  int code = 0;
  std::string label, enumerator;
  std::size_t place = 0; ///< Tokens are in the order of these offsets.
};

/// Its constructor resolves the file's aliases, and adds the tokens that Bison always has.
class symbol_table {
public:
  static constexpr int max_code = 65'535; ///< As in <lrk/yacc.hpp>.

  std::vector<int> tokens; ///< In Bison's order: the end, `error`, `YYUNDEF`, and then the user's.
  bool has_tags = false;

  symbol_table(file& source, const options& chosen) {
    const int end = add_end(source), undefined = add_built_in(source, "YYUNDEF");
    resolve_aliases(source);
    check_symbols(source);
    facts_.resize(source.symbols.size());
    for (std::size_t s = 0; s < facts_.size(); ++s) {
      const symbol& each = source.symbols[s];
      facts_[s].place = each.first_listed.value_or(each.first_seen);
      facts_[s].is_users = each.form != symbol_form::mid_rule_action;
    }
    for (const directive& each : source.directives) read_list(source, each);
    for (std::size_t s = 0; s < facts_.size(); ++s) join_with_alias(source, static_cast<int>(s));
    facts_[error_symbol].is_users = facts_[undefined].is_users = false;
    facts_[end].is_users = source.symbols[end].text != "YYEOF";
    has_tags = has_tags || chosen.values != value_style::plain;

    order_tokens(source, end, undefined);
    number_tokens(source, chosen);
    for (std::size_t s = 0; s < facts_.size(); ++s) name(source, chosen, s);
  }

  symbol_facts& operator[](int symbol) { return facts_[static_cast<std::size_t>(symbol)]; }
  const symbol_facts& operator[](int symbol) const { return facts_[static_cast<std::size_t>(symbol)]; }
  /// For a symbol that has been added to the file.
  void add_nonterminal() { facts_.emplace_back().is_users = false; }
  int size() const { return static_cast<int>(facts_.size()); }

  std::optional<piece> destructor_of(int symbol) const {
    const symbol_facts& facts = (*this)[symbol];
    if (facts.destructor) return facts.destructor;
    auto found = facts.tag.empty() ? by_tag_.end() : by_tag_.find(facts.tag);
    if (found == by_tag_.end() && facts.is_users) found = by_tag_.find(facts.tag.empty() ? "" : "*");
    return found == by_tag_.end() ? std::nullopt : std::optional(found->second);
  }

  static int unaliased(const file& source, int symbol) {
    const int token = source.symbols[static_cast<std::size_t>(symbol)].alias_of;
    return token < 0 ? symbol : token;
  }

private:
  std::vector<symbol_facts> facts_;
  std::map<std::string, piece> by_tag_;         ///< The destructors.
  std::map<int, std::string_view> alias_texts_; ///< By token, as they are written.

  static int add_built_in(file& source, const std::string& name) {
    const auto [entry, fresh] =
        source.numbers.try_emplace({symbol_form::name, name}, static_cast<int>(source.symbols.size()));
    if (fresh) {
      source.symbols.emplace_back().text = name;
      source.symbols.back().token = true;
    }
    return entry->second;
  }
  static int add_end(file& source) {
    const int built_in = add_built_in(source, "YYEOF");
    int end = built_in;
    for (std::size_t s = 0; s < source.symbols.size() && end == built_in; ++s)
      if (source.symbols[s].ends_input) end = static_cast<int>(s);
    if (end != built_in) source.symbols[built_in].alias_of = end;
    return end;
  }

  void give_tag(symbol_facts& facts, const std::string& tag, const std::string& name, std::size_t offset) {
    if (tag.empty()) return;
    if (!facts.tag.empty() && tag != facts.tag)
      throw syntax_error(offset, name + " has two types, <" + facts.tag + "> and <" + tag + ">");
    facts.tag = tag;
    has_tags = true;
  }

  void read_list(const file& source, const directive& list) {
    const bool destroys = list.name == "%destructor";
    if (!destroys && list.name != "%type" && list.name != "%printer") return;
    if (destroys && (list.arguments.empty() || list.arguments[0].kind != word_kind::code))
      throw syntax_error(list.offset, "%destructor needs code in braces");
    std::string tag;
    for (const word& each : list.arguments) {
      const piece code{list.arguments[0].offset, list.arguments[0].spelling};
      if (each.kind == word_kind::tag) tag = each.text;
      if (each.kind == word_kind::tag && destroys) by_tag_[tag] = code;
      if (each.kind == word_kind::tag || each.kind == word_kind::code) continue;
      const auto found = source.numbers.find(key_of(each));
      if (found == source.numbers.end()) continue; // No rule has it.
      symbol_facts& facts = (*this)[found->second];
      if (!source.symbols[found->second].listed) facts.place = std::min(facts.place, each.offset);
      if (destroys) facts.destructor = code;
      if (list.name == "%type") give_tag(facts, tag, each.text, each.offset);
    }
  }

  void join_with_alias(const file& source, int written) {
    const symbol& each = source.symbols[written];
    const symbol_facts own = (*this)[written];
    symbol_facts& joint = (*this)[unaliased(source, written)];
    for (const std::string& tag : {own.tag, each.tag}) give_tag(joint, tag, each.text, own.place);
    if (own.destructor) joint.destructor = own.destructor;
    joint.place = std::min(joint.place, own.place);
    if (each.alias_of >= 0 && each.form == symbol_form::string) alias_texts_[each.alias_of] = each.spelling;
  }

  void order_tokens(const file& source, int end, int undefined) {
    tokens = {end, error_symbol, undefined};
    for (int s = 0; s < size(); ++s)
      if (source.symbols[s].token && source.symbols[s].alias_of < 0 && s != end && s != error_symbol &&
          s != undefined)
        tokens.push_back(s);
    std::sort(tokens.begin() + 3, tokens.end(),
              [&](int a, int b) { return std::pair((*this)[a].place, a) < std::pair((*this)[b].place, b); });
  }

  static std::optional<int> given_code(const symbol& token) {
    if (token.form != symbol_form::character) return token.number;
    if (token.text.size() != 1) throw syntax_error(token.first_seen, "a character token is one byte");
    return detail::byte_of(token.text[0]);
  }

  void number_tokens(const file& source, const options& chosen) {
    constexpr int usual_error_code = 256;
    std::set<int> taken{0};
    for (std::size_t i = 1; i < tokens.size(); ++i) {
      const symbol& token = source.symbols[tokens[i]];
      const std::optional<int> code = given_code(token);
      if (code && chosen.has_raw_tokens)
        throw syntax_error(token.first_seen, "with api.token.raw, a token cannot have a number of its own");
      if (code >= max_code) refuse_code(token.first_seen);
      if (code && !taken.insert(*code).second)
        throw syntax_error(token.first_seen, "another token has the number " + std::to_string(*code));
      (*this)[tokens[i]].code = chosen.has_raw_tokens ? static_cast<int>(i) : code.value_or(0);
    }
    if ((*this)[error_symbol].code == 0 && !taken.contains(usual_error_code))
      (*this)[error_symbol].code = usual_error_code;
    int highest = std::max(*taken.rbegin(), usual_error_code);
    for (std::size_t i = 1; i < tokens.size(); ++i) {
      if ((*this)[tokens[i]].code == 0) (*this)[tokens[i]].code = ++highest;
      if (highest >= max_code) refuse_code((*this)[tokens[i]].place);
    }
  }
  [[noreturn]] static void refuse_code(std::size_t offset) {
    refuse(offset, "a token number above " + std::to_string(max_code - 1));
  }

  static std::string quoted_character(char c) {
    const int byte = detail::byte_of(c);
    if (const std::size_t simple = std::string_view("\a\b\f\n\r\t\v\\'").find(c); simple != std::string::npos)
      return {'\'', '\\', "abfnrtv\\'"[simple], '\''};
    if (byte >= ' ' && byte <= '~') return {'\'', c, '\''};
    return '\'' + std::string(detail::escaped_byte(byte, true).view()) + '\'';
  }
  /// With `parse.error verbose`, a string that might be misread keeps its quotes. In a class with simple
  /// errors, all do.
  static std::string string_label(const std::string& text, std::string_view written, const options& chosen) {
    if (chosen.is_class && chosen.errors == "simple") return std::string(written);
    bool is_plain = written.find_first_of("',") == std::string_view::npos;
    for (std::size_t i = 0; i < written.size(); ++i)
      if (written[i] == '\\') {
        ++i;
        is_plain = is_plain && written[i] == '\\';
      }
    return is_plain || chosen.errors != "verbose" ? text : std::string(written);
  }

  void name(const file& source, const options& chosen, std::size_t s) {
    const symbol& each = source.symbols[s];
    symbol_facts& facts = facts_[s];
    const bool has_name = each.form == symbol_form::name && is_identifier(each.text);
    if (has_name && each.token) facts.enumerator = chosen.token_prefix + each.text;
    if (!facts.tag.empty())
      facts.member = chosen.values != value_style::by_types ? facts.tag
                     : !has_name                            ? "yysymbol_" + std::to_string(s)
                     : each.token                           ? facts.enumerator
                                                            : each.text;
    if (each.alias)
      facts.label = string_label(*each.alias, alias_texts_[static_cast<int>(s)], chosen);
    else if (each.form == symbol_form::string)
      facts.label = string_label(each.text, each.spelling, chosen);
    else if (each.form == symbol_form::character)
      facts.label = quoted_character(each.text[0]);
    else
      facts.label = each.text == "YYEOF"     ? string_label("end of file", "\"end of file\"", chosen)
                    : each.text == "YYUNDEF" ? string_label("invalid token", "\"invalid token\"", chosen)
                                             : each.text;
  }
};

} // namespace lrk::tool::yacc
