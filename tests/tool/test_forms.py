"""Actions get what the manual says, whether or not a random grammar is written out.

LRK_SEEDS says how many grammars are drawn. Of those without a conflict, all that are written out are compiled,
and a few of the others.
"""

import json
import os
from concurrent.futures import ThreadPoolExecutor

from harness import COMPILER, ToolTest, run
from random_actions import Grammar

PROLOGUE = r"""
#include <iostream>
#include <lrk/lrk.hpp>

using std::string;
string shown(bool present) { return present ? "yes" : "no"; }
string shown(std::string_view text) { return '"' + string(text) + '"'; }
template <class T> string shown(const std::optional<T>& value);
template <class T> string shown(const std::vector<T>& values);
template <class... Ts> string shown(const std::tuple<Ts...>& values) {
  return '(' + std::apply([](const auto&... each) { return (shown(each) + ...); }, values) + ')';
}
template <class T> string shown(const std::optional<T>& value) { return value ? '?' + shown(*value) : "?"; }
template <class T> string shown(const std::vector<T>& values) {
  string all;
  for (const T& value : values) all += shown(value);
  return '[' + all + ']';
}
template <int Rule> struct plain {
  string operator()(const auto&... values) const { return (std::to_string(Rule) + ... + shown(values)); }
};
template <int Rule> struct located {
  string operator()(lrk::locations at, const auto&... values) const {
    string all = plain<Rule>{}(values...);
    for (std::size_t i = 0; i <= at.size(); ++i) {
      const lrk::span where = i == at.size() ? at.rule() : at[i];
      all += '@' + std::to_string(where.begin) + '-' + std::to_string(where.end);
    }
    return all;
  }
};
template <class G> void print(std::initializer_list<std::string_view> texts) {
  for (const auto text : texts) std::cout << lrk::parse<G>(text).value_or("refused") << '\n';
}
"""


class RandomGrammars(ToolTest):
    def test_values_and_locations(self) -> None:
        chosen: list[Grammar] = []
        plain = 0
        for seed in range(int(os.environ.get("LRK_SEEDS", "40"))):
            grammar = Grammar(seed)
            found = self.check(self.write("a.lrk", grammar.file()))
            if found["as_expected"] and (found["forms"] or plain * 8 < len(chosen)):
                chosen.append(grammar)
                plain += 0 if found["forms"] else 1
        print(f"{len(chosen) - plain} grammars are written out, and {plain} are not")
        self.assertTrue(plain and len(chosen) > plain + 5)
        batches = [chosen[first:first + 16] for first in range(0, len(chosen), 16)]
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(self.compare, range(len(batches)), batches))

    def compare(self, batch: int, grammars: list[Grammar]) -> None:
        cases = [[grammar.sentence() for _ in range(30)] for grammar in grammars]
        calls = [f"print<{grammar.type()}>({{{json.dumps([text for text, _ in own])[1:-1]}}});"
                 for grammar, own in zip(grammars, cases)]
        source = self.write(f"{batch}.cpp", PROLOGUE + "int main() {\n" + "\n".join(calls) + "\n}\n")
        built = run(*COMPILER, source, "-o", source.with_suffix(""))
        self.assertEqual(built.returncode, 0, built.stderr[:4000])
        printed = iter(run(source.with_suffix("")).stdout.splitlines())
        for grammar, own in zip(grammars, cases):
            for text, value in own:
                self.assertEqual(next(printed), value, f"on {text!r} by\n{grammar.file()}")
