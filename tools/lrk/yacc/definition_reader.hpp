// Reads `%define`, and checks that the variables suit the skeleton.
#pragma once

#include <set>

#include "options.hpp"

namespace lrk::tool::yacc {

/// What a file is converted to.
enum class target { program, typed_grammar };

class definition_reader {
public:
  definition_reader(file& source, target wanted) : source_(source), wanted_(wanted) {}

protected:
  file& source_;
  options found_;

  void warn(const directive& about, const std::string& text) {
    if (warned_.insert(text).second) source_.warnings.push_back({about.offset, text});
  }
  static std::string checked_name(const directive& given, const std::string& name) {
    if (!is_identifier(name)) throw syntax_error(given.offset, "a prefix or a name must be an identifier");
    return name;
  }

  void read_definition(const directive& given) {
    const std::string& written = given.arguments[0].text;
    const std::string variable = present_name(written);
    std::string value = given.arguments.size() == 1 ? "" : std::string(trimmed(given.arguments[1].text));
    if (written == "variant") {
      if (value == "false") return;
      value = "variant";
    }
    if (values_.try_emplace(variable, value).first->second != value)
      throw syntax_error(given.offset, "the variable " + variable + " already has another value");
    define(given, variable, value);
  }

  void define(const directive& given, const std::string& variable, const std::string& value) {
    if (define_interface(given, variable, value)) return;
    const std::string whole = "%define " + variable + " " + value;
    if (define_class(given, variable, value)) {
      if (!needs_class_) needs_class_ = remark{given.offset, whole};
      return;
    }
    const auto require = [&](std::initializer_list<std::string_view> values) {
      // A typed grammar has lrk's own tables and errors.
      if (wanted_ == target::program && !is_among(value, values)) refuse(given.offset, whole);
    };
    if (variable == "parse.error") {
      require({"simple", "verbose", "detailed", "custom"});
      found_.errors = value;
      if (value == "custom" && !needs_class_) needs_class_ = remark{given.offset, whole};
    } else if (variable == "parse.trace") {
      found_.traces = value != "false";
      if (found_.traces) warn(given, "the parser prints no trace, whatever its debug level is");
    } else if (variable == "parse.lac") {
      require({"none", "full"});
      found_.corrects_lookahead = value == "full";
    } else if (variable == "lr.type" || variable == "lr.default-reduction") {
      require({"lalr", "ielr", "most"});
    } else if (variable == "api.push-pull") {
      if (value != "pull") refuse(given.offset, whole, "convert the grammar alone, and see docs/streaming.md");
    } else if (variable == "lr.keep-unreachable-state") {
      source_.keeps_unreachable_states = value != "false";
    } else if (!is_among(variable,
                         {"parse.assert", "parse.lac.es-capacity-initial", "parse.lac.memory-trace"})) {
      throw syntax_error(given.offset, "the variable " + variable + " is not known");
    }
  }

  void check_definitions() const {
    if (needs_class_ && !found_.is_class)
      refuse(needs_class_->offset, needs_class_->text + " without the C++ skeleton");
    if (found_.lexes_symbols && !found_.has_variants())
      throw syntax_error(needs_class_->offset, "api.token.constructor needs variants");
    if (wanted_ == target::typed_grammar && !found_.has_variants())
      throw syntax_error(0, "typed actions need the C++ skeleton with variants; convert with --to program");
  }

private:
  target wanted_;
  std::map<std::string, std::string> values_; ///< By variable.
  std::optional<remark> needs_class_;         ///< The first definition that only the C++ skeleton has.
  std::set<std::string> warned_;

  static std::string present_name(std::string name) {
    static const std::map<std::string_view, std::string_view> renamed = {
        {"api.tokens.prefix", "api.token.prefix"},
        {"filename-type", "api.filename.type"},
        {"lex-symbol", "api.token.constructor"},
        {"location-type", "api.location.type"},
        {"lr.default-reductions", "lr.default-reduction"},
        {"lr.keep-unreachable-states", "lr.keep-unreachable-state"},
        {"namespace", "api.namespace"},
        {"parser-class-name", "api.parser.class"},
        {"stype", "api.value.type"},
        {"variant", "api.value.type"}};
    std::replace(name.begin(), name.end(), '_', '-');
    const auto found = renamed.find(name);
    return found == renamed.end() ? name : std::string(found->second);
  }

  bool define_interface(const directive& given, const std::string& variable, const std::string& value) {
    if (variable == "api.pure") {
      found_.is_pure = value != "false";
      found_.is_fully_pure = value == "full";
    } else if (variable == "locations")
      found_.has_locations = value != "false";
    else if (variable == "api.prefix")
      found_.type_prefix = checked_name(given, value);
    else if (variable == "api.token.prefix")
      found_.token_prefix = value.empty() ? value : checked_name(given, value);
    else if (variable == "api.symbol.prefix")
      found_.symbol_prefix = value.empty() ? value : checked_name(given, value);
    else if (variable == "api.token.raw")
      found_.has_raw_tokens = value != "false";
    else if (variable == "api.header.include")
      found_.header_include = value;
    else if (variable == "api.location.type")
      found_.location_type = value;
    else if (variable == "api.value.union.name")
      found_.union_name = value;
    else if (variable == "api.value.type" && (value != "variant" || is_code(given)))
      define_values(given, value);
    else
      return false;
    return true;
  }

  static bool is_code(const directive& given) { return given.arguments.back().kind == word_kind::code; }

  void define_values(const directive& given, const std::string& value) {
    if (is_code(given))
      found_.value_type = value;
    else if (value == "union")
      found_.values = value_style::by_types;
    else if (value != "union-directive")
      throw syntax_error(given.offset, "api.value.type is union, union-directive, variant or a type in braces");
  }

  bool define_class(const directive& given, const std::string& variable, const std::string& value) {
    if (variable == "api.value.type")
      found_.values = value_style::variant;
    else if (variable == "api.value.automove")
      found_.moves_values = wanted_ == target::program || value != "false"; // Bison takes any value for true.
    else if (variable == "api.token.constructor")
      found_.lexes_symbols = value != "false";
    else if (variable == "api.namespace")
      define_namespace(given, value);
    else if (variable == "api.parser.class")
      found_.class_name = checked_name(given, value);
    else if (variable == "api.filename.type")
      found_.filename_type = value;
    else if (variable == "api.location.file")
      found_.location_file = given.arguments.back().kind == word_kind::name && value == "none" ? "" : value;
    else if (variable == "api.location.include")
      found_.location_include = value;
    else if (variable == "define-location-comparison")
      found_.compares_locations = value != "false";
    else
      return false;
    return true;
  }

  void define_namespace(const directive& given, std::string_view path) {
    found_.namespaces.clear();
    for (std::size_t first = path.starts_with("::") ? 2 : 0, end = 0; end != std::string_view::npos;
         first = end + 2) {
      end = path.find("::", first);
      found_.namespaces.push_back(checked_name(given, std::string(trimmed(path.substr(first, end - first)))));
    }
  }
};

} // namespace lrk::tool::yacc
