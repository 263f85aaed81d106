// Decides what each name of a draft is, and finds the names that are nothing or two things.
#pragma once

#include <lrk/grammar/model.hpp>
#include <lrk/support/edit_distance.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

template <template <class> class Column>
struct name_resolver {
  Column<int> token_remark;   ///< By name: one more than the remark that declares the token.
  Column<int> display_remark; ///< Likewise for the other remarks.
  Column<int> type_remark, finish_remark, fragment_remark, merge_remark;
  Column<int> is_inlined, is_hidden;
  Column<int> level; ///< By name.
  int start = no_name;
  int entered_at_name = no_name;

  /// Several passes of a job.
  constexpr void resolve(const draft<Column>& source, mistake& problem, work_meter& work) {
    if (work.once()) {
      const int count = source.names.count;
      token_remark.extend(count);
      display_remark.extend(count);
      type_remark.extend(count);
      finish_remark.extend(count);
      is_inlined.extend(count);
      is_hidden.extend(count);
      fragment_remark.extend(count);
      level.extend(count);
      merge_remark.extend(count);
      if (source.roles.at[error_token] & nonterminal_name)
        problem.report(mistake_kind::defined_twice, definition_of(source, error_token))
            << "error is the recovery token, and cannot have rules";
    }
    while (work.step(problem ? 0 : source.remark_kind.size)) declare_token(source, work.index, problem);
    while (work.step(problem || !source.has_lexing ? 0 : source.remark_kind.size))
      declare_if_new(source, work.index, problem);
    while (work.step(problem ? 0 : source.remark_kind.size)) apply_remark(source, work.index, problem);
    while (work.step(problem ? 0 : source.names.count)) check_defined(source, work.index, problem);
    while (work.step(source.instance_name.size)) {
      const int name = source.instance_name.at[work.index], head = source.instance_head.at[work.index];
      if (type_remark.at[name] == 0) type_remark.at[name] = type_remark.at[head];
      if (merge_remark.at[name] == 0) merge_remark.at[name] = merge_remark.at[head];
      is_inlined.at[name] |= is_inlined.at[head];
      is_hidden.at[name] |= is_hidden.at[head];
    }
  }

  constexpr bool is_terminal(const draft<Column>& source, int name) const {
    const int roles = source.roles.at[name];
    return (roles & token_name) || token_remark.at[name] != 0 ||
           ((roles & literal_name) && (roles & used_in_rule));
  }

  static constexpr message& report(const draft<Column>& source, int remark, mistake& problem,
                                   mistake_kind kind) {
    return source.write_name(problem.report(kind, source.remark_place[remark]), source.remark_name.at[remark]);
  }

private:
  bool member_placed_ = false; ///< Whether an earlier spelling of the current member of a level was known.

  static constexpr place definition_of(const draft<Column>& source, int name) {
    int rule = 0;
    while (source.rule_lhs.at[rule] != name) ++rule;
    return source.rule_place[rule];
  }

  static constexpr place first_use_of(const draft<Column>& source, int name) {
    int use = 0, rule = 0;
    while (source.rhs.at[use] != name) ++use;
    while (source.rhs_end.at[rule] <= use) ++rule;
    return source.rule_place[rule];
  }

  constexpr void declare_token(const draft<Column>& source, int remark, mistake& problem) {
    const declaration_kind kind = source.remark_kind.at[remark];
    if (kind == declaration_kind::token || kind == declaration_kind::external_token ||
        kind == declaration_kind::indentation)
      add_token(source, remark, problem);
  }
  /// `refine` and `terminator` declare their token, unless something else does. A terminator that no rule has
  /// is a misspelling, which `lexing_builder` reports.
  constexpr void declare_if_new(const draft<Column>& source, int remark, mistake& problem) {
    const declaration_kind kind = source.remark_kind.at[remark];
    if (kind != declaration_kind::refine && kind != declaration_kind::terminator) return;
    const int name = source.remark_name.at[remark], roles = source.roles.at[name];
    if (token_remark.at[name] == 0 && !(roles & literal_name) &&
        (kind == declaration_kind::refine || (roles & (used_in_rule | used_with_parameters))))
      add_token(source, remark, problem);
  }
  constexpr void add_token(const draft<Column>& source, int remark, mistake& problem) {
    const int name = source.remark_name.at[remark];
    if (source.roles.at[name] & (nonterminal_name | takes_arguments))
      report(source, remark, problem, mistake_kind::defined_twice)
          << " is declared as a token and also has rules";
    else if (name == error_token)
      report(source, remark, problem, mistake_kind::defined_twice)
          << " is the recovery token, which is built in";
    else if (token_remark.at[name] != 0)
      report(source, remark, problem, mistake_kind::defined_twice) << " is declared as a token twice";
    token_remark.at[name] = remark + 1;
  }

  constexpr void apply_remark(const draft<Column>& source, int remark, mistake& problem) {
    using enum declaration_kind;
    const declaration_kind kind = source.remark_kind.at[remark];
    if (kind == token || kind == external_token || kind == skip || kind > invalid) return;
    if (kind == level) return apply_level(source, remark, problem);
    const int name = source.remark_name.at[remark];
    if (kind == fragment) {
      if (fragment_remark.at[name] != 0)
        report(source, remark, problem, mistake_kind::defined_twice) << " is declared as a fragment twice";
      fragment_remark.at[name] = remark + 1;
      return;
    }
    const bool nonterminal = (source.roles.at[name] & (nonterminal_name | takes_arguments)) != 0;
    const bool finishes_trivia = kind == finish && (source.roles.at[name] & trivia_name);
    if (!nonterminal && !is_terminal(source, name) && !finishes_trivia)
      return report_undefined(source, name, source.remark_place[remark], problem);
    const declaration_kind declared =
        token_remark.at[name] == 0 ? rule : source.remark_kind.at[token_remark.at[name] - 1];
    const char* wrong = nullptr;
    if (kind == start || kind == entered_at || kind == entries) {
      if (kind == start) this->start = name;
      if (kind == entered_at) entered_at_name = name;
      if (!nonterminal) wrong = " is a token, but parsing starts from a name that has rules";
      if (source.roles.at[name] & takes_arguments) wrong = " has parameters, so parsing cannot start from it";
    } else if (kind == inlined) {
      is_inlined.at[name] = 1;
      if (!nonterminal) wrong = " is a token, and only a name that has rules can be inlined";
    } else if (kind == hidden) {
      is_hidden.at[name] = 1;
      if (!nonterminal) wrong = " is a token, and only a name that has rules can be hidden";
    } else if (kind == merge) {
      merge_remark.at[name] = remark + 1;
      if (!nonterminal) wrong = " is a token, and only a name that has rules can be merged";
    } else if (kind == never_insert) {
      if (nonterminal) wrong = " is not a token, and only tokens are ever inserted";
    } else {
      Column<int>& earlier = kind == type ? type_remark : kind == finish ? finish_remark : display_remark;
      if (earlier.at[name] != 0)
        report(source, remark, problem, mistake_kind::defined_twice)
            << (kind == type     ? " has two types"
                : kind == finish ? " is finished twice"
                                 : " has two display names");
      earlier.at[name] = remark + 1;
      if (kind == type && !nonterminal &&
          (declared == rule || declared == indentation || declared == terminator))
        wrong = " is neither a nonterminal nor a named token, and so has no value to give a type";
      if (kind == finish && declared != token && !finishes_trivia)
        wrong = " is not a token with a pattern, so nothing can finish it";
      if (kind == display && nonterminal) wrong = " is not a token, and only tokens have display names";
    }
    if (wrong != nullptr) report(source, remark, problem, mistake_kind::undefined_name) << wrong;
  }

  /// Gives a member of a precedence level that level. A member has a remark for each of its spellings (see
  /// `read_members`), and they are adjacent. The first that is a terminal takes the level, and so does any that
  /// a %prec uses.
  constexpr void apply_level(const draft<Column>& source, int remark, mistake& problem) {
    const int name = source.remark_name.at[remark];
    const int form = source.remark_number.at[remark] % 4;
    const int first_form = remark - form;
    if (form == 0) member_placed_ = false;
    const bool named_token = form != 0 && is_terminal(source, source.remark_name.at[first_form]);
    const bool known = is_terminal(source, name) ||
                       (source.roles.at[name] & (used_by_prec | used_in_rule | used_with_parameters));
    if (known && !named_token && !(source.roles.at[name] & (nonterminal_name | takes_arguments)) &&
        !(form == 2 && member_placed_)) {
      if (level.at[name] != 0)
        report(source, remark, problem, mistake_kind::two_precedence_levels)
            << " is given a precedence twice: at level " << level.at[name] << " and at level "
            << source.remark_number.at[remark] / 4;
      level.at[name] = source.remark_number.at[remark] / 4;
      member_placed_ = true;
    }
    const bool last_form = remark + 1 == source.remark_kind.size ||
                           source.remark_kind.at[remark + 1] != declaration_kind::level ||
                           source.remark_number.at[remark + 1] % 4 == 0;
    if (last_form && !member_placed_)
      report(source, first_form, problem, mistake_kind::unused_precedence)
          << " has a precedence level, but is not a token, a literal of any rule or the name of any %prec";
  }

  constexpr void check_defined(const draft<Column>& source, int name, mistake& problem) const {
    const int roles = source.roles.at[name];
    const bool terminal = is_terminal(source, name);
    if ((roles & used_in_rule) && (roles & takes_arguments))
      source.write_name(problem.report(mistake_kind::wrong_arguments, first_use_of(source, name)), name)
          << " has parameters, but is used without arguments";
    else if ((roles & (used_in_rule | used_with_parameters)) && !terminal &&
             !(roles & (nonterminal_name | takes_arguments | literal_name)))
      report_undefined(source, name,
                       (roles & trivia_name) && (roles & used_in_rule) ? first_use_of(source, name)
                                                                       : source.first_seen[name],
                       problem);
    else if ((roles & used_by_prec) && !terminal && level.at[name] == 0)
      source.write_name(problem.report(mistake_kind::undefined_name, source.first_seen[name]), name)
          << " follows %prec, but no precedence level names it";
  }

  /// A nonterminal that is `name` with a scope before it, or `no_name`.
  static constexpr int scoped_namesake(const draft<Column>& source, int name) {
    const int length = source.names.length(name);
    for (int other = 0; other < source.names.count; ++other)
      if (const int dot = source.names.start.at[other + 1] - length - 1;
          dot > source.names.start.at[other] && source.names.items.at[dot] == '.' &&
          (source.roles.at[other] & nonterminal_name) && source.spelled(other).ends_with(source.spelled(name)))
        return other;
    return no_name;
  }

  constexpr void report_undefined(const draft<Column>& source, int name, place where, mistake& problem) const {
    const int scoped = scoped_namesake(source, name);
    if (scoped != no_name && (source.roles.at[name] & used_in_rule)) where = first_use_of(source, name);
    message& text = problem.report(mistake_kind::undefined_name, where);
    source.write_name(text, name) << " is neither a token nor a nonterminal";
    if (scoped != no_name) {
      source.write_name(text << "; outside its scope it is named ", scoped);
      return;
    }
    if (source.roles.at[name] & trivia_name) {
      text << ", but trivia, which is skipped";
      return;
    }
    int nearest = no_name;
    int least = source.names.length(name) + 4;
    int budget = 40'000; // Cells of edit distance: the search must fit one constant expression.
    for (int slack = 0; slack < least; ++slack)
      for (int other = error_token + 1; other < source.names.count && budget > 0; ++other, --budget) {
        const int longer = source.names.length(other) - source.names.length(name);
        if ((longer != slack && longer != -slack) || !is_defined_by_user(source, other)) continue;
        const int distance = edit_distance(source.spelled(name), source.spelled(other), least, budget);
        if (distance < least) {
          nearest = other;
          least = distance;
        }
      }
    if (nearest != no_name) source.write_name(text << "; the nearest defined name is ", nearest);
    if ((source.roles.at[name] & (used_in_rule | used_with_parameters)) == 0) return;
    source.write_name(text << "; a literal is written in quotes, as '", name) << '\'';
    if (source.spaced_operator != 0) text << " and '" << source.spaced_operator << '\'';
  }

  /// Helpers and instances are named by their notation, which begins or ends with no identifier's character.
  constexpr bool is_defined_by_user(const draft<Column>& source, int name) const {
    if (token_remark.at[name] != 0) return true;
    return (source.roles.at[name] & (nonterminal_name | takes_arguments)) != 0 &&
           is_word_byte(source.names.items.at[source.names.start.at[name]]) &&
           is_word_byte(source.names.items.at[source.names.start.at[name + 1] - 1]);
  }
};

} // namespace lrk::detail
