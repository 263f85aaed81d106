// lrk convert: a grammar in lrk's notation, as a C++ type, or with its actions as a program.
#include "convert.hpp"

#include <map>

#include "cpp_text.hpp"
#include "grammar_file.hpp"
#include "restatement.hpp"
#include "yacc/program.hpp"

namespace lrk::tool {
namespace {

using detail::declaration_kind;
using heap_draft = detail::draft<detail::heap_column>;

std::string method_type(method_id method) {
  const char* const families[] = {"", "lr0", "slr", "lalr", "ielr", "lr", "strong", "glr"};
  const std::string type = std::string("lrk::") + families[static_cast<int>(method.family)];
  const bool takes_k =
      method.family != method_family::lr0 && method.family != method_family::ielr && method != glr::id;
  return takes_k ? type + "<" + std::to_string(method.k) + ">" : type;
}

std::string expect_type(int shift_reduce, int reduce_reduce) {
  return "lrk::expect<" + std::to_string(shift_reduce) + ", " + std::to_string(reduce_reduce) + ">";
}

std::string lines(const std::vector<std::string>& each, std::string_view line_end) {
  std::string text;
  for (const std::string& line : each) text.append(line).append(line_end);
  return text;
}

std::vector<std::string> settings_of(const detail::settings& options,
                                     const std::optional<restatement>& restated) {
  std::vector<std::string> all;
  if (options.method.family != method_family::automatic)
    all.push_back("lrk::method<" + method_type(options.method) + ">");
  if (restated)
    all.push_back(lines(restated->comment, "\n    ") +
                  expect_type(restated->shift_reduce, restated->reduce_reduce));
  else if (options.expects)
    all.push_back(expect_type(options.expected_shift_reduce, options.expected_reduce_reduce));
  if (options.bytes) all.emplace_back("lrk::bytes");
  if (options.contextual_lexing) all.emplace_back("lrk::contextual_lexing");
  if (options.repairs) all.emplace_back("lrk::repair");
  if (options.max_repair_moves != detail::settings().max_repair_moves)
    all.push_back("lrk::max_repair_moves<" + std::to_string(options.max_repair_moves) + ">");
  if (options.max_errors != detail::settings().max_errors)
    all.push_back("lrk::max_errors<" + std::to_string(options.max_errors) + ">");
  if (options.max_depth != detail::settings().max_depth)
    all.push_back("lrk::max_depth<" + std::to_string(options.max_depth) + ">");
  if (options.max_forest != detail::settings().max_forest)
    all.push_back("lrk::max_forest<" + std::to_string(options.max_forest) + ">");
  if (options.max_states != detail::settings().max_states)
    all.push_back("lrk::max_states<" + std::to_string(options.max_states) + ">");
  return all;
}

struct comment_trimmer : detail::notation_scanner<detail::heap_column> {
  /// The `notation` up to the end of its last word.
  std::string_view trimmed(std::string_view notation) {
    open(notation.data(), static_cast<int>(notation.size()));
    int end = 0;
    for (scan_word(); word_ != detail::notation_word::end; scan_word()) end = cursor_;
    return notation.substr(0, static_cast<std::size_t>(end));
  }
};

/// Writes the declarations in the order of the text, which keeps the numbers of tokens and rules. Each
/// alternative is a rule of its own, ready for its action.
class cpp_writer {
public:
  cpp_writer(std::string_view notation, const heap_draft& written, std::optional<restatement> restated)
      : notation_(notation), written_(written), restated_(std::move(restated)) {}

  std::vector<std::string> declarations() && {
    for (int remark = 0; remark < written_.remark_kind.size; ++remark) add_remark(remark);
    for (int rule = 0; rule < written_.rule_lhs.size; ++rule)
      if (written_.rule_shapes.at[rule] == detail::written_rule &&
          !name(written_.rule_lhs.at[rule]).ends_with('>'))
        add_rule(rule);
    for (int definition = 0; definition < written_.definition_name.size; ++definition)
      add_definition(definition);
    std::vector<std::string> all = settings_of(written_.options, restated_);
    bool is_in_mode = false;
    for (const auto& [offset, opened] : by_offset_)
      if (is_in_mode && in_mode_.contains(offset)) {
        all.back().insert(all.back().size() - 1, ",\n        " + closed(opened));
      } else {
        all.push_back(closed(opened));
        is_in_mode = opened.starts_with("lrk::mode<");
        if (!is_in_mode && in_mode_.contains(offset)) // A rule has come between.
        {
          all.back() = "lrk::mode<" + in_mode_.at(offset) + ", " + all.back() + ">";
          is_in_mode = true;
        }
      }
    return all;
  }

private:
  std::string_view notation_;
  const heap_draft& written_;
  std::optional<restatement> restated_;
  std::multimap<int, std::string> by_offset_; ///< Each lacks its closing bracket, if it has arguments.
  std::string* list_ = nullptr;
  int level_number_ = 0, next_rank_ = 0, next_labelled_ = 0;
  std::string mode_;                   ///< The quoted name of the one that the remarks are in, if any.
  std::map<int, std::string> in_mode_; ///< That of each declaration, by its offset.

  static std::string closed(const std::string& opened) {
    return opened.find('<') == std::string::npos ? opened : opened + ">";
  }
  std::string name(int number) const {
    const auto& names = written_.names;
    return {names.items.at + names.start.at[number], names.items.at + names.start.at[number + 1]};
  }

  void add_remark(int remark) {
    const declaration_kind kind = written_.remark_kind.at[remark];
    const int offset = written_.remark_place[remark].offset;
    const char* const texts = written_.texts.at;
    const std::string text = cpp_string(
        {texts + (remark == 0 ? 0 : written_.text_end.at[remark - 1]), texts + written_.text_end.at[remark]});
    if (kind == declaration_kind::end_mode) return;
    if (kind == declaration_kind::begin_mode) {
      mode_ = cpp_string(name(written_.remark_name.at[remark]));
      if (mode_ != "\"main\"") by_offset_.emplace(offset, "lrk::mode<" + mode_);
      return;
    }
    if (!mode_.empty() && mode_ != "\"main\"") in_mode_[offset] = mode_;
    if (kind == declaration_kind::skip || kind == declaration_kind::may_end) {
      by_offset_.emplace(offset, kind == declaration_kind::skip ? "lrk::skip<" + text : "lrk::may_end");
      return;
    }
    const std::string subject = cpp_string(name(written_.remark_name.at[remark]));
    const int number = written_.remark_number.at[remark];
    const char* const sides[] = {"lrk::left<", "lrk::right<", "lrk::nonassoc<", "lrk::precedence<"};
    switch (kind) {
    case declaration_kind::level:
      add_member(offset, std::exchange(level_number_, number / 4) != number / 4,
                 sides[static_cast<int>(written_.levels.at[number / 4 - 1])], subject);
      break;
    case declaration_kind::uses: add_member(offset, number == 0, "lrk::uses<", subject); break;
    case declaration_kind::soft: add_member(offset, number == 0, "lrk::soft<", subject); break;
    case declaration_kind::brackets: add_member(offset, number == 0, "lrk::brackets<", subject); break;
    case declaration_kind::indentation: add_member(offset, number == 0, "lrk::indentation<", subject); break;
    case declaration_kind::terminator: add_member(offset, true, "lrk::terminator<", subject); break;
    case declaration_kind::terminated: add_member(offset, false, "", subject); break;
    case declaration_kind::push_mode:
      by_offset_.emplace(offset, "lrk::push_mode<" + subject + ", " + cpp_string(name(number)));
      break;
    case declaration_kind::pop_mode: by_offset_.emplace(offset, "lrk::pop_mode<" + subject); break;
    case declaration_kind::trivia: by_offset_.emplace(offset, "lrk::trivia<" + subject + ", " + text); break;
    case declaration_kind::start: by_offset_.emplace(offset, "lrk::start<" + subject); break;
    case declaration_kind::entries: by_offset_.emplace(offset, "lrk::entries<" + subject); break;
    case declaration_kind::inlined: by_offset_.emplace(offset, "lrk::inlined<" + subject); break;
    case declaration_kind::hidden: by_offset_.emplace(offset, "lrk::hidden<" + subject); break;
    case declaration_kind::merge: by_offset_.emplace(offset, "lrk::merge<" + subject); break;
    case declaration_kind::never_insert: by_offset_.emplace(offset, "lrk::never_insert<" + subject); break;
    case declaration_kind::fragment:
      by_offset_.emplace(offset, "lrk::fragment<" + subject + ", " + text);
      break;
    case declaration_kind::external_token: by_offset_.emplace(offset, "lrk::token<" + subject); break;
    case declaration_kind::token: by_offset_.emplace(offset, "lrk::token<" + subject + ", " + text); break;
    default: by_offset_.emplace(offset, "lrk::display<" + subject + ", " + text);
    }
  }

  void add_member(int offset, bool is_first, const char* opening, const std::string& member) {
    if (is_first)
      list_ = &by_offset_.emplace(offset, opening)->second;
    else
      list_->append(", ");
    list_->append(member);
  }

  /// A rule with parameters stays as it is written.
  void add_definition(int definition) {
    const int first = written_.definition_place[definition].offset;
    const std::string_view text =
        notation_.substr(static_cast<std::size_t>(first),
                         static_cast<std::size_t>(written_.definition_end.at[definition] - first));
    by_offset_.emplace(first, "lrk::rule<" + cpp_string(text.substr(0, text.find_last_not_of(" \t\n") + 1)));
  }

  /// Names lack their labels, so a right side that has any stays as it is written.
  std::string right_side(int rule) {
    const auto& labelled = written_.labelled_texts;
    while (next_labelled_ < labelled.size && labelled.at[next_labelled_] < rule) next_labelled_ += 3;
    if (next_labelled_ < labelled.size && labelled.at[next_labelled_] == rule) {
      const auto first = static_cast<std::size_t>(labelled.at[next_labelled_ + 1]);
      const auto last = static_cast<std::size_t>(labelled.at[next_labelled_ + 2]);
      return std::string(comment_trimmer().trimmed(notation_.substr(first, last - first)));
    }
    std::string text;
    const int first = rule == 0 ? 0 : written_.rhs_end.at[rule - 1];
    for (int i = first; i < written_.rhs_end.at[rule]; ++i) text.append(" ").append(name(written_.rhs.at[i]));
    return text.empty() ? " %empty" : text;
  }

  void add_rule(int rule) {
    std::string text = name(written_.rule_lhs.at[rule]) + " ->" + right_side(rule);
    if (const int prec = written_.rule_prec.at[rule]; prec != detail::no_name) text += " %prec " + name(prec);
    while (next_rank_ < written_.ranks.size && written_.ranks.at[next_rank_] < rule) next_rank_ += 2;
    if (next_rank_ < written_.ranks.size && written_.ranks.at[next_rank_] == rule)
      text += " %dprec " + std::to_string(written_.ranks.at[next_rank_ + 1]);
    by_offset_.emplace(written_.rule_place[rule].offset, "lrk::rule<" + cpp_string(text));
  }
};

std::string as_cpp(const grammar_file& file, const std::string& name,
                   const std::optional<restatement>& restated) {
  const heap_draft written = file.draft();
  const std::string_view patterns(written.texts.at, static_cast<std::size_t>(written.texts.size));
  std::string text = "#pragma once\n\n#include <lrk/lrk.hpp>\n";
  if (patterns.find("\\p{") != std::string_view::npos || patterns.find("\\P{") != std::string_view::npos)
    text += "#include <lrk/unicode.hpp>\n";
  if (file.model().options.repairs || file.model().options.max_errors != 0 ||
      file.model().options.max_repair_moves != detail::most_repair_moves ||
      file.model().never_inserted.size != 0 ||
      std::count(written.remark_kind.at, written.remark_kind.at + written.remark_kind.size,
                 declaration_kind::hidden) != 0)
    text += "#include <lrk/tree.hpp>\n";
  if (file.forks() || file.model().options.max_forest != detail::default_max_forest ||
      std::count(written.remark_kind.at, written.remark_kind.at + written.remark_kind.size,
                 declaration_kind::merge) != 0)
    text += "#include <lrk/glr.hpp>\n";
  text += "\nusing " + name + " = lrk::grammar<";
  const char* separator = "\n    ";
  for (const std::string& declaration : cpp_writer(file.grammar().text(), written, restated).declarations())
    text.append(std::exchange(separator, ",\n    ")).append(declaration);
  return text + ">;\n";
}

std::string as_notation(const grammar_file& file, const std::optional<restatement>& restated) {
  std::string notation(file.grammar().text());
  if (!restated) return notation;
  const std::string directive = lines(restated->comment, "\n") + "%expect " +
                                std::to_string(restated->shift_reduce) + " " +
                                std::to_string(restated->reduce_reduce) + "\n";
  if (file.translated() != nullptr) {
    plain_grammar plain = *file.translated();
    plain.expects = false;
    return directive + write_notation(plain).text;
  }
  // A text in lrk's notation stays as its author wrote it, and the last %expect holds.
  return notation + "\n" + directive;
}

/// What the result leaves out stays named in it. Both notations take these comments.
std::string as_comments(const std::vector<diagnostic>& warnings) {
  std::string text;
  for (const diagnostic& warning : warnings) text += "// Note: " + warning.text + ".\n";
  return text;
}

exit_status convert_program(const request& asked) {
  std::optional<yacc::program> program;
  const grammar_file file(asked,
                          [&](const source_file& source) { return program.emplace(source, asked).grammar(); });
  std::vector<diagnostic> warnings = file.warnings();
  const std::optional<restatement> restated =
      unexpected_conflicts(file, warnings, program->counts_unreachable_states());
  if (restated && restated->breaks_expectation && asked.lines) // The original is kept, and so is its guard.
    throw failure(asked.file, "the conflicts are not those that %expect states");
  const yacc::program_files written =
      program->write(as_comments(warnings), settings_of(file.draft().options, restated));
  std::vector<output> outputs{{asked.output, written.source}};
  for (const yacc::header_file& each : written.headers) {
    if (is_same_file(each.path, asked.file))
      throw failure(each.path, "the header would replace a file that is being read");
    outputs.push_back({each.path, each.text});
  }
  write_outputs(outputs);
  return success;
}

} // namespace

exit_status convert(const request& asked) {
  if (asked.format == "program" || asked.format == "typed") return convert_program(asked);
  const grammar_file file(asked);
  write_output(asked.output, converted_grammar(file, asked));
  return success;
}

std::string converted_grammar(const grammar_file& file, const request& asked) {
  std::vector<diagnostic> warnings = file.warnings();
  const std::optional<restatement> restated = unexpected_conflicts(file, warnings);
  const std::string converted = asked.format == "lrk"
                                    ? as_notation(file, restated)
                                    : as_cpp(file, cpp_name(asked.name, asked.file, "_grammar"), restated);
  return as_comments(warnings) + converted;
}

} // namespace lrk::tool
