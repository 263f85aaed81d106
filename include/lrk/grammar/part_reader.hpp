// Decides which rules of a grammar's parts count, and under which names.
#pragma once

#include <lrk/grammar/notation_scanner.hpp>
#include <lrk/grammar/part_tree.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

/// Each `reader` is the `declaration_reader`, whose `parts_` this fills.
template <template <class> class Column>
struct part_reader {
  int first_holder = -1, last_holder = -1; ///< The first and the last declaration that has a rule.
  int first_defined = no_name;             ///< By the first rule, even if that is removed.

  /// Passes of a job, before any declaration is read. A scope renames each use of a name that it has rules for,
  /// so those names must be known first.
  constexpr void survey(auto& reader, const declaration* const* declarations, int count, work_meter& work) {
    if (declarations[0]->text_size != 0) reader.parts_.is_plain = false;
    while (work.step_while(!reader.problem && (reader.at_word() || reader.declaration_ + 1 < count))) {
      const int before = reader.at_word() ? reader.cursor_ : 0;
      reader.at_word() ? survey_word(reader, declarations) : survey_declaration(reader, declarations);
      work.fuel -= 4 * (reader.cursor_ - before) + 60;
    }
    if (work.once()) reader.declaration_ = -1;
  }

  /// Whether the rule at the current word is to be read. It is not if a `without` removes it, or if another
  /// part has brought it already.
  constexpr bool takes_rule(auto& reader) {
    part_tree<Column>& parts = reader.parts_;
    const int holder = last_holder = reader.declaration_;
    if (first_holder < 0) first_holder = holder;
    if (parts.is_plain || reader.word_ != notation_word::name) return true;
    const int name = parts.full_name(holder, reader.name_);
    if (first_defined == no_name && reader.peek() != '<') first_defined = name;
    reader.work.fuel -= 60;
    if (parts.removes(holder, reader.name_)) return false;
    int& first_plus_one = parts.first_with_rule(holder, reader.word_start_, name);
    if (first_plus_one == 0) first_plus_one = holder + 1;
    return first_plus_one == holder + 1 || parts.opener.at[first_plus_one - 1] == parts.opener.at[holder];
  }

  /// Passes the rule or the `%` line at the current word. If it `lists_literals`, each literal gets a remark.
  static constexpr void pass_statement(auto& reader, bool lists_literals = false) {
    do {
      if (lists_literals && reader.word_ == notation_word::literal)
        reader.add_remark(declaration_kind::begin_literals, reader.name_, reader.here());
      pass_word(reader);
    } while (reader.at_word() && !begins_rule(reader) && !begins_line_of_directive(reader));
  }

  /// Passes a statement of the part in a `literals_of`, and lists its literals if it is a rule of that part.
  static constexpr void list_literals(auto& reader) {
    pass_statement(reader, begins_rule(reader) && !reader.parts_.removes(reader.declaration_, reader.name_));
  }

private:
  int open_ = no_opener; ///< The innermost opener so far.

  static constexpr bool begins_rule(auto& reader) {
    return reader.word_ == notation_word::name && !reader.at_symbol();
  }
  static constexpr bool begins_line_of_directive(const auto& reader) {
    return reader.word_ == notation_word::directive && reader.spelling() != "%prec" &&
           reader.spelling() != "%dprec";
  }
  static constexpr void pass_word(auto& reader) {
    if (reader.at_quoted()) reader.pass_quoted();
    reader.scan_word();
  }

  constexpr void survey_declaration(auto& reader, const declaration* const* declarations) {
    using enum declaration_kind;
    part_tree<Column>& parts = reader.parts_;
    const int index = ++reader.declaration_;
    const declaration& source = *declarations[index];
    parts.kind.push(source.kind);
    parts.opener.push(open_);
    parts.original.push(index - distance_to_original(*declarations[0], index));
    const bool is_modifier =
        source.kind == begin_scope || source.kind == begin_without || source.kind == begin_literals;
    if (is_modifier || parts.has_scopes) reader.open(source.text, source.text_size);
    if (is_modifier) parts.is_plain = false;
    if (is_modifier || source.kind == begin_part) open_ = index;
    if (source.kind == end_part) open_ = parts.opener.at[parts.enclosing(index, begin_part)];
    if (source.kind == begin_scope) begin_scope_at(reader, declarations);
    if (source.kind == begin_without)
      for (int next = 0; reader.open_member(source, next);)
        parts.removal_by(index, reader.read_word(false)) = parts.listed;
    if (parts.has_scopes && (source.kind == rule || source.kind == bnf) &&
        parts.enclosing(index, begin_scope) != no_opener)
      reader.begin_rules(source);
  }

  /// Gives the name of a scope its part. Scopes within a scope have names of their own.
  static constexpr void begin_scope_at(auto& reader, const declaration* const* declarations) {
    part_tree<Column>& parts = reader.parts_;
    const int index = reader.declaration_, outer = parts.enclosing(index, declaration_kind::begin_scope);
    const int name = reader.read_whole(declarations[index]->text, declarations[index]->text_size, false);
    parts.has_scopes = true;
    if (reader.problem || parts.enclosing(index, declaration_kind::begin_literals) != no_opener) return;
    int& part = parts.part_of_scope(outer, name);
    if (part != 0 && part != parts.original.at[index])
      reader.write_name(reader.problem.report(mistake_kind::defined_twice) << "the scope ", name)
          << " is given to two different parts; rename one, or put both parts in one scoped";
    part = parts.original.at[index];
  }

  /// If the word is defined by a rule, gives it a name in each scope around it, from the innermost out.
  static constexpr void survey_word(auto& reader, const declaration* const* declarations) {
    part_tree<Column>& parts = reader.parts_;
    int name = reader.name_;
    for (int around = begins_rule(reader) ? parts.opener.at[reader.declaration_] : no_opener;
         around != no_opener; around = parts.opener.at[around]) {
      const declaration& modifier = *declarations[around];
      if (modifier.kind == declaration_kind::begin_literals) break;
      if (modifier.kind == declaration_kind::begin_without &&
          parts.removal_by(around, name) != parts.not_listed)
        break;
      if (modifier.kind != declaration_kind::begin_scope) continue;
      reader.spell({modifier.text, static_cast<std::size_t>(modifier.text_size)});
      reader.spell(".");
      reader.spell_name(name);
      const int scoped = reader.intern();
      parts.scoped_name(around, name) = scoped;
      name = scoped;
      reader.work.fuel -= 100;
    }
    pass_word(reader);
  }
};

} // namespace lrk::detail
