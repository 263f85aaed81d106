// Lays out a program: the user's code with its `#line` directives, and the grammar with its comments.
#pragma once

#include "../cpp_text.hpp"
#include "../files.hpp"
#include "options.hpp"

namespace lrk::tool::yacc {

inline std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ") {
  std::string text;
  for (const std::string& part : parts) text.append(text.empty() ? "" : separator).append(part);
  return text;
}

/// Gives code from the yacc file its place there, if that was asked for.
class line_marks {
public:
  line_marks(const source_file& source, bool is_on) : name_(cpp_string(source.name)), is_on_(is_on) {
    for (std::size_t i = 0; i < source.text.size(); ++i)
      if (source.text[i] == '\n') line_ends_.push_back(i);
  }

  std::size_t line_of(std::size_t offset) const {
    return static_cast<std::size_t>(std::lower_bound(line_ends_.begin(), line_ends_.end(), offset) -
                                    line_ends_.begin());
  }
  std::string placed(std::size_t offset, std::string_view code) const {
    if (!is_on_) return std::string(code);
    return "\n#line " + std::to_string(line_of(offset) + 1) + " " + name_ + "\n" + std::string(code) + "\n" +
           std::string(way_back) + "\n";
  }
  /// Pieces of code on lines of their own.
  std::string block(const std::vector<piece>& pieces) const {
    std::string text;
    for (const piece each : pieces)
      if (const std::string_view code = trimmed(each.text); !code.empty()) {
        const auto skipped = static_cast<std::size_t>(code.data() - each.text.data());
        const std::size_t first = each.text.substr(0, skipped).rfind('\n') + 1; // With its indentation.
        text += placed(each.offset + first, each.text.substr(first, skipped + code.size() - first)) + "\n";
      }
    return text;
  }
  std::string block(const options& chosen, std::string_view place) const {
    const auto found = chosen.code.find(place);
    return found == chosen.code.end() ? "" : block(found->second) + "\n";
  }

  /// Numbers the lines that follow the user's code, in the finished text of `path`.
  std::string finished(std::string_view text, const std::string& path) const {
    if (!is_on_) return std::string(text);
    std::string result;
    for (std::size_t number = 1; !text.empty(); ++number) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      result += line == way_back ? "#line " + std::to_string(number + 1) + " " + cpp_string(path) : line;
      result += '\n';
    }
    return result;
  }

private:
  static constexpr std::string_view way_back = "#line back";
  std::string name_;
  bool is_on_;
  std::vector<std::size_t> line_ends_;
};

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
