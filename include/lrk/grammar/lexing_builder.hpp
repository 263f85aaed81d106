// Turns the remarks on modes, indentation and the like into `lexing_rules`, and finds their mistakes.
#pragma once

#include <lrk/grammar/declared_model.hpp>
#include <lrk/grammar/name_resolver.hpp>
#include <lrk/support/config.hpp>

namespace lrk::detail {

/// What the passes read, and the model that they complete. It is made anew for each run of the job.
template <template <class> class Column>
struct lexing_subject {
  const draft<Column>& source;
  const name_resolver<Column>& names;
  const Column<symbol_id>& symbol_of;
  declared_model<Column>& grammar;

  constexpr message& report(int remark, mistake_kind kind) const {
    return name_resolver<Column>::report(source, remark, grammar.problem, kind);
  }
};

template <template <class> class Column>
class lexing_builder {
  using subject = lexing_subject<Column>;

public:
  /// Passes of a job, after the patterns have been added.
  constexpr void build(const subject& all, work_meter& work) {
    const mistake& problem = all.grammar.problem;
    const lexing_rules<Column>& rules = all.grammar.lexing;
    const int remarks = all.source.remark_kind.size, patterns = all.grammar.pattern_kinds.size;
    if (work.once()) {
      begin(all);
      work.fuel -= 2 * patterns;
    }
    while (work.step(problem ? 0 : remarks)) {
      number(all, work.index);
      work.fuel -= 10;
    }
    if (work.once()) make_columns(all);
    while (work.step(problem ? 0 : remarks)) {
      apply(all, work.index);
      work.fuel -= 20;
    }
    if (work.once() && !problem) {
      terminate_refined_tokens(all);
      close_inclusions(rules.mode_count);
      work.fuel -= 3 * max_modes * max_modes;
    }
    while (work.step(problem ? 0 : rules.mode_count * rules.mode_count)) inherit(all.grammar.lexing, work);
    if (work.once() && !problem) find_reachable(rules.mode_count);
    while (work.step(problem ? 0 : patterns)) {
      place_pattern(all, work.index);
      work.fuel -= 10 + rules.mode_count;
    }
    while (work.step(problem ? 0 : rules.mode_count)) check_popped(all, work.index);
    if (work.once() && !problem && (rules.all_roles & changes_mode) != 0) {
      find_modes_without(all.grammar);
      work.fuel -= 8 * patterns + rules.mode_count * rules.trivia_count;
    }
  }

private:
  Column<int> mode_of_, trivia_of_; ///< By name: one more than its number.
  Column<int> mode_name_;
  Column<int> open_modes_;  ///< The modes that enclose the current remark, the innermost last.
  Column<int> declared_in_; ///< By pattern: the mode, for all but literals.
  Column<int> mentions_;    ///< By lexeme: the set of modes whose declarations name it.
  Column<int> users_first_; ///< The modes, each before those that it uses and so overrides.
  int includes_[max_modes]{}, pushes_[max_modes]{};
  int pushed_by_[max_modes]{}; ///< By mode: one more than a remark that pushes it, or 0.
  int popped_ = 0;             ///< The modes that have a pop.
  int reachable_ = 1 << main_mode;
  bool member_found_ = false; ///< Whether an earlier spelling of the current member was a token.

  constexpr void begin(const subject& all) {
    mode_of_.extend(all.source.names.count);
    trivia_of_.extend(all.source.names.count);
    mode_name_.push(no_name);
    open_modes_.push(main_mode);
    for (int pattern = 0; pattern < all.grammar.pattern_kinds.size; ++pattern)
      if (all.grammar.pattern_kinds.at[pattern] == pattern_kind::literal) declared_in_.push(-1);
  }

  /// The mode that has this name, or -1.
  constexpr int mode_named(const subject& all, int name) const {
    return all.source.spelled(name) == "main" ? main_mode : mode_of_.at[name] - 1;
  }

  constexpr void number(const subject& all, int remark) {
    lexing_rules<Column>& rules = all.grammar.lexing;
    const declaration_kind kind = all.source.remark_kind.at[remark];
    const int name = all.source.remark_name.at[remark];
    if (kind == declaration_kind::begin_mode && mode_named(all, name) < 0) {
      if (rules.mode_count == max_modes)
        all.report(remark, mistake_kind::too_large) << " is one mode too many: the most is " << max_modes;
      mode_of_.at[name] = ++rules.mode_count;
      mode_name_.push(name);
    } else if (kind == declaration_kind::trivia) {
      if (trivia_of_.at[name] != 0 || all.names.is_terminal(all.source, name) ||
          (all.source.roles.at[name] & (nonterminal_name | takes_arguments)))
        all.report(remark, mistake_kind::defined_twice)
            << " is declared as trivia, and as something else or twice";
      trivia_of_.at[name] = ++rules.trivia_count;
    } else if (kind == declaration_kind::skip) {
      ++rules.lexeme_count; // A skip with a finishing function is a lexeme of its own.
    } else if (kind == declaration_kind::indentation) {
      const int index = all.source.remark_number.at[remark] / 4;
      symbol_id& token = index == 0 ? rules.newline : index == 1 ? rules.indent : rules.dedent;
      if (token != 0) all.report(remark, mistake_kind::defined_twice) << " belongs to a second indentation";
      token = all.symbol_of.at[name];
      all.grammar.token_declaration.at[token] = -1;
    } else if (kind == declaration_kind::terminator) {
      choose_terminator(all, remark);
    }
  }

  static constexpr void choose_terminator(const subject& all, int remark) {
    symbol_id& chosen = all.grammar.lexing.terminator;
    const int name = all.source.remark_name.at[remark];
    const symbol_id token = all.symbol_of.at[name];
    if (name <= error_token || !all.names.is_terminal(all.source, name))
      all.report(remark, mistake_kind::undefined_name)
          << " is to be the terminator, but is no token of any rule";
    else if (chosen != 0 && chosen != token)
      all.report(remark, mistake_kind::defined_twice) << " is a second terminator; a grammar has one";
    else if (all.names.token_remark.at[name] == remark + 1)
      all.grammar.token_declaration.at[token] = -1;
    chosen = token;
  }

  constexpr void make_columns(const subject& all) {
    lexing_rules<Column>& rules = all.grammar.lexing;
    rules.lexeme_count += all.grammar.terminal_count + 2 + rules.trivia_count;
    rules.roles.extend(rules.lexeme_count);
    mentions_.extend(rules.lexeme_count);
    rules.changes.extend(rules.mode_count * rules.lexeme_count);
  }

  static constexpr void give_role(lexing_rules<Column>& rules, int lexeme, lexeme_role role) {
    rules.roles.at[lexeme] |= role;
    rules.all_roles |= role;
  }

  /// The lexeme that scanning gives for a name; or 0, with a mistake.
  constexpr int scanned(const subject& all, int remark, int name) const {
    if (trivia_of_.at[name] != 0) return all.grammar.terminal_count + 1 + trivia_of_.at[name];
    const int declared = all.names.token_remark.at[name] - 1;
    const symbol_id terminal = all.symbol_of.at[name];
    const bool is_token = name > error_token && all.names.is_terminal(all.source, name);
    if (is_token && (declared < 0 || all.source.remark_kind.at[declared] == declaration_kind::token ||
                     terminal == all.grammar.lexing.newline || terminal == all.grammar.lexing.terminator))
      return terminal;
    all.source.write_name(
        all.grammar.problem.report(is_token ? mistake_kind::wrong_lexing : mistake_kind::undefined_name,
                                   all.source.remark_place[remark]),
        name)
        << (is_token ? " has no pattern, so the lexer never meets it"
                     : " is neither a token nor a literal of any rule");
    return 0;
  }

  constexpr void apply(const subject& all, int remark) {
    using enum declaration_kind;
    const declaration_kind kind = all.source.remark_kind.at[remark];
    const int name = all.source.remark_name.at[remark], mode = open_modes_.at[open_modes_.size - 1];
    const bool is_newline = kind == indentation && all.source.remark_number.at[remark] == 0;
    if (kind == token || kind == skip || kind == trivia || is_newline) declared_in_.push(mode);
    if (is_newline) give_role(all.grammar.lexing, all.grammar.lexing.newline, ends_line);
    if (kind == begin_mode) open_modes_.push(mode_named(all, name));
    if (kind == end_mode) --open_modes_.size;
    if (kind == push_mode || kind == pop_mode) add_change(all, remark, mode);
    if (kind == uses) add_use(all, remark, mode);
    if (kind == soft || kind == brackets) add_member(all, remark);
    if (kind == refine) add_refinement(all, remark);
    if (kind == may_end) all.grammar.lexing.final_modes |= 1 << mode;
    if (kind == terminator || kind == terminated) add_to_terminator(all, remark);
    if (kind == trivia && all.source.remark_number.at[remark] != 0)
      add_function(all, remark, scanned(all, remark, name), 0, heard);
  }

  constexpr void add_use(const subject& all, int remark, int mode) {
    const int name = all.source.remark_name.at[remark];
    if (const int other = mode_named(all, name); other >= 0 && !all.names.is_terminal(all.source, name))
      includes_[mode] |= 1 << other;
    else
      mentions_.at[scanned(all, remark, name)] |= 1 << mode;
  }

  constexpr void add_change(const subject& all, int remark, int mode) {
    lexing_rules<Column>& rules = all.grammar.lexing;
    const int lexeme = scanned(all, remark, all.source.remark_name.at[remark]);
    if (lexeme == 0) return;
    mentions_.at[lexeme] |= 1 << mode;
    give_role(rules, lexeme, changes_mode);
    int& change = rules.changes.at[mode * rules.lexeme_count + lexeme];
    if (all.source.remark_kind.at[remark] == declaration_kind::pop_mode) {
      change |= mode_change::pop;
      popped_ |= 1 << mode;
      return;
    }
    const int name = all.source.remark_number.at[remark], target = mode_named(all, name);
    if (target < 0) {
      all.source.write_name(all.report(remark, mistake_kind::undefined_name) << " pushes the mode ", name)
          << ", which is not declared";
    } else if (mode_change::pushes(change) && mode_change::pushed(change) != target) {
      all.report(remark, mistake_kind::defined_twice) << " pushes two different modes from the same one";
    } else {
      change |= mode_change::push(target);
      pushes_[mode] |= 1 << target;
      pushed_by_[target] = remark + 1;
    }
  }

  /// Gives its role to a member of `soft` or `brackets`. A member has a remark for each of its spellings (see
  /// `read_members`); they are adjacent, and the first that names a token is used.
  constexpr void add_member(const subject& all, int remark) {
    const draft<Column>& source = all.source;
    const declaration_kind kind = source.remark_kind.at[remark];
    const int number = source.remark_number.at[remark], name = source.remark_name.at[remark];
    const int next = remark + 1 < source.remark_kind.size && source.remark_kind.at[remark + 1] == kind
                         ? source.remark_number.at[remark + 1]
                         : 0;
    if (number % 4 == 0) member_found_ = false;
    if (!member_found_ && (all.names.is_terminal(source, name) || next % 4 == 0)) {
      member_found_ = true;
      const int lexeme = scanned(
          all, remark, all.names.is_terminal(source, name) ? name : source.remark_name.at[remark - number % 4]);
      const lexeme_role role = kind == declaration_kind::soft ? soft_keyword
                               : number / 4 % 2 == 0          ? opens_bracket
                                                              : closes_bracket;
      give_role(all.grammar.lexing, lexeme, role);
      if (lexeme != 0) check_member(all, remark, lexeme);
    }
    if (kind == declaration_kind::brackets && next == 0 && number / 4 % 2 == 0 && !all.grammar.problem)
      all.report(remark - number % 4, mistake_kind::wrong_lexing)
          << " opens a bracket, but no closer is listed after it";
  }
  static constexpr void check_member(const subject& all, int remark, int lexeme) {
    const int roles = all.grammar.lexing.roles.at[lexeme];
    const bool is_bracket = all.source.remark_kind.at[remark] == declaration_kind::brackets;
    const char* const wrong = lexeme > all.grammar.terminal_count ? " is trivia, and no token"
                              : is_bracket && all.grammar.lexing.newline == 0
                                  ? " is a bracket, which means nothing without indentation"
                              : (roles & opens_bracket) && (roles & closes_bracket)
                                  ? " both opens and closes brackets"
                                  : nullptr;
    if (wrong != nullptr) all.report(remark, mistake_kind::wrong_lexing) << wrong;
  }

  constexpr void add_to_terminator(const subject& all, int remark) const {
    lexing_rules<Column>& rules = all.grammar.lexing;
    const int name = all.source.remark_name.at[remark];
    if (all.source.remark_kind.at[remark] == declaration_kind::terminator) {
      if (rules.newline != 0)
        all.report(remark, mistake_kind::wrong_lexing)
            << " is a terminator, but indentation already makes a token of each line end";
      if (all.source.remark_number.at[remark] != 0) give_role(rules, rules.terminator, terminates_on_need);
      return;
    }
    const int declared = all.names.token_remark.at[name] - 1;
    const bool is_refined = declared >= 0 && all.source.remark_kind.at[declared] == declaration_kind::refine;
    const int lexeme = is_refined ? all.symbol_of.at[name] : scanned(all, remark, name);
    if (lexeme == 0) return;
    if (lexeme > all.grammar.terminal_count || lexeme == rules.terminator)
      all.report(remark, mistake_kind::wrong_lexing) << " cannot be followed by the terminator, since it is "
                                                     << (lexeme == rules.terminator ? "that" : "trivia");
    give_role(rules, lexeme, precedes_terminator);
  }
  /// A token that only `refine` makes is followed by a terminator if the token that it refines is.
  static constexpr void terminate_refined_tokens(const subject& all) {
    lexing_rules<Column>& rules = all.grammar.lexing;
    for (int i = 0; i < rules.functions.size; i += 3)
      if (const symbol_id base = rules.functions.at[i + 1], refined = rules.functions.at[i + 2];
          refined != 0 && all.grammar.token_declaration.at[refined] == all.grammar.token_declaration.at[base] &&
          all.grammar.token_declaration.at[base] >= 0)
        rules.roles.at[refined] |= rules.roles.at[base] & precedes_terminator;
  }

  /// Applies a `refine`. If the new token has no pattern, it gets its value as the scanned token does.
  constexpr void add_refinement(const subject& all, int remark) {
    declared_model<Column>& grammar = all.grammar;
    const int name = all.source.remark_name.at[remark];
    const int base = scanned(all, remark, all.source.remark_number.at[remark]);
    if (base == 0 || (!all.names.is_terminal(all.source, name) && scanned(all, remark, name) == 0)) return;
    const symbol_id target = all.symbol_of.at[name];
    if (base > grammar.terminal_count || base == grammar.lexing.newline || base == target) {
      all.report(remark, mistake_kind::wrong_lexing)
          << " must refine another token, which is neither trivia nor a line end";
      return;
    }
    if ((all.names.token_remark.at[name] == remark + 1 || grammar.external.at[target]) &&
        grammar.token_declaration.at[base] >= 0) {
      grammar.token_declaration.at[target] = grammar.token_declaration.at[base];
      if (grammar.type_declaration.at[target] < 0)
        grammar.type_declaration.at[target] = grammar.type_declaration.at[base];
    }
    grammar.external.at[target] = 0;
    add_function(all, remark, base, target, refinable);
  }
  static constexpr void add_function(const subject& all, int remark, int lexeme, symbol_id target,
                                     lexeme_role role) {
    lexing_rules<Column>& rules = all.grammar.lexing;
    push_record(rules.functions, all.source.remark_place.declaration.at[remark], lexeme, target);
    give_role(rules, lexeme, role);
  }

  /// Warshall's algorithm, on a set of modes for each mode.
  static constexpr void close_relation(int* related, int modes) {
    for (int through = 0; through < modes; ++through)
      for (int mode = 0; mode < modes; ++mode)
        if ((related[mode] >> through & 1) != 0) related[mode] |= related[through];
  }
  constexpr void close_inclusions(int modes) {
    for (int mode = 0; mode < modes; ++mode) includes_[mode] |= 1 << mode;
    close_relation(includes_, modes);
    for (int included = modes; included > 0; --included)
      for (int mode = 0; mode < modes; ++mode)
        if (LRK_DETAIL_BIT_COUNT(static_cast<unsigned>(includes_[mode])) == included) users_first_.push(mode);
  }
  constexpr void find_reachable(int modes) {
    close_relation(pushes_, modes);
    reachable_ |= pushes_[main_mode];
  }

  /// For one pair of modes: if the first uses the second, it takes the changes that it has none of its own for.
  constexpr void inherit(lexing_rules<Column>& rules, work_meter& work) {
    const int mode = work.index / rules.mode_count, used = users_first_.at[work.index % rules.mode_count];
    if (mode == used || (includes_[mode] >> used & 1) == 0) return;
    for (int lexeme = 0; lexeme < rules.lexeme_count; ++lexeme, --work.fuel)
      if (int& change = rules.changes.at[mode * rules.lexeme_count + lexeme]; change == 0) {
        change = rules.changes.at[used * rules.lexeme_count + lexeme];
        if ((change & mode_change::pop) != 0) popped_ |= 1 << mode;
        if (mode_change::pushes(change)) pushes_[mode] |= 1 << mode_change::pushed(change);
      }
  }

  /// Fills `modes_without`. A mode in which trivia can change the mode excludes no token, since that trivia may
  /// come first. No mode excludes the terminator, or a token that `refine` makes.
  static constexpr void find_modes_without(declared_model<Column>& grammar) {
    lexing_rules<Column>& rules = grammar.lexing;
    int steady = 0;
    for (int mode = 0; mode < rules.mode_count; ++mode) {
      int changes = 0;
      for (int lexeme = grammar.terminal_count; lexeme < rules.lexeme_count; ++lexeme)
        changes |= rules.changes.at[mode * rules.lexeme_count + lexeme];
      if (changes == 0) steady |= 1 << mode;
    }
    rules.modes_without.extend(grammar.terminal_count);
    rules.modes_without.at[end_of_input] = steady;
    for (int pattern = 0; pattern < grammar.pattern_symbol.size; ++pattern)
      if (const symbol_id token = grammar.pattern_symbol.at[pattern]; token != no_symbol)
        rules.modes_without.at[token] = steady & ~rules.pattern_modes.at[pattern];
    if (rules.terminator != 0) rules.modes_without.at[rules.terminator] = 0;
    for (int i = 0; i < rules.functions.size; i += 3)
      if (const symbol_id refined = rules.functions.at[i + 2]; refined != 0)
        rules.modes_without.at[refined] = 0;
  }

  constexpr void check_popped(const subject& all, int mode) const {
    if (const int remark = pushed_by_[mode] - 1;
        remark >= 0 && ((popped_ | all.grammar.lexing.final_modes) >> mode & 1) == 0)
      all.source.write_name(all.report(remark, mistake_kind::wrong_lexing) << " pushes the mode ",
                            all.source.remark_number.at[remark])
          << ", but no pop_mode stands in that, and the input cannot end there without may_end";
  }

  constexpr void place_pattern(const subject& all, int pattern) {
    declared_model<Column>& grammar = all.grammar;
    const int declared = declared_in_.at[pattern];
    int own = mentions_.at[grammar.lexeme_of(pattern)] | (declared < 0 ? 0 : 1 << declared);
    if (own == 0) own = 1 << main_mode;
    int modes = 0;
    for (int mode = 0; mode < grammar.lexing.mode_count; ++mode)
      if ((includes_[mode] & own) != 0) modes |= 1 << mode;
    grammar.lexing.pattern_modes.push(modes);
    if ((modes & reachable_) != 0) return;
    message& text = grammar.problem.report(mistake_kind::wrong_lexing, grammar.pattern_place[pattern]);
    if (grammar.pattern_symbol.at[pattern] == no_symbol)
      text << "a skip";
    else
      write_symbol(text << "the token ", grammar, grammar.pattern_symbol.at[pattern]);
    all.source.write_name(text << " is in no mode that lexing can reach: nothing pushes ",
                          mode_name_.at[LRK_DETAIL_LOWEST_BIT(static_cast<unsigned>(own))]);
  }
};

} // namespace lrk::detail
