// The job that turns a draft into a model: numbering, augmentation and the checks on the rules.
#pragma once

#include <lrk/grammar/derivations.hpp>
#include <lrk/grammar/lexing_builder.hpp>

namespace lrk::detail {

template <template <class> class Column>
struct model_builder : declared_model<Column> {
  work_meter work;

  constexpr explicit model_builder(const draft<Column>& source) : source_(source) {
    this->options = source.options;
    this->problem = source.problem;
    this->spaced_operator = source.spaced_operator;
    if (!this->problem && source.rule_lhs.size == 0)
      this->problem.report(mistake_kind::no_rules) << "the grammar has no rules";
    if (!this->problem && source.options.repairs && source.options.fixed_stack)
      this->problem.report(mistake_kind::wrong_repair) << "the grammar declares both repair and fixed_stack";
  }

  constexpr void run() {
    if (!this->problem) names_.resolve(source_, this->problem, work);
    if (this->problem) return work.abandon();
    if (work.once()) number_symbols();
    if (this->problem) return work.abandon();
    while (work.step(name_of_.size)) add_symbol(work.index);
    while (work.step(source_.rule_lhs.size)) add_rule(work.index, true);
    if (work.once()) this->written_rule_count = this->rule_count - 1;
    while (work.step(source_.rule_lhs.size)) add_rule(work.index, false);
    if (linear_pass()) finder_.index_rules(*this);
    if (linear_pass()) finder_.uses.index(*this);
    if (linear_pass()) check_productive();
    if (this->problem) return work.abandon();
    if (linear_pass()) finder_.find_nullable(*this);
    if (linear_pass()) find_reachable();
    if (source_.is_own.size != 0 && linear_pass()) find_stranded_rule();
    if (linear_pass()) this->cyclic = finder_.has_cycle(*this);
    while (work.step(this->terminal_count)) add_terminal(work.index);
    while (work.step(source_.remark_kind.size)) add_pattern(work.index);
    if (source_.has_lexing) lexing_.build({source_, names_, symbol_of_, *this}, work);
  }

private:
  const draft<Column>& source_;
  name_resolver<Column> names_;
  derivation_finder<Column> finder_;
  lexing_builder<Column> lexing_;
  Column<symbol_id> symbol_of_;
  Column<int> name_of_;
  Column<int> lexed_; ///< By symbol: reachable from any nonterminal at which the grammar is entered.

  constexpr bool linear_pass() {
    if (!work.once()) return false;
    work.fuel -= 3 * this->items.size;
    return true;
  }

  constexpr void number_symbols() {
    symbol_of_.extend(source_.names.count);
    for (int name = 0; name < source_.names.count; ++name)
      if (names_.is_terminal(source_, name)) number(name);
    this->terminal_count = name_of_.size;
    if (this->terminal_count > max_terminals)
      this->problem.report(mistake_kind::too_large)
          << "the grammar has " << this->terminal_count << " tokens, with the end of input and error, but "
          << max_terminals << " is the most that it can have";
    name_of_.push(no_name);
    for (int pass = 0; pass < 2; ++pass)
      for (int rule = 0; rule < source_.rule_lhs.size; ++rule)
        if (symbol_of_.at[source_.rule_lhs.at[rule]] == 0 &&
            (source_.rule_shapes.at[rule] == written_rule) == (pass == 0))
          number(source_.rule_lhs.at[rule]);
    this->symbol_count = name_of_.size;
    for (int i = 0; i < source_.trailing_lists.size; ++i)
      this->trailing_lists.push(symbol_of_.at[source_.trailing_lists.at[i]]);
    this->options.is_entered_elsewhere = names_.entered_at_name != no_name;
    if (names_.start == no_name) names_.start = source_.default_start;
    if (names_.start == no_name) names_.start = name_of_.at[this->terminal_count + 1];
    this->start = symbol_of_.at[names_.entered_at_name != no_name ? names_.entered_at_name : names_.start];
    this->name_start.push(0);
    this->level_side.push(associativity::none);
    push_all(this->level_side, source_.levels);
    this->rule_start.push(0);
    this->entry_count = source_.entry_count;
    this->items.push(this->entry_count == 0 ? this->start : this->symbol_count - 1);
    this->item_rule.push(0);
    end_rule(this->terminal_count, 0, written_rule, {});
    work.fuel -= 3 * (source_.names.count + source_.rule_lhs.size);
  }
  constexpr void number(int name) {
    symbol_of_.at[name] = name_of_.size;
    name_of_.push(name);
  }

  constexpr void copy_name(Column<char>& out, int name) {
    for (int i = source_.names.start.at[name]; i < source_.names.start.at[name + 1]; ++i)
      out.push(source_.names.items.at[i]);
    work.fuel -= source_.names.length(name);
  }
  constexpr int declaration_of(int remark_plus_one) const {
    return remark_plus_one == 0 ? -1 : source_.remark_place.declaration.at[remark_plus_one - 1];
  }

  constexpr void add_symbol(symbol_id symbol) {
    const int name = name_of_.at[symbol];
    copy_name(this->names, name == no_name ? name_of_.at[this->start] : name);
    if (name == no_name) this->names.push('\'');
    this->name_start.push(this->names.size);
    this->type_declaration.push(name == no_name ? -1 : declaration_of(names_.type_remark.at[name]));
    if (name == no_name) return;
    if (names_.is_inlined.at[name]) {
      this->inlined.push(symbol);
      this->has_inlined = true;
    }
    if (names_.is_hidden.at[name]) this->hidden.push(symbol);
    if (names_.merge_remark.at[name] != 0) {
      this->merges.push(symbol);
      this->merges.push(declaration_of(names_.merge_remark.at[name]));
    }
  }

  constexpr void add_rule(int rule, bool written) {
    if ((source_.rule_shapes.at[rule] == written_rule) != written) return;
    int level = 0;
    for (int i = rule == 0 ? 0 : source_.rhs_end.at[rule - 1]; i < source_.rhs_end.at[rule];
         ++i, work.fuel -= 2) {
      const symbol_id symbol = symbol_of_.at[source_.rhs.at[i]];
      if (symbol < this->terminal_count) level = names_.level.at[source_.rhs.at[i]];
      this->items.push(symbol);
      this->item_rule.push(this->rule_count);
    }
    if (source_.rule_prec.at[rule] != no_name) {
      level = names_.level.at[source_.rule_prec.at[rule]];
      this->rules_with_prec.push(this->rule_count);
    }
    if (const int next = this->ranks.size; next != source_.ranks.size && source_.ranks.at[next] == rule) {
      this->ranks.push(this->rule_count);
      this->ranks.push(source_.ranks.at[next + 1]);
    }
    if (source_.rule_labels.rule.size != 0) add_labels(rule);
    if (!written && source_.rule_shapes.at[rule] >= dropped_rule) {
      this->has_inlined = true;
      this->captures = this->captures || source_.rule_shapes.at[rule] == text_rule;
    }
    end_rule(symbol_of_.at[source_.rule_lhs.at[rule]], level, source_.rule_shapes.at[rule],
             source_.rule_place[rule]);
  }
  constexpr void add_labels(int rule) {
    label_table<Column>& table = this->rule_labels;
    const label_table<Column>& written = source_.rule_labels;
    for (int label = table.rule.size; label != written.rule.size && written.rule.at[label] == rule; ++label) {
      table.rule.push(this->rule_count);
      table.is_inner.push(written.is_inner.at[label]);
      push_all(table.names, written.names, table.names.size, written.name_end.at[label]);
      table.name_end.push(table.names.size);
      table.path_start.push(table.steps.size);
      do table.steps.push(written.steps.at[table.steps.size]);
      while (table.steps.at[table.steps.size - 1] != end_of_path);
      work.fuel -= 40;
    }
  }
  constexpr void end_rule(symbol_id lhs, int level, int shape, place where) {
    this->items.push(-1 - this->rule_count);
    this->item_rule.push(this->rule_count++);
    this->rule_start.push(this->items.size);
    this->rule_lhs.push(lhs);
    this->rule_level.push(level);
    this->rule_shapes.push(shape);
    this->rule_place.push(where);
    work.fuel -= 4;
  }

  constexpr void check_productive() {
    Column<int>& productive = productive_;
    fill(productive, this->terminal_count, 1);
    productive.extend(this->symbol_count - this->terminal_count);
    finder_.mark_derivers(*this, productive);
    symbol_id culprit = this->terminal_count + 1;
    while (culprit < this->symbol_count && productive.at[culprit]) ++culprit;
    if (culprit == this->symbol_count) return;
    // Follow unproductive symbols until one repeats, and blame that one: it is part of the endless recursion,
    // while the others may only depend on it.
    constexpr int walked = -1;
    while (productive.at[culprit] != walked) {
      productive.at[culprit] = walked;
      item_id item = this->rule_start.at[this->rules_of.at[this->rules_start.at[culprit]]];
      while (productive.at[this->items.at[item]] == 1) ++item;
      culprit = this->items.at[item];
    }
    const place where = this->rule_place[this->rules_of.at[this->rules_start.at[culprit]]];
    write_symbol(this->problem.report(mistake_kind::derives_nothing, where), *this, culprit)
        << " derives nothing: each of its alternatives recurses without end";
    if (this->spaced_operator != 0) write_quoting_remedy(this->problem.text << "; ", this->spaced_operator);
  }
  Column<int> productive_;

  constexpr void find_reachable() {
    this->reachable.extend(this->symbol_count);
    finder_.mark_reachable(*this, this->terminal_count, this->reachable);
    this->recovers = this->reachable.at[error_token] != 0;
    lexed_ = this->reachable;
    finder_.mark_reachable(*this, symbol_of_.at[names_.start], lexed_);
    for (int remark = 0; source_.lists_entries && remark < source_.remark_kind.size; ++remark)
      if (source_.remark_kind.at[remark] == declaration_kind::entries)
        finder_.mark_reachable(*this, symbol_of_.at[source_.remark_name.at[remark]], lexed_);
  }

  constexpr void find_stranded_rule() {
    if (this->options.is_entered_elsewhere) return;
    bool is_first = true;
    for (rule_id rule = 1; rule <= this->written_rule_count && this->stranded_rule == 0; ++rule) {
      if (!source_.is_own.at[this->rule_place.declaration.at[rule]]) continue;
      if (std::exchange(is_first, false) && this->rule_lhs.at[rule] == this->start) return;
      if (!lexed_.at[this->rule_lhs.at[rule]]) this->stranded_rule = rule;
    }
  }

  constexpr void copy_text(Column<char>& out, int remark) {
    const int first = remark == 0 ? 0 : source_.text_end.at[remark - 1];
    push_all(out, source_.texts, first, source_.text_end.at[remark]);
    work.fuel -= source_.text_end.at[remark] - first;
  }
  constexpr void end_pattern(pattern_kind kind, symbol_id symbol, int finisher, place where) {
    this->pattern_kinds.push(kind);
    this->pattern_symbol.push(symbol);
    this->pattern_finisher.push(finisher);
    this->pattern_end.push(this->pattern_text.size);
    this->pattern_place.push(where);
  }

  constexpr void add_terminal(symbol_id terminal) {
    const int name = name_of_.at[terminal];
    const int remark = names_.token_remark.at[name];
    this->terminal_level.push(names_.level.at[name]);
    this->token_declaration.push(declaration_of(remark));
    this->external.push(remark != 0 && source_.remark_kind.at[remark - 1] == declaration_kind::external_token);
    const int label = this->labels.size;
    if (names_.display_remark.at[name] != 0)
      copy_text(this->labels, names_.display_remark.at[name] - 1);
    else if (terminal == end_of_input)
      for (const char c : std::string_view("end of input")) this->labels.push(c);
    else
      copy_name(this->labels, name);
    for (int i = label; i < this->labels.size; ++i)
      if (this->labels.at[i] == '\0') this->labels.at[i] = ' ';
    this->labels.push('\0');
    if ((source_.roles.at[name] & literal_name) && lexed_.at[terminal]) {
      copy_name(this->pattern_text, name);
      end_pattern(pattern_kind::literal, terminal, -1, source_.first_seen[name]);
    }
  }

  constexpr void add_fragment(int remark) {
    auto& [text, starts, where] = this->fragments;
    if (starts.size == 0) starts.push(0);
    copy_name(text, source_.remark_name.at[remark]);
    starts.push(text.size);
    copy_text(text, remark);
    starts.push(text.size);
    where.push(source_.remark_place[remark]);
    if (this->fragments.count() == max_fragments + 1)
      this->problem.report(mistake_kind::too_large, source_.remark_place[remark])
          << "a grammar has at most " << max_fragments << " fragments";
  }

  constexpr void add_pattern(int remark) {
    const declaration_kind kind = source_.remark_kind.at[remark];
    if (kind == declaration_kind::fragment) return add_fragment(remark);
    if (kind == declaration_kind::never_insert)
      return this->never_inserted.push(symbol_of_.at[source_.remark_name.at[remark]]);
    const bool is_newline = kind == declaration_kind::indentation && source_.remark_number.at[remark] == 0;
    const bool is_trivia = kind == declaration_kind::trivia;
    if (kind != declaration_kind::token && kind != declaration_kind::skip && !is_newline && !is_trivia) return;
    const int name = source_.remark_name.at[remark];
    const place where = source_.remark_place[remark];
    copy_text(this->pattern_text, remark);
    if (is_trivia) {
      copy_name(this->trivia_names, name);
      this->trivia_names.push('\0');
    }
    if (is_newline)
      for (const char c : std::string_view("\r\n?|\n")) this->pattern_text.push(c);
    if (kind != declaration_kind::skip)
      end_pattern(is_trivia ? pattern_kind::trivia : pattern_kind::token,
                  is_trivia ? no_symbol : symbol_of_.at[name], declaration_of(names_.finish_remark.at[name]),
                  where);
    else
      end_pattern(pattern_kind::skip, no_symbol, source_.remark_number.at[remark] ? where.declaration : -1,
                  where);
  }
};

} // namespace lrk::detail
