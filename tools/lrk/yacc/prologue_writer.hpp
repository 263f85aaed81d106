// The first part of a program's source: the user's code in Bison's order, with lrk's header at a safe place.
#pragma once

#include "conversion.hpp"

namespace lrk::tool::yacc {

/// lrk's header includes standard ones. So it must follow the *settings*, which are the macros that those obey
/// and a config.h; but it should come before the project's own headers, whose macros may be any word.
class prologue_writer {
public:
  explicit prologue_writer(const conversion& known) : known_(known) {}

  /// `renamings` follow `%code top`, and the interface lies between the prologues.
  std::string text(const std::string& renamings, const std::string& interface_text) && {
    std::string early = known_.block_at("top") + renamings, late;
    note_macros("top");
    for (const piece each : known_.chosen.code_at("before")) {
      const std::size_t end = end_of_settings(each);
      if (end != each.offset) { // What came before holds nothing but macros.
        early += std::exchange(late, "") + known_.block({before(each, end)});
        note_macros("before", end);
      }
      late += known_.block({from(each, end)});
    }
    late += "\n" + interface_text;
    if (const std::vector<piece> required = known_.chosen.code_at("requires");
        !required.empty() && end_of_settings(required[0]) != required[0].offset) {
      early += std::exchange(late, "");
      note_macros("before");
      note_macros("requires");
    }
    late += known_.block_at("after") + known_.block_at("");
    return known_.with_linkage(early) + without_macros(macros_, "#include <lrk/yacc.hpp>\n") + "\n" +
           known_.with_linkage(late) + (known_.code.words.contains("include") ? late_settings_check : "");
  }

private:
  /// Such a macro changes the layout of types, so that the program would fail without a word.
  static constexpr const char* late_settings_check =
      R"(#if (defined _GLIBCXX_DEBUG && defined __GLIBCXX__ && !defined _GLIBCXX_DEBUG_VECTOR) || \
    (defined _FILE_OFFSET_BITS && _FILE_OFFSET_BITS == 64 && defined __GLIBC__ && \
     !defined __USE_FILE_OFFSET64 && !defined __LP64__)
#error "a header sets _GLIBCXX_DEBUG or _FILE_OFFSET_BITS after lrk's is read; include it in %code top"
#endif

)";

  const conversion& known_;
  std::set<std::string_view> macros_; ///< Those that are defined before lrk's header, and not meant for it.
  bool has_passed_settings_ = false;

  static bool is_setting(std::string_view macro) {
    return macro.starts_with('_') || macro == "NDEBUG" || macro.starts_with("LRK_") ||
           macro.starts_with("BOOST_");
  }
  static bool is_configuration(std::string_view header) {
    return in_capitals(std::string(header)).ends_with("CONFIG_H");
  }

  void note_macros(std::string_view place, std::size_t end = std::string_view::npos) {
    for (const piece code : known_.chosen.code_at(place))
      for (const piece each : tokens_of(code))
        if (const preprocessor_line line(each);
            each.offset < end && line.keyword == "define" && is_identifier(line.name) && !is_setting(line.name))
          macros_.insert(line.name);
  }

  /// The offset after the last setting, or the start if `code` has none. Settings count only while there has
  /// been no other header and no code, and a conditional stays whole.
  std::size_t end_of_settings(piece code) {
    std::size_t end = code.offset;
    int depth = 0;
    bool has_setting = false;
    for (const piece each : tokens_of(code)) {
      const preprocessor_line line(each);
      if (line.keyword.empty()) has_passed_settings_ = true;
      if (line.keyword.empty() || (has_passed_settings_ && depth == 0)) break;
      depth += line.keyword.starts_with("if") ? 1 : line.keyword == "endif" ? -1 : 0;
      if (is_configuration(line.included()) ||
          (is_among(line.keyword, {"define", "undef"}) && is_setting(line.name)))
        has_setting = true;
      else if (line.keyword == "include")
        has_passed_settings_ = true;
      if (depth == 0 && std::exchange(has_setting, false)) end = each.offset + each.text.size();
    }
    return end;
  }
};

} // namespace lrk::tool::yacc
