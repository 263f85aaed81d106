// Decides which of the other declarations of a grammar's parts count.
#pragma once

#include <lrk/grammar/part_reader.hpp>

namespace lrk::detail {

/// What the passes read, and the draft whose remarks they change. It is made anew for each run of the job.
template <template <class> class Column>
struct parted_draft {
  draft<Column>& source;
  part_tree<Column>& parts;
  const part_reader<Column>& rules;

  constexpr declaration_kind& kind(int remark) const { return source.remark_kind.at[remark]; }
  constexpr int name(int remark) const { return source.remark_name.at[remark]; }
  // A member of a level or the like has a remark for each of its spellings: see `read_members`.
  constexpr int level(int remark) const { return source.remark_number.at[remark] / 4; }
  constexpr bool is_first_spelling(int remark) const { return source.remark_number.at[remark] % 4 == 0; }
  constexpr int holder(int remark) const { return source.remark_place.declaration.at[remark]; }
};

/// A remark that does not count is given the kind `dropped`.
template <template <class> class Column>
class part_remarks {
  using subject = parted_draft<Column>;
  using enum declaration_kind;

public:
  /// Passes of a job, once all rules are read.
  constexpr void decide(const subject& all, const declaration* const* declarations, work_meter& work) {
    const mistake& problem = all.source.problem;
    const int remarks = all.parts.is_plain ? 0 : all.source.remark_kind.size;
    if (work.once()) is_declared_.extend(all.source.names.count);
    while (work.step(problem ? 0 : remarks)) {
      if (work.index == 0 || all.holder(work.index) != all.holder(work.index - 1)) first_beside_ = work.index;
      if (is_removed(all, work.index) || is_start_of_later_scope(all, work.index))
        all.kind(work.index) = dropped;
      else
        count_once(all, work.index, work);
      if (declares_name(all.kind(work.index))) is_declared_.at[all.name(work.index)] = 1;
      work.fuel -= 100;
    }
    while (work.step(problem ? 0 : remarks)) drop_if_left_over(all, work.index, work);
    while (work.step(problem || all.parts.is_plain ? 0 : all.parts.kind.size))
      if (all.parts.kind.at[work.index] == begin_without)
        check_without(all, work.index, *declarations[work.index], work);
    if (work.once()) find_own_part(all);
    while (work.step(problem || has_own_start_ ? 0 : all.parts.kind.size))
      all.source.is_own.push(all.parts.opener.at[work.index] == own_part_ ? 1 : 0);
  }

private:
  Column<int> is_declared_; ///< By name: whether it is a token, trivia or a mode.
  int first_beside_ = 0;    ///< The first remark of the current declaration.
  int first_start_ = -1;    ///< The first declaration whose start symbol counts, or -1.
  int own_part_ = no_opener;
  bool has_own_start_ = false;

  static constexpr bool declares_name(declaration_kind kind) {
    return kind == token || kind == external_token || kind == trivia || kind == indentation || kind == refine ||
           kind == terminator || kind == begin_mode;
  }
  static constexpr bool has_rules(const subject& all, int name) {
    return (all.source.roles.at[name] & (nonterminal_name | takes_arguments)) != 0;
  }

  /// A token goes with all that makes it and its value.
  static constexpr bool is_removed(const subject& all, int remark) {
    const declaration_kind kind = all.kind(remark);
    return (kind == token || kind == external_token || kind == trivia || kind == refine || kind == finish ||
            (kind == type && !has_rules(all, all.name(remark)))) &&
           all.parts.removes(all.holder(remark), all.name(remark));
  }

  /// A scoped part gives the start symbol only if nothing before it does.
  constexpr bool is_start_of_later_scope(const subject& all, int remark) {
    if (all.kind(remark) != start) return false;
    const int scope = all.parts.enclosing(all.holder(remark), begin_scope);
    const bool has_start = first_start_ >= 0;
    if (scope != no_opener && (all.rules.first_holder < scope || (has_start && first_start_ < scope)))
      return true;
    if (!has_start) first_start_ = all.holder(remark);
    return false;
  }

  /// Drops a remark that another part has brought already, if it could not stand twice. A token is then still
  /// in the mode where it stands the second time.
  constexpr void count_once(const subject& all, int remark, work_meter& work) const {
    declaration_kind& kind = all.kind(remark);
    int& number = all.source.remark_number.at[remark];
    if (kind == begin_literals) return use_literal(all, remark);
    const bool is_scanned = kind == token || kind == trivia || (kind == indentation && number == 0);
    if (!is_scanned && kind != external_token && kind != indentation && kind != refine && kind != finish &&
        kind != fragment && kind != type && kind != display && kind != level)
      return;
    const int holder = all.holder(remark);
    int& first_plus_one = all.parts.first_remark(holder, remark - first_beside_, all.name(remark));
    if (first_plus_one == 0) first_plus_one = remark + 1;
    const int first = first_plus_one - 1;
    if (all.parts.opener.at[all.holder(first)] == all.parts.opener.at[holder]) return;
    if (kind == level && !keeps_order(all, first, remark, work)) return;
    kind = is_scanned ? uses : kind == level ? repeated_level : dropped;
    number = all.source.remark_number.at[first];
  }

  /// A literal may stand in a rule with parameters that has no instance, and is then no token.
  static constexpr void use_literal(const subject& all, int remark) {
    all.kind(remark) = (all.source.roles.at[all.name(remark)] & used_in_rule) != 0 ? uses : dropped;
  }

  /// Whether the level `again` can be left where it came `first`. It cannot if its part, or one around that,
  /// has put a level before it which would then be the higher.
  static constexpr bool keeps_order(const subject& all, int first, int again, work_meter& work) {
    int part = all.holder(again);
    if (all.parts.opener.at[part] < all.holder(first))
      part = all.holder(first) + 1; // Its part holds both.
    else
      while (all.parts.opener.at[part] > all.holder(first)) part = all.parts.opener.at[part];
    for (int remark = again - 1; all.holder(remark) >= part; --remark, work.fuel -= 8)
      if ((all.kind(remark) == level || all.kind(remark) == repeated_level) &&
          all.level(remark) > all.level(first))
        return false;
    return true;
  }

  /// What `without` leaves of a part may speak of a name that is gone: the precedence of a removed rule's
  /// literal, say. That is dropped, and so is a type or a display name that the grammar gives anew.
  constexpr void drop_if_left_over(const subject& all, int remark, work_meter& work) const {
    const declaration_kind kind = all.kind(remark);
    const int without = all.parts.enclosing(all.holder(remark), begin_without);
    work.fuel -= 20;
    if (without == no_opener || all.name(remark) == no_name || kind == fragment || kind == dropped) return;
    const bool has_spellings = kind == level || kind == soft || kind == brackets;
    if (has_spellings && !all.is_first_spelling(remark)) return;
    int end = remark + 1;
    while (has_spellings && end < all.source.remark_kind.size && all.kind(end) == kind &&
           !all.is_first_spelling(end))
      ++end;
    bool counts = false;
    for (int spelling = remark; spelling < end; ++spelling)
      counts = counts || can_be_said(all, kind, all.name(spelling));
    if (counts && (kind == type || kind == display)) counts = !is_given_anew(all, remark, without, work);
    for (int spelling = remark; spelling < end && !counts; ++spelling) all.kind(spelling) = dropped;
  }
  /// Whether the name is still of the sort that such a remark is about.
  constexpr bool can_be_said(const subject& all, declaration_kind kind, int name) const {
    const bool is_about_rules =
        kind == start || kind == inlined || kind == hidden || kind == merge || kind == entries;
    if (has_rules(all, name)) return is_about_rules || kind == type || kind == uses || declares_name(kind);
    const bool exists = is_declared_.at[name] != 0 || all.source.spelled(name) == "main" ||
                        (all.source.roles.at[name] & (token_name | used_in_rule | used_by_prec)) != 0;
    return exists && !is_about_rules;
  }
  static constexpr bool is_given_anew(const subject& all, int remark, int without, work_meter& work) {
    work.fuel -= 6 * all.source.remark_kind.size;
    for (int other = 0; other < all.source.remark_kind.size; ++other)
      if (all.source.remark_name.at[other] == all.name(remark) && all.kind(other) == all.kind(remark) &&
          all.parts.enclosing(all.holder(other), begin_without) != without)
        return true;
    return false;
  }

  static constexpr void check_without(const subject& all, int modifier, const declaration& names,
                                      work_meter& work) {
    if (all.parts.enclosing(modifier, begin_literals) != no_opener) return;
    for (int next = 0; next != names.text_size && !all.source.problem; work.fuel -= 100) {
      const std::string_view spelled = take_member(names.text, next);
      for (const char c : spelled) all.source.names.items.push(c);
      if (all.parts.removal_by(modifier, all.source.names.intern()) != all.parts.found)
        all.source.problem.report(mistake_kind::undefined_name)
            << "without names " << spelled << ", but its part has no rule or token of that name";
    }
  }

  /// A grammar's *own* rules are those that stand directly in the innermost part which holds all the rules.
  constexpr void find_own_part(const subject& all) {
    if (all.rules.first_holder < 0) return;
    own_part_ = all.parts.opener.at[all.rules.last_holder];
    while (own_part_ > all.rules.first_holder) own_part_ = all.parts.opener.at[own_part_];
    for (int remark = 0; remark < all.source.remark_kind.size; ++remark)
      if (all.source.remark_kind.at[remark] == start && all.parts.opener.at[all.holder(remark)] <= own_part_)
        has_own_start_ = true;
    if (const int first = all.rules.first_defined;
        first != no_name && (all.source.roles.at[first] & nonterminal_name) != 0)
      all.source.default_start = first;
  }
};

} // namespace lrk::detail
