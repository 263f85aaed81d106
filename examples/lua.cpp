// Lua 5.4, after sections 3 and 9 of its reference manual: a tree, and the checks that go beyond a grammar.
//
//   lua FILE           counts what it read and exits with 0, or shows the errors and exits with 1
//   lua --tree FILE    prints the tree in place of the counts
//
// The verdict is that of `luac -p`, except for the limits of Lua's own compiler on registers, upvalues and
// nesting. Nothing here recurses, so no text can exhaust the call stack.
#include <algorithm>
#include <charconv>
#include <cstdint>
#include <cstdio>
#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>

#include <lrk/file.hpp>
#include <lrk/tree.hpp>

namespace lua {
namespace {

// The tree -----------------------------------------------------------------------------------------------

// clang-format off
enum class kind {
  block, list, assign, local, variable, local_function, function_statement, method_name, label, goto_, break_,
  return_, if_, while_, repeat, numeric_for, generic_for, function, call, method_call, index, member, table,
  keyed_field, named_field, operation, parentheses, name, constant, string, vararg
};
constexpr std::string_view kind_names[] = {
  "block", "list", "assign", "local", "variable", "local-function", "function-statement", "method-name", "label",
  "goto", "break", "return", "if", "while", "repeat", "for", "for-in", "function", "call", "method-call", "index",
  "member", "table", "keyed-field", "named-field", "operation", "parentheses", "name", "constant", "string",
  "vararg"
};
// clang-format on
static_assert(std::size(kind_names) == static_cast<std::size_t>(kind::vararg) + 1);

struct node {
  kind what;
  lrk::span where;
  std::string_view spelling; ///< Of a leaf, or of an operator.
  std::vector<node*> children;
};
using nodes = std::vector<node*>;

/// Owns the nodes side by side, so that destroying a deep tree takes no recursion. It is the parse's context.
struct tree {
  std::string_view text;
  std::deque<node> all;

  node* add(kind what, lrk::span where, lrk::span spelled = {}) {
    return &all.emplace_back(node{what, where, text.substr(spelled.begin, spelled.size()), {}});
  }
};

void adopt(node& parent, node* child) { parent.children.push_back(child); }
void adopt(node& parent, const nodes& more) {
  parent.children.insert(parent.children.end(), more.begin(), more.end());
}
template <class Part>
void adopt(node& parent, const std::optional<Part>& part) {
  if (part) adopt(parent, *part);
}

/// The action of most rules: a node over the rule's values, spelled as its symbol `Spelled`, if any.
template <kind What, int Spelled = -1>
struct make {
  template <class... Parts>
  node* operator()(tree& out, lrk::locations where, const Parts&... parts) const {
    node* const made = out.add(What, where.rule(), Spelled < 0 ? lrk::span{} : where[std::size_t(Spelled)]);
    (adopt(*made, parts), ...);
    return made;
  }
};

/// Gives the rule's other values to its first.
struct extend {
  template <class... Parts>
  node* operator()(lrk::locations where, node* first, const Parts&... parts) const {
    (adopt(*first, parts), ...);
    first->where = where.rule();
    return first;
  }
};

template <kind What>
node* leaf(tree& out, std::string_view token) {
  const auto begin = static_cast<std::size_t>(token.data() - out.text.data());
  return out.add(What, {begin, begin + token.size()}, {begin, begin + token.size()});
}

/// The condition goes into the block, because the block's locals are visible there.
node* make_repeat(tree& out, lrk::locations where, node* block, node* condition) {
  adopt(*block, condition);
  block->where.end = condition->where.end;
  return make<kind::repeat>{}(out, where, block);
}

// The grammar --------------------------------------------------------------------------------------------

/// Long brackets are not regular: the closer has as many `=` as the opener.
std::size_t close_long_bracket(std::string_view opener, std::string_view rest) {
  const auto level = static_cast<std::size_t>(std::count(opener.begin(), opener.end(), '='));
  for (std::size_t at = rest.find(']'); at != std::string_view::npos; at = rest.find(']', at + 1)) {
    const std::size_t last = at + level + 1;
    if (rest.find_first_not_of('=', at + 1) == last && rest[last] == ']') return last + 1;
  }
  return lrk::unclosed;
}

// clang-format off
using tokens = lrk::grammar<
    lrk::bytes,
    lrk::skip<R"(\s+)">,
    lrk::skip<R"(--(([^\[\r\n]|\[=*[^\[=\r\n])[^\r\n]*|\[=*)?)">,
    lrk::skip<R"(--\[=*\[)", close_long_bracket>,
    lrk::token<"NAME", R"([A-Za-z_]\w*)">,
    lrk::token<"NUMERAL", R"((?i)(\d+\.?\d*|\.\d+)(e[+\-]?\d+)?)"
                          R"(|0x([0-9a-f]+\.?[0-9a-f]*|\.[0-9a-f]+)(p[+\-]?\d+)?)", leaf<kind::constant>>,
    // No rule takes this. It keeps `3x` and `1..2` from being read as several tokens.
    lrk::token<"MALFORMED_NUMERAL", R"((?i)(\.?\d([0-9a-f.]|e[+\-])*|0x([0-9a-f.]|p[+\-]?)*)[a-z_]?)">,
    // Any escape will do here; `checker` says what is wrong with one.
    lrk::token<"STRING", R"re((?s)"([^"\\\r\n]|\\(.|\r\n|\n\r|z\s*))*")re"
                         R"(|'([^'\\\r\n]|\\(.|\r\n|\n\r|z\s*))*')", leaf<kind::string>>,
    lrk::token<"LONG_STRING", R"(\[=*\[)", leaf<kind::constant>>,
    lrk::finish<"LONG_STRING", close_long_bracket>,
    lrk::display<"NAME", "name">,
    lrk::display<"NUMERAL", "numeral">,
    lrk::display<"MALFORMED_NUMERAL", "malformed numeral">,
    lrk::display<"STRING", "string">,
    lrk::display<"LONG_STRING", "long string">>;

using levels = lrk::grammar<
    lrk::left<"or">,
    lrk::left<"and">,
    lrk::left<"<", ">", "<=", ">=", "~=", "==">,
    lrk::left<"|">,
    lrk::left<"~">,
    lrk::left<"&">,
    lrk::left<"<<", ">>">,
    lrk::right<"..">,
    lrk::left<"+", "-">,
    lrk::left<"*", "/", "//", "%">,
    lrk::precedence<"UNARY">,
    lrk::right<"^">,
    // A parenthesis continues a call if it can, rather than begin a statement (manual, 3.3.1).
    lrk::precedence<"COMPLETE">,
    lrk::precedence<"(">>;

using statements = lrk::grammar<
    lrk::rule<"block -> statements | statements return", extend{}>,
    lrk::rule<"statements -> %empty", make<kind::block>{}>,
    lrk::rule<"statements -> statements ';' | statements statement", extend{}>,
    lrk::rule<"return -> 'return' (expr % ',')? ~';'?", make<kind::return_>{}>,

    lrk::rule<"statement -> call %prec COMPLETE | 'do' block 'end'">,
    lrk::rule<"statement -> variables '=' exprs", make<kind::assign>{}>,
    lrk::rule<"statement -> 'local' locals ('=' exprs)?", make<kind::local>{}>,
    lrk::rule<"statement -> 'local' 'function' name function", make<kind::local_function>{}>,
    lrk::rule<"statement -> 'function' function_name function", make<kind::function_statement>{}>,
    lrk::rule<"statement -> '::' name '::'", make<kind::label>{}>,
    lrk::rule<"statement -> 'goto' name", make<kind::goto_>{}>,
    lrk::rule<"statement -> 'break'", make<kind::break_>{}>,
    lrk::rule<"statement -> branches ('else' block)? 'end'", extend{}>,
    lrk::rule<"statement -> 'while' condition 'do' block 'end'", make<kind::while_>{}>,
    lrk::rule<"statement -> 'repeat' block 'until' expr", make_repeat>,
    lrk::rule<"statement -> 'for' counter '=' range 'do' block 'end'", make<kind::numeric_for>{}>,
    lrk::rule<"statement -> 'for' names 'in' exprs 'do' block 'end'", make<kind::generic_for>{}>,

    lrk::rule<"branches -> 'if' condition 'then' block", make<kind::if_>{}>,
    lrk::rule<"branches -> branches 'elseif' condition 'then' block", extend{}>,
    lrk::rule<"condition -> expr">,
    lrk::rule<"counter -> name", make<kind::list>{}>,
    lrk::rule<"range -> expr ',' expr (',' expr)?", make<kind::list>{}>,
    lrk::rule<"names -> name % ','", make<kind::list>{}>,
    lrk::rule<"variables -> variable % ','", make<kind::list>{}>,
    lrk::rule<"exprs -> expr % ','", make<kind::list>{}>,
    lrk::rule<"locals -> local % ','", make<kind::list>{}>,
    lrk::rule<"local -> name ('<' name '>')?", make<kind::variable>{}>,
    lrk::rule<"function_name -> dotted_name">,
    lrk::rule<"function_name -> dotted_name ':' name", make<kind::method_name>{}>,
    lrk::rule<"dotted_name -> name">,
    lrk::rule<"dotted_name -> dotted_name '.' name", make<kind::member>{}>>;

using expressions = lrk::grammar<
    lrk::rule<"expr -> NUMERAL | STRING | LONG_STRING | vararg | table | 'function' function"
              " | prefix %prec COMPLETE | call %prec COMPLETE">,
    lrk::rule<"expr -> 'nil' | 'false' | 'true'", make<kind::constant, 0>{}>,
    lrk::rule<"expr -> expr ('or' | 'and' | '<' | '>' | '<=' | '>=' | '~=' | '==' | '|' | '~' | '&' | '<<' | '>>'"
              " | '..' | '+' | '-' | '*' | '/' | '//' | '%' | '^') expr", make<kind::operation, 1>{}>,
    lrk::rule<"expr -> ('not' | '#' | '-' | '~') expr %prec UNARY", make<kind::operation, 0>{}>,
    lrk::rule<"vararg -> '...'", make<kind::vararg, 0>{}>,
    // A repair inserts no token whose value is a pointer, and it should be able to insert a name.
    lrk::rule<"name -> ~NAME", make<kind::name, 0>{}>,

    lrk::rule<"prefix -> variable">,
    lrk::rule<"prefix -> '(' expr ')'", make<kind::parentheses>{}>,
    lrk::rule<"variable -> name">,
    lrk::rule<"variable -> (prefix | call) '[' expr ']'", make<kind::index>{}>,
    lrk::rule<"variable -> (prefix | call) '.' name", make<kind::member>{}>,
    lrk::rule<"call -> (prefix | call) arguments", make<kind::call>{}>,
    lrk::rule<"call -> (prefix | call) ':' name arguments", make<kind::method_call>{}>,
    lrk::rule<"arguments -> '(' (expr % ',')? ')' | table | STRING | LONG_STRING", make<kind::list>{}>,

    lrk::rule<"function -> '(' parameters ')' block 'end'", make<kind::function>{}>,
    lrk::rule<"parameters -> vararg? | name % ',' (',' vararg)?", make<kind::list>{}>,

    lrk::rule<"table -> '{' (field %% (',' | ';'))? '}'", make<kind::table>{}>,
    lrk::rule<"field -> expr">,
    lrk::rule<"field -> '[' expr ']' '=' expr", make<kind::keyed_field>{}>,
    lrk::rule<"field -> name '=' expr", make<kind::named_field>{}>>;
// clang-format on

struct grammar : lrk::grammar<lrk::repair, lrk::max_depth<2000>, lrk::type<"expr", node*>,
                              lrk::type<"statements", node*>, tokens, levels, statements, expressions> {};

// What a grammar cannot say ------------------------------------------------------------------------------

/// Walks a tree that has no syntax errors, and follows its scopes.
class checker {
public:
  static std::vector<lrk::fail> check(const node& chunk) {
    checker walk;
    walk.functions_.emplace_back().takes_varargs = true;
    walk.open_scope(false);
    walk.then({{&checker::visit, &chunk}, {&checker::leave_function, &chunk}});
    while (!walk.agenda_.empty()) {
      const task next = walk.agenda_.back();
      walk.agenda_.pop_back();
      (walk.*next.step)(*next.subject);
    }
    return std::move(walk.problems_);
  }

private:
  static constexpr int most_locals = 200;

  struct task {
    void (checker::*step)(const node&);
    const node* subject;
  };
  struct variable {
    std::string_view name;
    bool read_only = false;
  };
  struct jump {
    lrk::span where;
    std::size_t locals; ///< How many are in scope at it.
  };
  struct scope {
    std::size_t outer_locals;
    bool in_loop;
    std::size_t last_labels = std::string_view::npos; ///< From this offset on, the block has only labels.
    std::vector<std::string_view> labels{};
    std::multimap<std::string_view, jump> forward_jumps{};
  };
  struct function {
    std::size_t outer_locals = 0;
    bool takes_varargs = false;
    std::vector<scope> scopes;
    std::set<std::string_view> labels; ///< Those of all its open scopes.
  };

  std::vector<task> agenda_; ///< In place of the call stack.
  std::vector<function> functions_;
  std::vector<variable> locals_;
  std::vector<lrk::fail> problems_;

  /// Has these tasks done next, in this order.
  void then(std::initializer_list<task> tasks) {
    agenda_.insert(agenda_.end(), std::rbegin(tasks), std::rend(tasks));
  }
  template <class... Pieces>
  void complain(lrk::span where, const Pieces&... pieces) {
    problems_.push_back(lrk::fail(pieces...).at(where));
  }
  scope& innermost() { return functions_.back().scopes.back(); }

  void visit(const node& here) {
    const nodes& part = here.children;
    switch (here.what) {
    case kind::block:
      open_scope(false);
      for (auto last = part.rbegin(); last != part.rend() && (*last)->what == kind::label; ++last)
        innermost().last_labels = (*last)->where.begin;
      then({{&checker::leave_scope, &here}});
      break;
    case kind::while_:
    case kind::repeat:
      open_scope(true);
      then({{&checker::leave_scope, &here}});
      break;
    case kind::numeric_for:
    case kind::generic_for: return then({{&checker::visit, part[1]}, {&checker::enter_for, &here}});
    case kind::local: then({{&checker::declare_locals, part[0]}}); break;
    case kind::local_function: declare(*part[0]); break;
    case kind::function_statement:
      check_target(*part[0]);
      return enter_function(*part[1], part[0]->what == kind::method_name);
    case kind::function: return enter_function(here, false);
    case kind::assign:
      for (const node* target : part[0]->children) check_target(*target);
      break;
    case kind::label: return place_label(*part[0]);
    case kind::goto_:
      if (!functions_.back().labels.contains(part[0]->spelling))
        innermost().forward_jumps.emplace(part[0]->spelling, jump{here.where, locals_.size()});
      break;
    case kind::break_:
      if (!innermost().in_loop) complain(here.where, "break outside a loop");
      break;
    case kind::vararg:
      if (!functions_.back().takes_varargs) complain(here.where, "'...' outside a vararg function");
      break;
    case kind::string: return check_escapes(here);
    default: break;
    }
    for (auto child = part.rbegin(); child != part.rend(); ++child) then({{&checker::visit, *child}});
  }

  void open_scope(bool loop) {
    std::vector<scope>& scopes = functions_.back().scopes;
    scopes.push_back({locals_.size(), loop || (!scopes.empty() && scopes.back().in_loop)});
  }

  void leave_scope(const node&) {
    scope left = std::move(innermost());
    functions_.back().scopes.pop_back();
    locals_.resize(left.outer_locals);
    for (const std::string_view label : left.labels) functions_.back().labels.erase(label);
    for (auto& [label, pending] : left.forward_jumps) pending.locals = left.outer_locals;
    innermost().forward_jumps.merge(left.forward_jumps);
  }

  void enter_for(const node& loop) {
    open_scope(true);
    locals_.resize(locals_.size() + (loop.what == kind::numeric_for ? 3 : 4)); // Lua's hidden loop state.
    for (const node* name : loop.children[0]->children) declare(*name);
    then({{&checker::visit, loop.children[2]}, {&checker::leave_scope, &loop}});
  }

  void enter_function(const node& body, bool method) {
    functions_.emplace_back().outer_locals = locals_.size();
    open_scope(false);
    if (method) locals_.push_back({"self"});
    for (const node* parameter : body.children[0]->children) {
      if (parameter->what == kind::vararg)
        functions_.back().takes_varargs = true;
      else
        declare(*parameter);
    }
    then({{&checker::visit, body.children[1]}, {&checker::leave_function, &body}});
  }

  void leave_function(const node&) {
    for (const auto& [label, pending] : innermost().forward_jumps)
      complain(pending.where, "no visible label '", label, "' for goto");
    locals_.resize(functions_.back().outer_locals);
    functions_.pop_back();
  }

  void declare(const node& name, bool read_only = false) {
    if (locals_.size() - functions_.back().outer_locals >= most_locals)
      return complain(name.where, "more than ", most_locals, " local variables in a function");
    locals_.push_back({name.spelling, read_only});
  }

  void declare_locals(const node& list) {
    bool closes = false;
    for (const node* local : list.children) {
      declare(*local->children[0], local->children.size() == 2);
      if (local->children.size() == 1) continue;
      const node& attribute = *local->children[1];
      if (attribute.spelling != "const" && attribute.spelling != "close")
        complain(attribute.where, "unknown attribute '", attribute.spelling, "'; expected const or close");
      else if (attribute.spelling == "close" && std::exchange(closes, true))
        complain(attribute.where, "a second to-be-closed variable in one list");
    }
  }

  void check_target(const node& target) {
    if (target.what != kind::name) return;
    const auto found = std::find_if(locals_.rbegin(), locals_.rend(),
                                    [&](const variable& local) { return local.name == target.spelling; });
    if (found != locals_.rend() && found->read_only)
      complain(target.where, "assignment to the const variable '", target.spelling, "'");
  }

  /// A local's scope ends before any labels that end its block (manual, 3.5).
  void place_label(const node& name) {
    if (!functions_.back().labels.insert(name.spelling).second)
      return complain(name.where, "the label '", name.spelling, "' is already defined");
    scope& block = innermost();
    block.labels.push_back(name.spelling);
    const auto [first, last] = block.forward_jumps.equal_range(name.spelling);
    for (auto pending = first; pending != last; ++pending)
      if (const jump& from = pending->second;
          name.where.begin < block.last_labels && from.locals < locals_.size())
        complain(from.where, "goto jumps into the scope of the local '", locals_[from.locals].name, "'");
    block.forward_jumps.erase(first, last);
  }

  /// Whether `rest`, which follows a backslash and ends with the closing quote, begins with an escape.
  static bool is_escape(std::string_view rest) {
    std::uint32_t code = 0;
    // The length of the number that `digits` begins with; 0 if there is none or it is too large.
    const auto read = [&code](std::string_view digits, int base) {
      const auto [stop, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), code, base);
      return problem == std::errc() ? static_cast<std::size_t>(stop - digits.data()) : 0;
    };
    if (rest[0] == 'x') return read(rest.substr(1, 2), 16) == 2;
    if (rest.starts_with("u{")) {
      const std::size_t length = read(rest.substr(2), 16);
      return length != 0 && rest[2 + length] == '}' && code <= 0x7FFFFFFF;
    }
    if (read(rest.substr(0, 3), 10) != 0) return code <= 255;
    return std::string_view("abfnrtvz\\\"'\r\n").find(rest[0]) != std::string_view::npos;
  }

  void check_escapes(const node& string) {
    const std::string_view text = string.spelling;
    for (std::size_t at = text.find('\\'); at != std::string_view::npos; at = text.find('\\', at + 2))
      if (!is_escape(text.substr(at + 1)))
        complain({string.where.begin + at, string.where.begin + at + 2}, "invalid escape sequence");
  }
};

// The program --------------------------------------------------------------------------------------------

/// The tree as an S-expression, with a line for each of the chunk's statements.
std::string to_text(const node& chunk) {
  std::string out;
  for (const node* statement : chunk.children) {
    for (std::vector<const node*> pending{statement}; !pending.empty();) {
      const node* const next = pending.back(); // Null stands for a closing parenthesis.
      pending.pop_back();
      if (next != nullptr && next != statement) out += ' ';
      if (next == nullptr) {
        out += ')';
      } else if (next->children.empty() && !next->spelling.empty()) {
        out += next->spelling;
      } else {
        out += '(';
        out += next->spelling.empty() ? kind_names[static_cast<int>(next->what)] : next->spelling;
        pending.push_back(nullptr);
        pending.insert(pending.end(), next->children.rbegin(), next->children.rend());
      }
    }
    out += '\n';
  }
  return out;
}

struct reading {
  const node* chunk = nullptr; ///< Null if there are errors.
  std::string errors;
};

/// Reads `out.text` into `out`.
reading read(tree& out, std::string_view file_name) {
  constexpr std::size_t most_shown = 20;
  std::string errors;
  std::size_t count = 0;
  const auto show = [&](const auto& problem) {
    if (++count <= most_shown) errors += lrk::to_string(problem, out.text, file_name);
  };
  const auto parsed = lrk::parse<grammar>(out.text, out);
  for (const lrk::error& problem : parsed.errors()) show(problem);
  count = parsed.error_count();
  if (parsed) {
    std::vector<lrk::fail> problems = checker::check(**parsed);
    std::sort(problems.begin(), problems.end(),
              [](const lrk::fail& a, const lrk::fail& b) { return a.where.begin < b.where.begin; });
    for (const lrk::fail& problem : problems) show(problem);
  }
  if (count > most_shown) errors += "and " + std::to_string(count - most_shown) + " more errors\n";
  return {count == 0 ? *parsed : nullptr, errors};
}

/// Lua ignores a first line that begins with `#`. Blanking it keeps every position.
std::string without_shebang(std::string text) {
  if (text.starts_with('#')) std::fill(text.begin(), std::find(text.begin(), text.end(), '\n'), ' ');
  return text;
}

} // namespace
} // namespace lua

int main(int argc, char** argv) {
  const bool wants_tree = argc > 1 && argv[1] == std::string_view("--tree");
  if (argc != (wants_tree ? 3 : 2)) {
    std::fputs("Usage: lua [--tree] FILE\n", stderr);
    return 2;
  }
  const char* const path = argv[argc - 1];
  const lrk::file_text file = lrk::read_file(path);
  if (!file) {
    std::fprintf(stderr, "%s: error: %s\n", path, file.error().c_str());
    return 1;
  }
  const std::string text = lua::without_shebang(*file);
  lua::tree tree{text, {}};
  const lua::reading result = lua::read(tree, path);
  if (result.chunk == nullptr) {
    std::fputs(result.errors.c_str(), stderr);
    return 1;
  }
  if (wants_tree) {
    const std::string shown = lua::to_text(*result.chunk);
    std::fwrite(shown.data(), 1, shown.size(), stdout);
    return 0;
  }
  std::size_t statements = 0, functions = 0;
  for (const lua::node& each : tree.all) {
    if (each.what == lua::kind::block) statements += each.children.size();
    if (each.what == lua::kind::repeat) --statements; // Its block holds the condition too.
    if (each.what == lua::kind::function) ++functions;
  }
  std::printf("%s: statements %zu, functions %zu, nodes %zu\n", path, statements, functions, tree.all.size());
  return 0;
}
