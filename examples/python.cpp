// Python 3.11, as The Python Language Reference defines it, read into a tree. There is no lexer but the
// declarations. Literals keep their text, and f-strings nest as freely as Python 3.12 lets them.
//
//   python [--tree] FILE...    exits with 0, or says what is wrong and exits with 1; --tree prints the trees
#include <cstdio>
#include <memory_resource>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include <lrk/file.hpp>
#include <lrk/tree.hpp>
#include <lrk/unicode.hpp>

namespace python {
namespace {

/// Kinds are named much as in the module `ast`. A leaf has no kind, and stands for its text.
struct node {
  std::string_view kind;
  lrk::span where;
  node *child = nullptr, *sibling = nullptr;
};
using nodes = std::vector<node*>;
using complaint = std::optional<lrk::fail>;

/// The context of a parse. It owns the nodes.
class tree {
public:
  std::string_view source;
  std::vector<lrk::fail> complaints;

  explicit tree(std::string_view text) : source(text) {}

  /// Lists are spliced in, and a part that is absent leaves no child.
  node* add(std::string_view kind, lrk::span where, const auto&... parts) {
    node* const made = new (memory_.allocate(sizeof(node), alignof(node))) node{kind, where};
    [[maybe_unused]] node** end = &made->child;
    (append(end, parts), ...);
    return made;
  }

private:
  std::pmr::monotonic_buffer_resource memory_;

  static void append(node**& end, node* child) {
    *end = child;
    end = &child->sibling;
  }
  void append(node**& end, std::string_view text) {
    if (text.empty()) return;
    const auto begin = static_cast<std::size_t>(text.data() - source.data());
    append(end, add({}, {begin, begin + text.size()}));
  }
  template <class T>
  void append(node**& end, const std::optional<T>& part) {
    if (part) append(end, *part);
  }
  template <class T>
  void append(node**& end, const std::vector<T>& parts) {
    for (const T& part : parts) append(end, part);
  }
  template <class... Ts>
  void append(node**& end, const std::tuple<Ts...>& parts) {
    std::apply([&](const Ts&... part) { (append(end, part), ...); }, parts);
  }
};

template <complaint (*Check)(const node*)>
node* checked(tree& all, node* made) {
  if (const complaint found = Check(made)) all.complaints.push_back(*found);
  return made;
}

/// The action that makes a node of all the rule's values.
template <lrk::fixed_string Kind, auto... Check>
constexpr auto a = [](tree& all, lrk::locations at, const auto&... parts) {
  node* const made = all.add(Kind.view(), at.rule(), parts...);
  return (checked<Check>(all, made), ..., made);
};

// Targets are parsed as expressions, and arguments and parameters in any order. These check the rest.

lrk::fail refuse(const node* culprit, const auto&... why) { return lrk::fail(why...).at(culprit->where); }

bool is_single_target(const node* target) {
  return target->kind == "Name" || target->kind == "Attribute" || target->kind == "Subscript";
}

const node* bad_target(const node* target, bool may_star) {
  if (target->kind != "Tuple" && target->kind != "List" && (target->kind != "Starred" || !may_star))
    return is_single_target(target) ? nullptr : target;
  for (const node* part = target->child; part != nullptr; part = part->sibling)
    if (const node* bad = bad_target(part, may_star)) return bad;
  return nullptr;
}

complaint assignable(const node* target) {
  if (const node* bad = bad_target(target, true)) return refuse(bad, "cannot assign to this");
  return {};
}

complaint assigns_one(const node* statement) {
  if (!is_single_target(statement->child)) return refuse(statement->child, "this is not a single target");
  return {};
}

complaint assigns_each(const node* statement) {
  for (const node* target = statement->child; target->sibling != nullptr; target = target->sibling)
    if (complaint found = assignable(target)) return found;
  return {};
}

complaint deletes_each(const node* statement) {
  for (const node* target = statement->child; target != nullptr; target = target->sibling)
    if (const node* bad = bad_target(target, false)) return refuse(bad, "cannot delete this");
  return {};
}

complaint arguments_in_order(const node* list) {
  bool has_keyword = false, has_mapping = false;
  for (const node* next = list->child; next != nullptr; next = next->sibling) {
    if (next->kind == "Keyword")
      has_keyword = true;
    else if (next->kind == "Unpacked")
      has_keyword = has_mapping = true;
    else if (next->kind == "Starred" ? has_mapping : has_keyword)
      return refuse(next, "a positional argument follows a keyword argument");
  }
  return {};
}

complaint parameters_in_order(const node* list) {
  bool has_default = false, has_slash = false, has_star = false;
  for (const node* next = list->child; next != nullptr; next = next->sibling) {
    const std::string_view kind = next->kind, after = next->sibling != nullptr ? next->sibling->kind : "";
    const bool is_misplaced = kind == "Slash"      ? has_slash || has_star || next == list->child
                              : kind == "Star"     ? has_star || (after != "Parameter" && after != "Default")
                              : kind == "Starred"  ? has_star
                              : kind == "Unpacked" ? !after.empty()
                                                   : kind == "Parameter" && has_default && !has_star;
    if (is_misplaced) return refuse(next, "this parameter is out of order");
    has_default = has_default || kind == "Default";
    has_slash = has_slash || kind == "Slash";
    has_star = has_star || kind == "Star" || kind == "Starred";
  }
  return {};
}

bool is_plain_name(const tree& all, std::string_view match);

// clang-format off
using lines = lrk::grammar<
    lrk::indentation<"NEWLINE", "INDENT", "DEDENT">,
    lrk::brackets<"(", ")", "[", "]", "{", "}">,
    lrk::skip<R"([ \t\f]+)">,
    lrk::skip<R"(\\(\r\n?|\n))">,
    lrk::trivia<"COMMENT", R"(#[^\r\n]*)">,
    lrk::display<"NEWLINE", "end of line">, lrk::display<"INDENT", "indent">, lrk::display<"DEDENT", "dedent">>;

using words = lrk::grammar<
    lrk::token<"NAME", R"([\p{XID_Start}_]\p{XID_Continue}*)">,
    lrk::soft<"match", "case">,

    lrk::fragment<"DIGITS", R"(\d(_?\d)*)">,
    lrk::fragment<"REAL", R"(({DIGITS}\.{DIGITS}?|\.{DIGITS})(e[-+]?{DIGITS})?|{DIGITS}e[-+]?{DIGITS})">,
    lrk::fragment<"INTEGER", R"([1-9](_?\d)*|0(_?0)*|0x(_?[\da-f])+|0o(_?[0-7])+|0b(_?[01])+)">,
    lrk::token<"NUMBER", "(?i){INTEGER}|{REAL}j?|{DIGITS}j">,

    lrk::fragment<"ESCAPE", R"(\\(\r\n|(?s:.)))">,
    lrk::fragment<"SHORT", R"re('([^'\\\r\n]|{ESCAPE})+'|"([^"\\\r\n]|{ESCAPE})+")re">,
    lrk::fragment<"LONG", R"re('''('{0,2}([^'\\]|{ESCAPE}))*'''|"""("{0,2}([^"\\]|{ESCAPE}))*""")re">,
    lrk::token<"STRING", R"re([rRuU]?({SHORT}|{LONG})|[rRuU]?''(?!')|[rRuU]?""(?!"))re">,
    lrk::token<"BYTES", R"re((?i)(br?|rb)({SHORT}|{LONG})|(br?|rb)''(?!')|(br?|rb)""(?!"))re">>;

/// Each bracket has a mode of its own, so a colon begins a format only at the top of a field.
template <lrk::fixed_string Opener, lrk::fixed_string Closer>
using nest = lrk::grammar<lrk::push_mode<Opener, "main">, lrk::pop_mode<Closer>>;

template <lrk::fixed_string Name, lrk::fixed_string Opener, lrk::fixed_string Closer, class... More>
using f_string = lrk::grammar<lrk::token<Name, Opener>, lrk::push_mode<Name, Name>,
                              lrk::mode<Name, lrk::uses<"text">, lrk::pop_mode<Closer>, More...>>;

using f_strings = lrk::grammar<
    nest<"'('", "')'">, nest<"'['", "']'">, nest<"'{'", "'}'">,
    f_string<"F_SINGLE", "(?i)(fr?|rf)'", R"('\'')">,
    f_string<"F_DOUBLE", R"re((?i)(fr?|rf)")re", R"('"')">,
    f_string<"F_LONG_SINGLE", "(?i)(fr?|rf)'''", R"('\'\'\'')", lrk::token<"BREAK", R"([\r\n]+)">>,
    f_string<"F_LONG_DOUBLE", R"re((?i)(fr?|rf)""")re", R"('"""')", lrk::uses<"BREAK">>,
    lrk::mode<"text",
        lrk::token<"TEXT", R"re(([^{}'"\\\r\n]|\{\{|\}\}|\\(\r\n|[^{}]|N\{[-\w ]+\}))+|['"]|\\(?=[{}]))re">,
        lrk::push_mode<"'{'", "field">>,
    lrk::uses<"':'", "':='">,
    lrk::mode<"field", lrk::uses<"main">, lrk::token<"CONVERSION", "![rsa]">,
        lrk::pop_mode<"':'">, lrk::push_mode<"':'", "format">, lrk::pop_mode<"':='">, lrk::push_mode<"':='", "format">>,
    lrk::mode<"format", lrk::token<"FORMAT", "[^{}]+">, lrk::push_mode<"'{'", "field">, lrk::pop_mode<"'}'">>,
    lrk::never_insert<"F_SINGLE", "F_DOUBLE", "F_LONG_SINGLE", "F_LONG_DOUBLE">,

    lrk::rule<R"re(f_string -> ~(F_SINGLE | F_DOUBLE | F_LONG_SINGLE | F_LONG_DOUBLE) (text | field)*
                               ('\'' | '"' | '\'\'\'' | '"""'))re", a<"JoinedStr">>,
    lrk::rule<"text -> ~TEXT | ~BREAK", a<"Text">>,
    lrk::rule<"field -> '{' values @'='? CONVERSION? format? '}'", a<"FormattedValue">>,
    lrk::rule<"format -> (':' | ':=') (format_text | field)*", a<"Format">>,
    lrk::rule<"format_text -> ~FORMAT", a<"Text">>>;

using expressions = lrk::grammar<
    lrk::left<"or">, lrk::left<"and">, lrk::precedence<"not">,
    lrk::left<"|">, lrk::left<"^">, lrk::left<"&">, lrk::left<"<<", ">>">, lrk::left<"+", "-">,
    lrk::left<"*", "@", "/", "//", "%">, lrk::precedence<"SIGN">, lrk::right<"**">,

    lrk::rule<"tuple<X> -> X">,
    lrk::rule<"tuple<X> -> (X ',')+ X?", a<"Tuple">>,
    lrk::rule<"values -> tuple<(expression | starred)> | yield">,
    lrk::rule<"yield -> 'yield' tuple<(expression | starred)>?", a<"Yield">>,
    lrk::rule<"yield -> 'yield' 'from' expression", a<"YieldFrom">>,
    lrk::rule<"element -> named | starred">,
    lrk::rule<"starred -> '*' operand", a<"Starred">>,
    lrk::rule<"named -> expression">,
    lrk::rule<"named -> NAME ':=' expression", a<"NamedExpr">>,

    lrk::rule<"expression -> condition">,
    lrk::rule<"expression -> condition 'if' condition 'else' expression", a<"IfExp">>,
    lrk::rule<"expression -> 'lambda' parameters<name, name> ':' expression", a<"Lambda">>,
    lrk::rule<"condition -> condition @'or' condition %prec 'or' | condition @'and' condition %prec 'and'", a<"BoolOp">>,
    lrk::rule<"condition -> @'not' condition %prec 'not'", a<"UnaryOp">>,
    lrk::rule<"condition -> operand @comparison operand (@comparison operand)*", a<"Compare">>,
    lrk::rule<"comparison -> '<' | '>' | '==' | '>=' | '<=' | '!=' | 'in' | 'not' 'in' | 'is' | 'is' 'not'">,
    lrk::rule<"condition -> operand">,
    lrk::rule<R"(operand -> operand @'|' operand | operand @'^' operand | operand @'&' operand
                          | operand @('<<' | '>>') operand %prec '<<' | operand @('+' | '-') operand %prec '+'
                          | operand @('*' | '@' | '/' | '//' | '%') operand %prec '*' | operand @'**' operand)", a<"BinOp">>,
    lrk::rule<"operand -> @('+' | '-' | '~') operand %prec SIGN", a<"UnaryOp">>,
    lrk::rule<"operand -> 'await' primary", a<"Await">>,
    lrk::rule<"operand -> primary">,

    lrk::rule<"primary -> name | constant | strings | '(' named ')' | '(' yield ')' | generator">,
    lrk::rule<"primary -> primary '.' NAME", a<"Attribute">>,
    lrk::rule<"primary -> primary '[' tuple<(slice | named | spread)> ']'", a<"Subscript">>,
    lrk::rule<"primary -> primary arguments<argument> | primary generator", a<"Call">>,
    lrk::rule<"primary -> '(' ')' | '(' (element ',')+ element? ')'", a<"Tuple">>,
    lrk::rule<"primary -> '[' (element %% ',')? ']'", a<"List">>,
    lrk::rule<"primary -> '{' element %% ',' '}'", a<"Set">>,
    lrk::rule<"primary -> '{' (pair %% ',')? '}'", a<"Dict">>,
    lrk::rule<"primary -> '[' named loop+ ']'", a<"ListComp">>,
    lrk::rule<"primary -> '{' named loop+ '}'", a<"SetComp">>,
    lrk::rule<"primary -> '{' expression ':' expression loop+ '}'", a<"DictComp">>,
    lrk::rule<"generator -> '(' named loop+ ')'", a<"GeneratorExp">>,
    lrk::rule<"loop -> @'async'? 'for' targets 'in' condition ('if' condition)*", a<"Comprehension">>,
    lrk::rule<"targets -> tuple<(operand | starred)>", checked<assignable>>,
    lrk::rule<"pair -> expression ':' expression", a<"Pair">>,
    lrk::rule<"pair -> '**' operand", a<"Unpacked">>,
    lrk::rule<"slice -> expression? @':' expression? (@':' expression?)?", a<"Slice">>,
    lrk::rule<"name -> ~NAME", a<"Name">>,
    lrk::rule<"constant -> ~NUMBER | 'None' | 'True' | 'False' | '...'", a<"Constant">>,
    lrk::rule<"strings -> string | f_string">,
    lrk::rule<"strings -> (string | f_string) (string | f_string)+ | BYTES+", a<"Strings">>,
    lrk::rule<"string -> ~STRING", a<"Constant">>,

    lrk::rule<"arguments<X> -> '(' (X %% ',')? ')'", a<"Arguments", arguments_in_order>>,
    lrk::rule<"argument -> named | spread">,
    lrk::rule<"argument -> NAME '=' expression", a<"Keyword">>,
    lrk::rule<"argument -> '**' expression", a<"Unpacked">>,
    lrk::rule<"spread -> '*' expression", a<"Starred">>,

    lrk::rule<"parameters<P, S> -> (parameter<P, S> %% ',')?", a<"Parameters", parameters_in_order>>,
    lrk::rule<"parameter<P, S> -> P", a<"Parameter">>,
    lrk::rule<"parameter<P, S> -> P '=' expression", a<"Default">>,
    lrk::rule<"parameter<P, S> -> '/'", a<"Slash">>,
    lrk::rule<"parameter<P, S> -> '*'", a<"Star">>,
    lrk::rule<"parameter<P, S> -> '*' S", a<"Starred">>,
    lrk::rule<"parameter<P, S> -> '**' P", a<"Unpacked">>,
    lrk::rule<"typed<T> -> name">,
    lrk::rule<"typed<T> -> name ':' T", a<"Annotated">>>;

using patterns = lrk::grammar<
    lrk::rule<"pattern -> choice">,
    lrk::rule<"pattern -> choice 'as' NAME", a<"MatchAs">>,
    lrk::rule<"choice -> closed">,
    lrk::rule<"choice -> closed ('|' closed)+", a<"MatchOr">>,
    lrk::rule<"closed -> key | '(' pattern ')'">,
    lrk::rule<"closed -> '(' ')' | '(' (item ',')+ item? ')' | '[' (item %% ',')? ']'", a<"MatchSequence">>,
    lrk::rule<"closed -> '{' (entry %% ',')? '}'", a<"MatchMapping">>,
    lrk::rule<"closed -> dotted arguments<attribute>", a<"MatchClass">>,
    lrk::rule<"key -> dotted | strings">,
    lrk::rule<"key -> '-'? ~NUMBER (('+' | '-') ~NUMBER)? | 'None' | 'True' | 'False'",
              [](tree& all, lrk::locations at, auto...) { return all.add("Constant", at.rule()); }>,
    lrk::rule<"item -> pattern">,
    lrk::rule<"item -> '*' NAME", a<"MatchStar">>,
    lrk::rule<"entry -> key ':' pattern", a<"Pair">>,
    lrk::rule<"entry -> '**' NAME", a<"Unpacked">>,
    lrk::rule<"attribute -> pattern">,
    lrk::rule<"attribute -> NAME '=' pattern", a<"Keyword">>>;

using statements = lrk::grammar<
    lrk::rule<"module -> statement*", a<"Module">>,
    lrk::rule<"block -> ':' line | ':' NEWLINE INDENT statement+ DEDENT", a<"Block">>,
    lrk::rule<"statement -> line | compound">,
    lrk::rule<"line -> simple ';'? NEWLINE", [](node* only, bool) { return only; }>,
    lrk::rule<"line -> simple (';' simple)+ ~';'? NEWLINE", a<"Line">>,

    lrk::rule<"simple -> values", a<"Expr">>,
    lrk::rule<"simple -> values '=' values ('=' values)*", a<"Assign", assigns_each>>,
    lrk::rule<"simple -> expression ':' expression ('=' values)?", a<"AnnAssign", assigns_one>>,
    lrk::rule<"simple -> expression @update values", a<"AugAssign", assigns_one>>,
    lrk::rule<"update -> '+=' | '-=' | '*=' | '@=' | '/=' | '//=' | '%=' | '**=' | '&=' | '|=' | '^=' | '<<=' | '>>='">,
    lrk::rule<"simple -> 'del' operand %% ','", a<"Delete", deletes_each>>,
    lrk::rule<"simple -> 'return' tuple<(expression | starred)>?", a<"Return">>,
    lrk::rule<"simple -> 'raise' (expression ('from' expression)?)?", a<"Raise">>,
    lrk::rule<"simple -> 'assert' expression (',' expression)?", a<"Assert">>,
    lrk::rule<"simple -> 'global' NAME % ','", a<"Global">>,
    lrk::rule<"simple -> 'nonlocal' NAME % ','", a<"Nonlocal">>,
    lrk::rule<"simple -> 'pass'", a<"Pass">>,
    lrk::rule<"simple -> 'break'", a<"Break">>,
    lrk::rule<"simple -> 'continue'", a<"Continue">>,
    lrk::rule<"simple -> 'import' alias<dotted> % ','", a<"Import">>,
    lrk::rule<"simple -> 'from' @origin 'import' (alias<name> % ',' | '(' alias<name> %% ',' ')')", a<"ImportFrom">>,
    lrk::rule<"simple -> 'from' @origin 'import' @'*'", a<"ImportFrom">>,
    lrk::rule<"origin -> ('.' | '...')* ~dotted | ('.' | '...')+">,
    lrk::rule<"alias<X> -> X ('as' NAME)?", a<"Alias">>,
    lrk::rule<"dotted -> name">,
    lrk::rule<"dotted -> dotted '.' NAME", a<"Attribute">>,

    lrk::rule<"compound -> 'if' named block ('elif' named block)* else?", a<"If">>,
    lrk::rule<"compound -> 'while' named block else?", a<"While">>,
    lrk::rule<"compound -> @'async'? 'for' targets 'in' tuple<(expression | starred)> block else?", a<"For">>,
    lrk::rule<"compound -> 'try' block handler+ else? finally? | 'try' block finally", a<"Try">>,
    lrk::rule<"compound -> 'try' block group_handler+ else? finally?", a<"TryStar">>,
    lrk::rule<"compound -> @'async'? 'with' resource % ',' block", a<"With">>,
    lrk::rule<"compound -> @'async'? 'with' '(' (element ',')* bound (',' resource)* ~','? ')' block", a<"With">>,
    lrk::rule<"compound -> 'match' tuple<element> ':' NEWLINE INDENT case+ DEDENT", a<"Match">>,
    lrk::rule<"compound -> decorator* 'class' NAME arguments<argument>? block", a<"ClassDef">>,
    lrk::rule<R"(compound -> decorator* @'async'? 'def' NAME
                             '(' parameters<typed<expression>, typed<(expression | starred)>> ')'
                             ('->' expression)? block)", a<"FunctionDef">>,
    lrk::rule<"else -> 'else' block", a<"Else">>,
    lrk::rule<"finally -> 'finally' block", a<"Finally">>,
    lrk::rule<"handler -> 'except' (expression ('as' NAME)?)? block", a<"ExceptHandler">>,
    lrk::rule<"group_handler -> 'except' '*' expression ('as' NAME)? block", a<"ExceptHandler">>,
    lrk::rule<"resource -> expression | bound">,
    lrk::rule<"bound -> expression 'as' target", a<"WithItem">>,
    lrk::rule<"target -> operand | starred", checked<assignable>>,
    lrk::rule<"case -> 'case' tuple<item> ('if' named)? block", a<"Case">>,
    lrk::rule<"decorator -> '@' named NEWLINE", a<"Decorator">>>;

using syntax = lrk::grammar<statements, expressions, patterns, lines, words, f_strings>;

struct grammar : lrk::grammar<syntax, lrk::repair, lrk::refine<"NAME", "'match'", is_plain_name>,
                              lrk::max_depth<5000>> {}; // Checking a target recurses.
// clang-format on

/// `match (x)` could begin a call. It begins a match statement if its logical line ends in a colon.
bool is_plain_name(const tree& all, std::string_view match) {
  int last = 0;
  for (const auto& token :
       lrk::tokenize<grammar>(all.source.substr(static_cast<std::size_t>(match.data() - all.source.data())))) {
    if (token.kind == lrk::kind<grammar, "NEWLINE"> || token.kind == lrk::no_token) break;
    last = token.kind;
  }
  return last != lrk::kind<grammar, "':'">;
}

auto parse(tree& all) { return lrk::parse<grammar>(all.source, all); }

/// As `(Assign (Name x) (Constant 1))`. A tree may be as deep as a sum is long, so this does not recurse.
std::string to_string(const tree& all, const node* root) {
  std::string text;
  std::vector<const node*> open;
  for (const node* next = root; next != nullptr || !open.empty();) {
    if (next == nullptr) {
      text += ')';
      next = open.back()->sibling;
      open.pop_back();
      continue;
    }
    if (next != root) text += open.size() == 1 ? '\n' : ' ';
    if (!next->kind.empty()) text.append("(").append(next->kind).append(next->child == nullptr ? " " : "");
    if (next->child == nullptr) text += all.source.substr(next->where.begin, next->where.size());
    if (!next->kind.empty()) open.push_back(next);
    next = next->kind.empty() ? next->sibling : next->child;
  }
  return text;
}

/// Says what is wrong with a file, if anything is.
bool check(const char* path, bool prints) {
  const lrk::file_text text = lrk::read_file(path);
  if (!text) {
    std::fprintf(stderr, "%s: %s\n", path, text.error().c_str());
    return false;
  }
  tree all(*text);
  const auto root = parse(all);
  for (const lrk::error& problem : root.errors())
    std::fputs(lrk::to_string(problem, *text, path).c_str(), stderr);
  if (!root) return false;
  for (const lrk::fail& problem : all.complaints)
    std::fputs(lrk::to_string(problem, *text, path).c_str(), stderr);
  if (all.complaints.empty() && prints) std::puts(to_string(all, *root).c_str());
  return all.complaints.empty();
}

} // namespace
} // namespace python

int main(int argc, char** argv) {
  const bool prints = argc > 1 && std::string_view(argv[1]) == "--tree";
  if (argc == (prints ? 2 : 1)) {
    std::fputs("usage: python [--tree] FILE...\n", stderr);
    return 2;
  }
  bool is_sound = true;
  for (int i = prints ? 2 : 1; i < argc; ++i) is_sound = python::check(argv[i], prints) && is_sound;
  return is_sound ? 0 : 1;
}
