// How a compile error says where its mistake is. It quotes the user's own text, which can then be searched for.
#pragma once

#include <lrk/compile/source.hpp>

namespace lrk::detail {

/// Quotes the first line of the alternative that begins at `first` and ends no later than `last`.
constexpr message& write_quotation(message& out, std::string_view text, std::size_t first, std::size_t last) {
  constexpr std::size_t longest = 200;
  std::string_view line = text.substr(first, last - first);
  line.remove_prefix(line.find_first_not_of(" \t\r\n") == line.npos ? 0 : line.find_first_not_of(" \t\r\n"));
  const std::size_t whole = line.find_last_not_of(" \t\r\n") + 1;
  line = line.substr(0, line.find_first_of("\r\n")).substr(0, longest);
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  return out << '`' << line << (line.size() < whole ? "` ..." : "`");
}

template <class Model>
constexpr message quoted_rule(const Model& grammar, const declaration* const* declarations, rule_id rule) {
  message out;
  const place where = grammar.rule_place[rule];
  const declaration& source = *declarations[where.declaration];
  const std::string_view text(source.text, static_cast<std::size_t>(source.text_size));
  const auto offset = static_cast<std::size_t>(where.offset);
  const auto is_beside = [&](rule_id other) {
    return other > 0 && other <= grammar.written_rule_count &&
           grammar.rule_place.declaration.at[other] == where.declaration;
  };
  if (rule > grammar.written_rule_count) {
    write_rule(out << "in ", grammar, rule) << ", a part of the rule ";
    return write_quotation(out, text, text.substr(0, offset).find_last_of('\n') + 1, text.size());
  }
  if (source.kind == declaration_kind::rule && text.size() <= 200 && text.find('\n') == text.npos) {
    int alternative = 1;
    while (is_beside(rule - alternative)) ++alternative;
    if (alternative > 1 || is_beside(rule + 1)) out << "in alternative " << alternative << " of the rule ";
    return write_quotation(out << (out.size == 0 ? "in the rule " : ""), text, 0, text.size());
  }
  write_symbol(out << "in the rule for ", grammar, grammar.rule_lhs.at[rule]) << " that is written ";
  return write_quotation(out, text, offset,
                         is_beside(rule + 1) ? static_cast<std::size_t>(grammar.rule_place.offset.at[rule + 1])
                                             : text.size());
}

template <class Key, rule_id Rule>
struct quoted_place {
  static constexpr message text = quoted_rule(model_of<Key>::value, declared<Key>.at, Rule);
};

enum class about { token, converter, value };

template <class Key, about What, symbol_id Symbol>
struct symbol_place {
  static constexpr message text = [] {
    message written;
    written << (What == about::token       ? "in the token "
                : What == about::converter ? "in the converter of "
                                           : "in the value of ");
    return write_symbol(written, model_of<Key>::value, Symbol);
  }();
};

} // namespace lrk::detail
