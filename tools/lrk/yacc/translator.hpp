// Puts a yacc file in lrk's terms.
#pragma once

#include "../plain_grammar.hpp"
#include "reader.hpp"
#include "reduction.hpp"

namespace lrk::tool::yacc {

struct translation {
  plain_grammar grammar;
  file source;                        ///< With the same rules.
  std::vector<std::string> spellings; ///< Of its symbols.
};

class translator {
public:
  explicit translator(file source)
      : source_(std::move(source)), in_rule_(source_.symbols.size()), after_prec_(in_rule_),
        in_level_(in_rule_), spellings_(in_rule_.size()) {}

  translation translate() && {
    resolve_aliases(source_);
    check_symbols(source_);
    result_.dropped = drop_useless_rules(source_);
    result_.warnings = std::move(source_.warnings);
    note_uses();
    choose_spellings();
    add_tokens();
    add_levels();
    add_rules();
    result_.start = spelled(*source_.start);
    for (const mention entry : source_.entries) result_.entries.push_back(spelled(entry));
    choose_method();
    result_.expects = source_.shift_reduce || source_.reduce_reduce;
    result_.shift_reduce = source_.shift_reduce.value_or(0);
    result_.reduce_reduce = source_.reduce_reduce.value_or(0);
    return {std::move(result_), std::move(source_), std::move(spellings_)};
  }

private:
  file source_;
  plain_grammar result_;
  std::vector<bool> in_rule_, after_prec_, in_level_; ///< By symbol.
  std::vector<std::string> spellings_;
  std::map<std::string, int> taken_; ///< Each spelling in use, and the last suffix that was tried on it.
  std::string no_precedence_;

  plain_grammar::symbol spelled(mention named) const { return {spellings_[named.symbol], named.offset}; }

  void note_uses() {
    for (const level& each : source_.levels)
      for (const mention named : each.members) {
        if (in_level_[named.symbol]) throw syntax_error(named.offset, "this token already has a precedence");
        in_level_[named.symbol] = true;
      }
    for (const rule& each : source_.rules) {
      if (each.precedence) after_prec_[each.precedence->symbol] = true;
      for (const mention named : each.rhs) {
        if (source_[named].ends_input && !in_rule_[named.symbol])
          result_.warnings.push_back(
              {named.offset, source_[named].text + " is the end of input, which lrk's rules cannot mention; it "
                                                   "becomes an ordinary token, which the lexer must supply"});
        in_rule_[named.symbol] = true;
      }
    }
  }

  static std::string as_literal(std::string_view text) {
    std::string spelling = "'";
    for (std::size_t i = 0; i < text.size();) {
      const detail::decoded next = detail::decode_utf8(text.data() + i, text.size() - i);
      const int byte = detail::byte_of(text[i]);
      if (const std::size_t simple = std::string_view("\n\r\t\\'").find(text[i]); simple != std::string::npos)
        spelling += {'\\', "nrt\\'"[simple]};
      else if (next.code < ' ' || next.code == 0x7F)
        spelling += detail::escaped_byte(byte).view();
      else
        spelling += text.substr(i, static_cast<std::size_t>(next.length));
      i += static_cast<std::size_t>(next.length);
    }
    return spelling + "'";
  }

  static bool is_utf8(std::string_view text) {
    for (std::size_t i = 0; i < text.size();) {
      const detail::decoded next = detail::decode_utf8(text.data() + i, text.size() - i);
      if (next.code < 0) return false;
      i += static_cast<std::size_t>(next.length);
    }
    return true;
  }

  std::string fresh_name(std::string wanted) {
    for (char& c : wanted)
      if (!detail::is_letter(c) && !detail::is_digit(c)) c = '_';
    std::string name = wanted;
    while (!taken_.try_emplace(name, 1).second) name = wanted + "_" + std::to_string(++taken_[wanted]);
    return name;
  }

  /// Whatever lrk can spell as the file does keeps its spelling; the rest take what is left. `"+"` is
  /// another token than `'+'`, so it becomes a literal only if that is free.
  void choose_spellings() {
    for (std::size_t s = 0; s < spellings_.size(); ++s) {
      const symbol& each = source_.symbols[s];
      if (each.form == symbol_form::character) spellings_[s] = as_literal(each.text);
      if (each.form == symbol_form::name && each.text.find_first_of(".-") == std::string::npos)
        spellings_[s] = each.text;
      taken_.try_emplace(spellings_[s], 1);
    }
    for (std::size_t s = 0; s < spellings_.size(); ++s) {
      symbol& each = source_.symbols[s];
      if (!spellings_[s].empty() || each.alias_of >= 0) continue;
      if (each.form != symbol_form::string)
        spellings_[s] = fresh_name(each.text);
      else if (!each.text.empty() && taken_.try_emplace(as_literal(each.text), 1).second)
        spellings_[s] = as_literal(each.text);
      else {
        spellings_[s] = fresh_name("STRING");
        each.alias = each.text;
      }
    }
  }

  /// Whether `%display` can hold the text: it has no escapes.
  static bool can_display(std::string_view text) {
    return is_utf8(text) && (text.find('"') == std::string::npos || text.find('/') == std::string::npos) &&
           std::none_of(text.begin(), text.end(),
                        [](char c) { return detail::byte_of(c) < ' ' || c == '\\'; }) &&
           !(text.starts_with('*') && text.find('"') != std::string::npos);
  }

  bool is_declared(std::size_t s) const {
    const symbol& each = source_.symbols[s];
    if (!each.token || each.nonterminal || each.alias_of >= 0 || spellings_[s].starts_with('\'')) return false;
    // To `lrk::left<"NEG">`, a name that is no token also means the literal 'NEG'.
    const bool mistakable = after_prec_[s] && taken_.contains(as_literal(spellings_[s]));
    return s != error_symbol && (in_rule_[s] || mistakable || (each.listed && !each.ends_input));
  }

  void add_tokens() {
    for (std::size_t s = 0; s < spellings_.size(); ++s) {
      const symbol& each = source_.symbols[s];
      const std::string alias = each.alias.value_or("");
      if (is_declared(s))
        result_.tokens.push_back({{spellings_[s], each.first_seen}, can_display(alias) ? alias : ""});
      else if (in_rule_[s] && !is_utf8(each.text))
        result_.bytes = true;
    }
  }

  /// lrk refuses a precedence that nothing can use, so such members are left out.
  void add_levels() {
    for (const level& each : source_.levels) {
      plain_grammar::level added{each.side, {}};
      for (const mention named : each.members) {
        if (source_[named].ends_input && !in_rule_[named.symbol])
          result_.warnings.push_back({named.offset, "the end of input cannot have a precedence in lrk"});
        if (in_rule_[named.symbol] || after_prec_[named.symbol] || is_declared(named.symbol))
          added.members.push_back(spelled(named));
      }
      if (!added.members.empty()) result_.levels.push_back(std::move(added));
    }
  }

  /// A token without a level: after `%prec` it leaves a rule with no precedence.
  plain_grammar::symbol no_precedence(std::size_t origin) {
    if (no_precedence_.empty()) {
      no_precedence_ = fresh_name("NO_PRECEDENCE");
      result_.tokens.push_back({{no_precedence_, origin}, ""});
    }
    return {no_precedence_, origin};
  }

  void add_rules() {
    for (const rule& each : source_.rules) {
      plain_grammar::rule added{spelled(each.lhs), {}, {}, source_.glr ? each.rank : 0};
      bool inherits_level = false;
      for (const mention named : each.rhs) {
        added.rhs.push_back(spelled(named));
        if (source_[named].token) inherits_level = in_level_[named.symbol];
      }
      if (each.precedence && in_level_[each.precedence->symbol])
        added.precedence = spelled(*each.precedence);
      else if (inherits_level && (each.precedence || !source_.default_precedence))
        added.precedence = no_precedence(each.lhs.offset);
      result_.rules.push_back(std::move(added));
    }
  }

  void choose_method() {
    result_.method = source_.glr ? "glr" : source_.method;
    if (source_.glr && source_.method != "lalr1")
      result_.warnings.push_back({*source_.glr,
                                  "lrk's GLR has LALR(1) tables, whatever lr.type says; that matters "
                                  "only to precedence, and to the number of conflicts"});
    if (source_.glr) return add_merges();
    const auto chooser = std::find_if(source_.rules.begin(), source_.rules.end(),
                                      [](const rule& each) { return each.rank != 0 || each.merged; });
    if (chooser != source_.rules.end())
      result_.warnings.push_back(
          {chooser->lhs.offset, "%dprec and %merge do nothing without %glr-parser, and are passed over"});
  }

  /// Bison merges the readings by some rules, and lrk those of a nonterminal.
  void add_merges() {
    std::set<int> merged;
    for (const rule& each : source_.rules) {
      if (!each.merged || !merged.insert(each.lhs.symbol).second) continue;
      const std::string& name = spellings_[each.lhs.symbol];
      result_.merged.push_back({name, *each.merged});
      result_.warnings.push_back({*each.merged, "this merges all the readings of " + name +
                                                    ", by any rule; the first is kept until its lrk::merge is "
                                                    "given the function"});
    }
  }
};

/// Throws `syntax_error`. A nonterminal named `from` is made an entry, so that its rules are kept.
inline plain_grammar translate(std::string_view text, std::string_view from = {}) {
  file source = reader(text).read();
  const auto wanted =
      std::ranges::find_if(source.rules, [&](const rule& each) { return source[each.lhs].text == from; });
  if (wanted != source.rules.end()) source.entries.push_back(wanted->lhs);
  return translator(std::move(source)).translate().grammar;
}

} // namespace lrk::tool::yacc
