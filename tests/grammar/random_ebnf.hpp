// Small random grammars with repeats and groups, with their languages and their written-out rules by the
// definitions alone.
#pragma once

#include <cstdint>
#include <map>
#include <random>
#include <set>
#include <string>
#include <vector>

namespace lrk::testing {

/// A letter is a literal or, as a capital, a nonterminal. '(' is a choice of its parts, and ' ' their sequence.
struct expression {
  char kind;
  std::vector<expression> parts{};
};

class random_ebnf {
public:
  using strings = std::set<std::string>;
  static constexpr std::size_t longest = 4;

  /// The first alternative of each nonterminal uses only later ones, so that all derive something.
  explicit random_ebnf(std::uint32_t seed) : engine_(seed), count_(1 + below(3)) {
    for (int lhs = 0; lhs < count_; ++lhs) {
      rules_.push_back({'('});
      for (int i = 0, alternatives = 1 + below(2); i < alternatives; ++i)
        rules_.back().parts.push_back(sequence(i == 0 ? lhs + 1 : 0, 0));
    }
  }

  std::string text() const {
    std::string all;
    for (std::size_t lhs = 0; lhs < rules_.size(); ++lhs)
      for (const expression& alternative : rules_[lhs].parts)
        all += name(lhs) + " -> " + spelled(alternative) + '\n';
    return all;
  }

  /// With no `?`, `*` or group.
  std::string written_out() const {
    lists known;
    std::string all;
    for (std::size_t lhs = 0; lhs < rules_.size(); ++lhs)
      for (const std::string& form : forms(rules_[lhs], known)) all += name(lhs) + " ->" + form + '\n';
    return all + known.rules;
  }

  /// Its sentences of up to `longest` letters.
  strings language() const {
    std::vector<strings> derived(rules_.size()), before;
    while (derived != before) {
      before = derived;
      for (std::size_t lhs = 0; lhs < rules_.size(); ++lhs) derived[lhs] = sentences(rules_[lhs], derived);
    }
    return derived[0];
  }

private:
  struct lists {
    std::map<std::string, std::string> names;
    std::string rules;
  };
  std::mt19937 engine_;
  int count_;
  std::vector<expression> rules_;

  int below(int bound) { return static_cast<int>(engine_() % static_cast<unsigned>(bound)); }
  static std::string name(std::size_t lhs) { return {static_cast<char>('A' + lhs)}; }

  expression sequence(int first_name, int depth) {
    expression made{' '};
    for (int i = 0, length = 1 + below(depth == 0 ? 3 : 2); i < length; ++i)
      made.parts.push_back(part(first_name, depth));
    // An optional part that begins like what follows it is the usual cause of a conflict, and seldom comes by
    // chance.
    const auto next = made.parts.begin() + below(static_cast<int>(made.parts.size()));
    if (depth == 0 && next->parts.empty() && below(3) != 0) {
      const expression alike{'(', {{' ', {*next, symbol(count_)}}}};
      made.parts.insert(next, {below(2) == 0 ? '?' : '*', {alike}});
    }
    return made;
  }
  expression symbol(int first_name) {
    return {static_cast<char>(
        first_name < count_ && below(4) == 0 ? 'A' + first_name + below(count_ - first_name) : 'a' + below(4))};
  }
  expression part(int first_name, int depth) {
    expression made = symbol(first_name);
    if (depth < 2 && below(5 + 4 * depth) == 0) {
      made = {'('};
      for (int i = 0, count = 1 + below(2); i < count; ++i)
        made.parts.push_back(sequence(first_name, depth + 1));
    }
    const auto choice = static_cast<std::size_t>(below(18));
    if (choice < 6) return {"???**+" [choice], { made }};
    if (choice < 8) return {choice == 6 ? '%' : '$', {made, symbol(count_)}};
    return made;
  }

  /// '$' is `%%`. A group of one symbol is spelled as that, for it is the same.
  static std::string spelled(const expression& whole) {
    const auto& [kind, parts] = whole;
    if (parts.empty()) return kind >= 'a' ? std::string{'\'', kind, '\''} : std::string{kind};
    if (kind == '?' || kind == '*' || kind == '+') return spelled(parts[0]) + kind;
    std::string all = spelled(parts[0]);
    for (std::size_t i = 1; i < parts.size(); ++i)
      all.append(kind == ' '   ? " "
                 : kind == '(' ? " | "
                 : kind == '%' ? " % "
                               : " %% ")
          .append(spelled(parts[i]));
    return kind == ' ' || (kind == '(' && parts.size() == 1 && parts[0].parts.size() == 1) ? all
                                                                                           : '(' + all + ')';
  }

  static std::vector<std::string> forms(const expression& whole, lists& known) {
    const auto& [kind, parts] = whole;
    if (parts.empty()) return {' ' + spelled(whole)};
    if (kind == '+' || kind == '%') return {list(whole, known)};
    if (kind == '*') return {"", list({'+', parts}, known)};
    if (kind == '$') return {list({'%', parts}, known), list({'%', parts}, known) + ' ' + spelled(parts[1])};
    std::vector<std::string> all(kind == '(' ? 0 : 1);
    for (const expression& part : parts) {
      const std::vector<std::string> before =
          kind == ' ' ? std::exchange(all, {}) : std::vector<std::string>{""};
      for (const std::string& last : forms(part, known))
        for (const std::string& first : before) all.push_back(first + last);
    }
    return all;
  }
  static std::string list(const expression& whole, lists& known) {
    const auto [found, is_new] =
        known.names.try_emplace(spelled(whole), " L" + std::to_string(known.names.size()));
    const std::string& own = found->second;
    const std::string more = own + " ->" + own + (whole.kind == '%' ? ' ' + spelled(whole.parts[1]) : "");
    if (is_new)
      for (const std::string& form : forms(whole.parts[0], known))
        known.rules.append(own).append(" ->").append(form).append("\n").append(more).append(form).append("\n");
    return own;
  }

  static strings joined(const strings& firsts, const strings& lasts) {
    strings all;
    for (const std::string& first : firsts)
      for (const std::string& last : lasts)
        if (first.size() + last.size() <= longest) all.insert(first + last);
    return all;
  }
  static strings sentences(const expression& whole, const std::vector<strings>& derived) {
    const auto& [kind, parts] = whole;
    if (parts.empty())
      return kind >= 'a' ? strings{std::string{kind}} : derived[static_cast<std::size_t>(kind - 'A')];
    strings all = sentences(parts[0], derived);
    if (kind == ' ' || kind == '(') {
      for (std::size_t i = 1; i < parts.size(); ++i)
        kind == ' ' ? static_cast<void>(all = joined(all, sentences(parts[i], derived)))
                    : all.merge(sentences(parts[i], derived));
      return all;
    }
    const strings separator = parts.size() == 2 ? sentences(parts[1], derived) : strings{""};
    const strings next = joined(separator, all);
    for (std::size_t i = 0; i < longest && kind != '?'; ++i) all.merge(joined(all, next));
    if (kind == '$') all.merge(joined(all, separator));
    if (kind == '?' || kind == '*') all.insert("");
    return all;
  }
};

} // namespace lrk::testing
