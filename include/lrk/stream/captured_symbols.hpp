// The symbols whose text an `@X` may need, which a stream must keep.
#pragma once

#include <lrk/compile/narrow.hpp>
#include <lrk/compile/source.hpp>

namespace lrk::detail {

enum capture_role : int {
  never_captured,
  part_of_capture, ///< It may be reduced to a symbol of X.
  in_capture,      ///< It is a symbol of X in some form, and is needed until that is reduced.
};

/// The job that gives each symbol of a written grammar its role.
template <template <class> class Column>
struct capture_finder {
  work_meter work;
  Column<int> roles;

  constexpr capture_finder(const model<Column>& plain, const written_model<Column>& written)
      : plain_(plain), written_(written) {
    roles.extend(written.symbol_count);
  }

  constexpr void run() {
    while (work.step(written_.rule_count)) find_captures(work.index);
    while (work.step(found_.size))
      for (int i = written_.rules_start.at[found_.at[work.index]];
           i < written_.rules_start.at[found_.at[work.index] + 1]; ++i)
        for (item_id item = written_.rule_start.at[written_.rules_of.at[i]]; written_.items.at[item] >= 0;
             ++item)
          mark(written_.items.at[item], part_of_capture);
  }

private:
  const model<Column>& plain_;
  const written_model<Column>& written_;
  Column<symbol_id> found_;
  Column<item_id> begins_; ///< For each plain symbol so far: where it begins in the form.

  constexpr void mark(symbol_id symbol, capture_role role) {
    if (roles.at[symbol] == never_captured) found_.push(symbol);
    if (roles.at[symbol] < role) roles.at[symbol] = role;
    work.fuel -= 4;
  }

  constexpr void find_captures(rule_id form) {
    item_id next = written_.rule_start.at[form];
    begins_.size = 0;
    const auto reduce = [&](rule_id rule) {
      if (plain_.rule_length(rule) == 0)
        begins_.push(next);
      else
        begins_.size -= plain_.rule_length(rule) - 1;
      work.fuel -= 10;
      if (plain_.rule_shapes.at[rule] != text_rule) return;
      for (item_id item = begins_.at[begins_.size - 1]; item < next; ++item)
        mark(written_.items.at[item], in_capture);
    };
    work.fuel -= 10 * written_.rule_length(form);
    if (written_.has_steps(form)) written_.replay(form, [&](symbol_id) { begins_.push(next++); }, reduce);
  }
};

template <class Key, class Rules>
inline constexpr auto capture_roles =
    LRK_DETAIL_NARROW((finished_on_models<capture_finder, Key, Rules>::value.roles));

/// The offset from which an `@X` may still need the text, or `offset` if that is lower. A `part_of_capture`
/// counts only if every symbol above it may be captured too, since otherwise it cannot be reduced into one. If
/// `error` may be captured, all from `kept_from` is needed, since it spans whatever recovery drops.
template <class Parser, class Core>
constexpr std::size_t first_captured(const Core& parse, std::size_t kept_from, std::size_t offset) {
  constexpr const auto& roles = capture_roles<typename Parser::key, typename Parser::syntax_type::rules>;
  if (roles[error_token] != never_captured) return kept_from;
  const auto& now = parse.now;
  for (int i = 0; i < now.waiting.size; ++i)
    if (now.waiting.at[i].where.begin < offset) offset = now.waiting.at[i].where.begin;
  bool unbroken = true;
  for (std::size_t depth = now.states.size(); --depth != 0;) {
    const int role = roles[Parser::syntax_type::symbol.at[now.states.first[depth]]];
    const span where = parse.sink.values.spans.first[depth];
    unbroken = unbroken && role != never_captured;
    if ((unbroken || role == in_capture) && !where.empty() && where.begin >= kept_from) offset = where.begin;
  }
  return offset;
}

} // namespace lrk::detail
