// Puts the text of a program together, and gives the user's code its `#line` directives.
#pragma once

#include <set>

#include "../commands.hpp"
#include "../cpp_text.hpp"
#include "../files.hpp"
#include "options.hpp"

namespace lrk::tool::yacc {

inline std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ") {
  std::string text;
  for (const std::string& part : parts) text.append(text.empty() ? "" : separator).append(part);
  return text;
}

/// Those that are not empty, with commas.
inline std::string listed(std::vector<std::string> parts) {
  std::erase(parts, "");
  return joined(parts);
}
inline parameter maybe_unused_parameter(const std::string& type, const std::string& name) {
  return {"[[maybe_unused]] " + type + " " + name, name};
}
inline std::string names_of(const std::vector<parameter>& parameters) {
  std::string text;
  for (const parameter& each : parameters) text.append(text.empty() ? "" : ", ").append(each.name);
  return text;
}
inline std::string declarations_of(const std::vector<parameter>& parameters,
                                   std::string_view separator = ", ") {
  std::string text;
  for (const parameter& each : parameters) text.append(text.empty() ? "" : separator).append(each.declaration);
  return text;
}

inline std::string in_capitals(std::string text) {
  for (char& c : text)
    c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : detail::is_word_byte(c) ? c : '_';
  return text;
}

/// `form` with a text in place of each `$name$`. The texts themselves are not searched.
inline std::string filled(std::string_view form, const std::map<std::string_view, std::string>& texts) {
  std::string result;
  for (std::size_t opener = form.find('$'); opener != std::string_view::npos; opener = form.find('$')) {
    const std::size_t closer = form.find('$', opener + 1);
    result.append(form.substr(0, opener)).append(texts.at(form.substr(opener + 1, closer - opener - 1)));
    form.remove_prefix(closer + 1);
  }
  return result.append(form);
}

inline std::string file_name(const std::string& path) { return path.substr(path.find_last_of("/\\") + 1); }

inline std::string guarded(const std::string& name, const std::string& text) {
  const std::string guard = "YY_" + in_capitals(name) + "_INCLUDED";
  return "#ifndef " + guard + "\n#define " + guard + "\n\n" + text + "#endif\n";
}

/// `text`, with these macros set aside while it is compiled.
inline std::string without_macros(const std::set<std::string_view>& names, const std::string& text) {
  std::string hiding, restoring;
  for (const std::string_view name : names) {
    hiding.append("#pragma push_macro(\"").append(name).append("\")\n#undef ").append(name).append("\n");
    restoring.append("#pragma pop_macro(\"").append(name).append("\")\n");
  }
  return hiding + text + restoring;
}

/// Gives code from the yacc file its place there, if that was asked for.
class line_marks {
public:
  line_marks(const source_file& source, const request& asked)
      : prefix_maps_(asked.prefix_maps), name_(spelled(source.name)), is_on_(asked.lines) {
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
  /// A piece of code on lines of its own.
  std::string block(piece whole) const {
    const std::string_view code = trimmed(whole.text);
    if (code.empty()) return "";
    const auto skipped = static_cast<std::size_t>(code.data() - whole.text.data());
    const std::size_t first = whole.text.substr(0, skipped).rfind('\n') + 1; // With its indentation.
    return placed(whole.offset + first, whole.text.substr(first, skipped + code.size() - first)) + "\n";
  }

  /// Numbers the lines that follow the user's code, in the finished text of `path`.
  std::string finished(std::string_view text, const std::string& path) const {
    if (!is_on_) return std::string(text);
    std::string result;
    for (std::size_t number = 1; !text.empty(); ++number) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      result += line == way_back ? "#line " + std::to_string(number + 1) + " " + spelled(path) : line;
      result += '\n';
    }
    return result;
  }

private:
  static constexpr std::string_view way_back = "#line back";
  std::vector<std::string> prefix_maps_;
  std::string name_;
  bool is_on_;
  std::vector<std::size_t> line_ends_;

  std::string spelled(const std::string& path) const {
    for (const std::string_view each : prefix_maps_)
      if (const std::size_t sign = each.find('='); path.starts_with(each.substr(0, sign)))
        return cpp_string(std::string(each.substr(sign + 1)) + path.substr(sign));
    return cpp_string(path);
  }
};

} // namespace lrk::tool::yacc
