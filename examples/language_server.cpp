// A language server for Go. It speaks the Language Server Protocol on its standard input and output, and has
// diagnostics with quick fixes, symbols, folding, semantic tokens and completion.
//
// All that it knows of Go is in the namespace `language`.
#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstdio>
#include <iostream>
#include <map>
#include <set>
#include <stdexcept>
#include <string>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

#include <lrk/document.hpp>
#include <nlohmann/json.hpp>

#include "go_grammar.hpp"

namespace {

enum class symbol_kind { type = 5, method = 6, function = 12, constant = 14 };
enum class token_type { keyword, comment, string, number };

namespace language {

using grammar = go::grammar;

struct definition {
  std::string_view label; ///< Of the names that the rule defines.
  symbol_kind kind;
};
const std::map<std::string_view, definition> definitions = {{"func_decl", {"name", symbol_kind::function}},
                                                            {"method_decl", {"member", symbol_kind::method}},
                                                            {"type_spec", {"name", symbol_kind::type}},
                                                            {"const_spec", {"names", symbol_kind::constant}}};

const std::set<std::string_view> folded = {"block",       "literal_value", "struct_type", "interface_type",
                                           "import_decl", "switch_stmt",   "select_stmt", "COMMENT"};

/// Keywords need no entry.
const std::map<std::string_view, token_type> highlighted = {
    {"COMMENT", token_type::comment}, {"STRING", token_type::string}, {"RUNE", token_type::string},
    {"INT", token_type::number},      {"FLOAT", token_type::number},  {"IMAG", token_type::number}};

constexpr std::string_view name_token = "IDENT";

/// Whether to offer a name of the file where these rules can begin. Where a type is wanted, only a type will
/// do.
bool fits(lrk::concrete_node name, const std::vector<std::string_view>& rules) {
  const std::string_view owner = name.parent()->name();
  return std::ranges::count(rules, "type_name") == 0 || owner == "type_spec" || owner == "type_name";
}

} // namespace language

using nlohmann::json;
using document = lrk::document<language::grammar>;

// Places. The protocol counts from 0, and its columns are units of UTF-16.

lrk::position position_of(const document& file, std::size_t offset) {
  const auto [line, column] = file.lines().position_of(offset, lrk::column_unit::utf16);
  return {line - 1, column - 1};
}

json range_of(const document& file, lrk::span where) {
  const auto place = [&](std::size_t offset) {
    const auto [line, column] = position_of(file, offset);
    return json{{"line", line}, {"character", column}};
  };
  return {{"start", place(where.begin)}, {"end", place(where.end)}};
}

std::size_t offset_of(const document& file, const json& place) {
  const auto from_one = [&](const char* name) {
    const json& number = place.at(name);
    if (!number.is_number_unsigned()) throw std::invalid_argument("a position must have two natural numbers");
    return std::min(number.get<std::size_t>(), file.text().size() + 1) + 1;
  };
  return file.lines().offset_of({from_one("line"), from_one("character")}, lrk::column_unit::utf16);
}

lrk::span span_of(const document& file, const json& range) {
  const lrk::span where{offset_of(file, range.at("start")), offset_of(file, range.at("end"))};
  if (where.end < where.begin) throw std::invalid_argument("a range ends before it starts");
  return where;
}

// The features.

bool is_keyword(std::string_view token) {
  return token.starts_with('\'') && std::isalpha(static_cast<unsigned char>(token[1])) != 0;
}

/// The text of a literal, which the grammar names in quotes.
std::string spelling_of(std::string_view literal) {
  std::string text;
  for (std::size_t i = 1; i + 1 < literal.size(); ++i) text += literal[literal[i] == '\\' ? ++i : i];
  return text;
}

json diagnostic_of(const document& file, const lrk::error& problem) {
  constexpr std::string_view lead = "error: ";
  std::string message = lrk::to_string(problem);
  message.erase(0, message.find(lead) + lead.size());
  message.pop_back(); // The line end.
  return {{"range", range_of(file, problem.where())}, {"severity", 1}, {"message", message}};
}

/// Gives nothing if the repair needs a token that has no fixed text, or deletes one that a line end stands for.
std::optional<json> quick_fix_of(const document& file, const std::string& uri,
                                 const std::vector<lrk::edit>& repair) {
  std::string title;
  json edits = json::array();
  for (const lrk::edit& step : repair) {
    const bool inserts = step.kind == lrk::edit_kind::insert;
    if (inserts ? !step.token.starts_with('\'') : step.where.empty()) return std::nullopt;
    std::string text = inserts ? spelling_of(step.token) : "";
    if (inserts && is_keyword(step.token)) text = std::string(" ").append(text).append(" ");
    edits.push_back({{"range", range_of(file, step.where)}, {"newText", text}});
    title.append(title.empty() ? "" : ", ").append(inserts ? "insert " : "delete ");
    title.append(step.token.empty() ? "bad text" : step.token);
  }
  return json{{"title", title}, {"kind", "quickfix"}, {"edit", {{"changes", {{uri, edits}}}}}};
}

/// For the errors on the lines of the range.
json quick_fixes(const document& file, const std::string& uri, const json& range) {
  const lrk::span asked = span_of(file, range);
  const auto line_of = [&](std::size_t offset) { return position_of(file, offset).line; };
  json fixes = json::array();
  for (const lrk::error& problem : file.tree().errors()) {
    if (line_of(problem.where().end) < line_of(asked.begin) || line_of(problem.offset()) > line_of(asked.end))
      continue;
    for (const std::vector<lrk::edit>& repair : problem.repairs())
      if (std::optional<json> fix = quick_fix_of(file, uri, repair)) {
        (*fix)["diagnostics"] = json::array({diagnostic_of(file, problem)});
        fixes.push_back(std::move(*fix));
      }
  }
  return fixes;
}

json symbols(const document& file, const std::string& uri) {
  json found = json::array();
  for (const lrk::concrete_node node : file.tree().root().descendants()) {
    const auto rule = language::definitions.find(node.name());
    if (rule == language::definitions.end()) continue;
    for (const lrk::concrete_node name : node.fields(rule->second.label))
      if (!name.is_missing())
        found.push_back({{"name", name.text()},
                         {"kind", rule->second.kind},
                         {"location", {{"uri", uri}, {"range", range_of(file, node.span())}}}});
  }
  return found;
}

json folding_ranges(const document& file) {
  json found = json::array();
  for (const lrk::concrete_node node : file.tree().root().descendants()) {
    if (!language::folded.contains(node.name())) continue;
    const std::size_t first = position_of(file, node.span().begin).line;
    const std::size_t last = position_of(file, node.span().end).line;
    if (first != last) found.push_back({{"startLine", first}, {"endLine", last}});
  }
  return found;
}

/// Each is five numbers, and placed relative to the one before. None may go past the end of its line.
json semantic_tokens(const document& file) {
  std::vector<std::size_t> data;
  lrk::position before{0, 0};
  for (const lrk::concrete_node leaf : file.tree().leaves()) {
    const auto listed = language::highlighted.find(leaf.name());
    if (listed == language::highlighted.end() && !is_keyword(leaf.name())) continue;
    const token_type type = listed == language::highlighted.end() ? token_type::keyword : listed->second;
    const std::string_view so_far = file.text().substr(0, leaf.span().end);
    for (std::size_t begin = leaf.span().begin; begin < so_far.size();) {
      const std::size_t end = std::min(so_far.size(), so_far.find_first_of("\r\n", begin));
      if (end != begin) {
        const lrk::position here = position_of(file, begin);
        data.insert(data.end(),
                    {here.line - before.line, here.column - (here.line == before.line ? before.column : 0),
                     position_of(file, end).column - here.column, static_cast<std::size_t>(type), 0});
        before = here;
      }
      begin = end + 1;
    }
  }
  return {{"data", data}};
}

/// The keywords that can stand at the cursor; and, if a name can, those of the file.
json completions(const document& file, const json& cursor) {
  constexpr int variable_item = 6, keyword_item = 14;
  const lrk::expectations expected = file.expected_at(offset_of(file, cursor));
  std::map<std::string, int> kinds;
  for (const std::string_view token : expected.tokens())
    if (is_keyword(token)) kinds.emplace(spelling_of(token), keyword_item);
  if (std::ranges::count(expected.tokens(), language::name_token) != 0)
    for (const lrk::concrete_node leaf : file.tree().leaves())
      if (leaf.name() == language::name_token && !leaf.is_missing() && leaf.span() != expected.word() &&
          language::fits(leaf, expected.rules()))
        kinds.emplace(leaf.text(), variable_item);

  const json replaced = range_of(file, expected.word());
  json items = json::array();
  for (const auto& [word, kind] : kinds)
    items.push_back({{"label", word}, {"kind", kind}, {"textEdit", {{"range", replaced}, {"newText", word}}}});
  return items;
}

// The protocol.

enum class error_code { unreadable = -32700, no_request = -32600, no_method = -32601, bad_parameters = -32602 };

void send(json message) {
  message["jsonrpc"] = "2.0";
  const std::string body = message.dump(-1, ' ', false, json::error_handler_t::replace);
  std::cout << "Content-Length: " << body.size() << "\r\n\r\n" << body << std::flush;
}

void send_error(const json& id, error_code code, std::string_view why) {
  send({{"id", id}, {"error", {{"code", code}, {"message", why}}}});
}

/// The body of the next message, or nothing at the end of the input. It is empty if the header has no usable
/// length; the true body then passes for the beginning of the next header.
std::optional<std::string> read_body() {
  constexpr std::string_view field = "content-length:";
  constexpr std::size_t longest = std::size_t{1} << 28;
  std::size_t length = 0;
  for (std::string line; std::getline(std::cin, line) && !line.empty() && line != "\r";) {
    for (char& c : line) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    if (const std::size_t at = line.rfind(field); at != std::string::npos) {
      const std::size_t digits = std::min(line.size(), line.find_first_not_of(' ', at + field.size()));
      std::from_chars(line.data() + digits, line.data() + line.size(), length);
    }
  }
  std::string body(length <= longest ? length : 0, '\0');
  if (!std::cin.read(body.data(), static_cast<std::streamsize>(body.size()))) return std::nullopt;
  return body;
}

class server {
public:
  /// Gives the exit status.
  int run() {
    while (const std::optional<std::string> body = read_body()) {
      const json message = json::parse(*body, nullptr, false);
      if (message.is_discarded())
        send_error(nullptr, error_code::unreadable, "the message is not JSON in UTF-8, or its length is wrong");
      else if (!is_call(message))
        send_error(id_of(message), error_code::no_request,
                   "the message is neither a request nor a notification");
      else if (message["method"] == "exit")
        break;
      else
        handle(message);
    }
    return is_shut_down_ ? 0 : 1;
  }

private:
  std::map<std::string, document> files_; ///< By URI.
  bool is_shut_down_ = false;

  /// Null unless the message has one that is valid.
  static json id_of(const json& message) {
    const auto id = message.find("id");
    return id != message.end() && (id->is_number() || id->is_string()) ? *id : json();
  }
  static bool is_call(const json& message) {
    return message.contains("method") && message["method"].is_string() &&
           (!message.contains("id") || !id_of(message).is_null());
  }

  /// The protocol allows no answer to a notification, so its error goes to the editor's log.
  void handle(const json& message) {
    const std::string method = message["method"];
    const json id = id_of(message), none;
    const json& parameters = message.contains("params") ? message["params"] : none;
    try {
      if (id.is_null())
        take_note(method, parameters);
      else if (const std::optional<json> result = answer(method, parameters))
        send({{"id", id}, {"result", *result}});
      else
        send_error(id, error_code::no_method, "there is no method " + method);
    } catch (const std::exception& failure) {
      if (id.is_null())
        send({{"method", "window/logMessage"}, {"params", {{"type", 1}, {"message", failure.what()}}}});
      else
        send_error(id, error_code::bad_parameters, failure.what());
    }
  }

  static std::string uri_in(const json& parameters) { return parameters.at("textDocument").at("uri"); }
  document& file_in(const json& parameters) {
    const auto found = files_.find(uri_in(parameters));
    if (found == files_.end()) throw std::invalid_argument(uri_in(parameters) + " is not open");
    return found->second;
  }

  std::optional<json> answer(const std::string& method, const json& parameters) {
    if (method == "initialize") return json{{"capabilities", capabilities()}};
    if (method == "shutdown") {
      is_shut_down_ = true;
      return json();
    }
    if (method == "textDocument/codeAction")
      return quick_fixes(file_in(parameters), uri_in(parameters), parameters.at("range"));
    if (method == "textDocument/documentSymbol") return symbols(file_in(parameters), uri_in(parameters));
    if (method == "textDocument/foldingRange") return folding_ranges(file_in(parameters));
    if (method == "textDocument/semanticTokens/full") return semantic_tokens(file_in(parameters));
    if (method == "textDocument/completion") return completions(file_in(parameters), parameters.at("position"));
    return std::nullopt;
  }

  /// A change is incremental, and the legend is in the order of `token_type`.
  static json capabilities() {
    return json::parse(R"({
      "textDocumentSync": {"openClose": true, "change": 2},
      "codeActionProvider": true, "documentSymbolProvider": true, "foldingRangeProvider": true,
      "completionProvider": {},
      "semanticTokensProvider": {
        "full": true, "legend": {"tokenTypes": ["keyword", "comment", "string", "number"], "tokenModifiers": []}}
    })");
  }

  void take_note(const std::string& method, const json& parameters) {
    if (method == "textDocument/didOpen") {
      document opened(parameters.at("textDocument").at("text").get<std::string>());
      files_.erase(uri_in(parameters));
      files_.emplace(uri_in(parameters), std::move(opened));
    } else if (method == "textDocument/didChange") {
      document& file = file_in(parameters);
      for (const json& change : parameters.at("contentChanges"))
        file.replace(change.contains("range") ? span_of(file, change["range"])
                                              : lrk::span{0, file.text().size()},
                     change.at("text").get<std::string>());
    } else if (method == "textDocument/didClose") {
      files_.erase(uri_in(parameters));
    } else {
      return;
    }
    publish_diagnostics(uri_in(parameters));
  }

  /// A file that is closed has none.
  void publish_diagnostics(const std::string& uri) const {
    json diagnostics = json::array();
    if (const auto found = files_.find(uri); found != files_.end())
      for (const lrk::error& problem : found->second.tree().errors())
        diagnostics.push_back(diagnostic_of(found->second, problem));
    send({{"method", "textDocument/publishDiagnostics"},
          {"params", {{"uri", uri}, {"diagnostics", diagnostics}}}});
  }
};

} // namespace

int main() {
#ifdef _WIN32
  _setmode(_fileno(stdin), _O_BINARY);
  _setmode(_fileno(stdout), _O_BINARY);
#endif
  return server().run();
}
