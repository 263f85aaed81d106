// Lays out a grammar type, with the comments of the yacc file.
#pragma once

#include <set>

#include "program_text.hpp"

namespace lrk::tool::yacc {

/// The declarations of a grammar type. Each comment of the file goes after the declaration that shares its
/// line, or else before the next.
class declaration_list {
public:
  static constexpr std::size_t nowhere = std::string::npos;

  void add(std::string text, std::size_t first = nowhere, std::size_t last = 0) {
    if (first != nowhere) by_offset_.emplace(first, entries_.size());
    entries_.push_back({std::move(text), std::max(first, last), std::exchange(gap_, ""), ""});
  }
  void add_gap() { gap_ = entries_.empty() ? "" : "\n"; }

  /// The comments on something else are returned. `strangers` are the offsets of such things.
  std::string take_comments(const std::vector<piece>& comments, const std::set<std::size_t>& strangers,
                            const line_marks& lines) {
    std::string others;
    for (const piece each : comments) {
      const std::string text =
          each.text.ends_with('\\') ? std::string(each.text) + "." : std::string(each.text);
      const auto next = by_offset_.lower_bound(each.offset);
      entry* const previous = next == by_offset_.begin() ? nullptr : &entries_[std::prev(next)->second];
      if (previous != nullptr &&
          (each.offset < previous->last || lines.line_of(previous->last) == lines.line_of(each.offset)))
        previous->after += (previous->after.empty() ? " " : "\n    ") + text;
      else if (next != by_offset_.end() && !concerns(strangers, each, next->first, lines))
        entries_[next->second].before += "    " + text + "\n";
      else
        others += text + "\n";
    }
    return others;
  }

  std::string as_type(const std::string& name) const {
    std::string text = "using " + name + " = lrk::grammar<\n";
    for (const entry& each : entries_)
      text += each.before + "    " + each.text + (&each == &entries_.back() ? ">;" : ",") + each.after + "\n";
    return text;
  }

private:
  struct entry {
    std::string text;
    std::size_t last;
    std::string before, after;
  };
  std::vector<entry> entries_;
  std::multimap<std::size_t, std::size_t> by_offset_;
  std::string gap_;

  static bool concerns(const std::set<std::size_t>& strangers, piece comment, std::size_t next_declaration,
                       const line_marks& lines) {
    const auto next = strangers.lower_bound(comment.offset);
    return (next != strangers.end() && *next < next_declaration) ||
           (next != strangers.begin() && lines.line_of(*std::prev(next)) == lines.line_of(comment.offset));
  }
};

} // namespace lrk::tool::yacc
