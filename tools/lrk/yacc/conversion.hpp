// All that is known of a yacc program, and the parts of its grammar type that no skeleton changes.
#pragma once

#include "../notation_writer.hpp"
#include "action_code.hpp"
#include "code_survey.hpp"
#include "declaration_list.hpp"
#include "translator.hpp"

namespace lrk::tool::yacc {

struct conversion {
  request asked;
  line_marks lines;
  options chosen;
  symbol_table symbols;
  translation result;
  code_survey code;
  bool is_c = false; ///< Whether the user's code has C's linkage.

  const file& source() const { return result.source; }
  const std::string& spelling(int symbol) const { return result.spellings[static_cast<std::size_t>(symbol)]; }
  std::string type_name() const { return cpp_name(asked.name, asked.file, "_grammar"); }
  std::string if_located(const std::string& text) const { return chosen.has_locations ? text : ""; }

  /// Whether an action cannot stand in the grammar. In a template argument, g++ lets a lambda define no type
  /// and hold no statement expression; and output with `#line` is not for reading, so it takes no risk.
  bool stands_apart(piece action) const {
    return defines_type(action) || code.has_statement_expressions || asked.lines;
  }

  /// The user's code, on lines of its own.
  std::string block(const std::vector<piece>& pieces) const {
    std::string text;
    for (piece rest : pieces) {
      for (const piece each : is_c ? includes_with_overloads(rest) : std::vector<piece>()) {
        text += lines.block(before(rest, each.offset)) + "#ifdef __cplusplus\nextern \"C++\" {\n#endif\n" +
                lines.block(each) + "#ifdef __cplusplus\n}\n#endif\n";
        rest = from(rest, each.offset + each.text.size());
      }
      text += lines.block(rest);
    }
    return text;
  }
  std::string block_at(std::string_view place) const {
    const std::vector<piece> pieces = chosen.code_at(place);
    return pieces.empty() ? "" : block(pieces) + "\n";
  }
  std::string with_linkage(const std::string& text) const {
    return !is_c || trimmed(text).empty() ? text : "extern \"C\" {\n\n" + text + "} // extern \"C\"\n\n";
  }

  /// A token that only rules mention takes no comment.
  std::size_t place_of_token(int symbol) const {
    return source().symbols[static_cast<std::size_t>(symbol)].first_listed.value_or(declaration_list::nowhere);
  }

  void add_levels(declaration_list& list) const {
    list.add_gap();
    for (const plain_grammar::level& level : result.grammar.levels) {
      std::vector<std::string> members;
      members.reserve(level.members.size());
      for (const plain_grammar::symbol& each : level.members) members.push_back(cpp_string(each.spelling));
      list.add("lrk::" + level.side + "<" + joined(members) + ">", level.members.front().origin,
               level.members.back().origin);
    }
    list.add("lrk::start<" + cpp_string(result.grammar.start.spelling) + ">");
    for (const plain_grammar::symbol& entry : result.grammar.entries)
      list.add("lrk::entries<" + cpp_string(entry.spelling) + ">");
  }

  /// `action_of(rule)` gives its action, if any. A lambda needs parentheses, or g++ would stop at a `>` in it.
  template <class ActionOf>
  void add_rules(declaration_list& list, const ActionOf& action_of) const {
    int previous = -1;
    for (std::size_t r = 0; r < source().rules.size(); ++r) {
      const rule& each = source().rules[r];
      const mention holder =
          each.action ? source().alternatives[each.action->alternative].symbols[0] : each.lhs;
      if (std::exchange(previous, holder.symbol) != holder.symbol) list.add_gap();
      mapped_text text;
      write_alternative(text << result.grammar.rules[r].lhs << " ->", result.grammar.rules[r]);
      const std::string action = action_of(each);
      const std::size_t last = each.action        ? each.action->code.offset + each.action->code.text.size()
                               : each.rhs.empty() ? each.lhs.offset
                                                  : each.rhs.back().offset;
      const bool is_written = source()[each.lhs].form == symbol_form::name;
      list.add("lrk::rule<" + cpp_string(text.text) + (action.empty() ? "" : ", " + action) + ">",
               is_written ? each.lhs.offset : declaration_list::nowhere, last);
    }
  }

  /// Puts the comments in `list`, and gives those that head the file.
  std::string place_comments(declaration_list& list) const {
    std::set<std::size_t> strangers{0};
    for (const directive& each : source().directives)
      if (each.name != "%destructor") strangers.insert(each.offset);
    return list.take_comments(source().comments, strangers, lines);
  }
};

} // namespace lrk::tool::yacc
