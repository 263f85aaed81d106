// Tools for Go 1.19 on its concrete tree. They work on broken text too, and show its errors.
//
//   go outline FILE           lists the functions, methods and types
//   go lint FILE              finds assignments of a thing to itself, and `else` after `return`
//   go rename FILE OLD NEW    prints the file with a function renamed
#include <algorithm>
#include <iostream>
#include <string>

#include <lrk/file.hpp>
#include <lrk/tree.hpp>
#include <lrk/unicode.hpp>

namespace go {

// clang-format off
/// Written from the language's specification. It lacks `type T[P *C | ~int] int`.
struct grammar : lrk::grammar<lrk::bnf<R"go(
%fragment DEC /[0-9](_?[0-9])*/
%fragment HEX /[0-9a-fA-F](_?[0-9a-fA-F])*/
%fragment EXP /[eE][-+]?{DEC}/
%fragment INT /{DEC}|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX]_?{HEX}/
%fragment FLOAT /{DEC}\.{DEC}?{EXP}?|{DEC}{EXP}|\.{DEC}{EXP}?|0[xX](_?{HEX}(\.{HEX}?)?|\.{HEX})[pP][-+]?{DEC}/
%token IDENT /[\p{L}_][\p{L}\p{Nd}_]*/
%token INT /{INT}/
%token FLOAT /{FLOAT}/
%token IMAG /({INT}|{FLOAT})i/
%token RUNE /'([^'\\\n]|\\[^\n][0-9a-fA-F]*)'/
%token STRING /"([^"\\\n]|\\.)*"|`[^`]*`/
%trivia COMMENT /\/\/[^\r\n]*|\/\*([^*]|\*+[^*\/])*\*+\//
%skip /[ \t\r\n]+/
%terminator ';' IDENT INT FLOAT IMAG RUNE STRING 'break' 'continue' 'fallthrough' 'return' '++' '--' ')' ']' '}'
%hidden expr h_expr primary h_primary statement simple type result non_expr_type
%display IDENT "a name"
%precedence LOW
%left '||'
%left '&&'
%left '==' '!=' '<' '<=' '>' '>='
%left '+' '-' '|' '^'
%left '*' '/' '%' '<<' '>>' '&' '&^'
%precedence UNARY
%precedence '(' '[' '.' '{' ','

source_file -> package_clause ';' (import_decl ';')* ((declaration | func_decl | method_decl) ';')*
package_clause -> 'package' name=IDENT
import_decl -> 'import' (import_spec | '(' (import_spec %% ';')? ')')
import_spec -> name=('.' | IDENT)? path=STRING
declaration -> 'const' (const_spec | '(' (const_spec %% ';')? ')')
  | 'var' (var_spec | '(' (var_spec %% ';')? ')')
  | 'type' (type_spec | '(' (type_spec %% ';')? ')')
const_spec -> names=IDENT % ',' (type=type? '=' values=expr % ',')?
var_spec -> names=IDENT % ',' (type=type ('=' values=expr % ',')? | '=' values=expr % ',')
type_spec -> name=IDENT '=' type=type | name=IDENT decl_type_params? type=type
func_decl -> 'func' name=IDENT type_params? signature body=block?
method_decl -> 'func' receiver=parameters member=IDENT signature body=block?

type_params -> '[' type_param %% ',' ']'
type_param -> IDENT % ',' constraint
constraint -> ('~'? type) % '|'
# `type T[P C] ...` against `type T [N]E`: the first parameter must be told from an expression.
decl_type_params -> '[' first_type_param (',' type_param)* ','? ']' | '[' expr ',' (type_param %% ',')? ']'
first_type_param -> IDENT (',' IDENT)+ constraint
  | IDENT ('~' type | type_name | func_type | struct_type | interface_type | map_type | chan_type) ('|' '~'? type)*
  | primary '[' ']' type ('|' '~'? type)*

type -> type_name | pointer_type | func_type | array_type | struct_type | interface_type | map_type | chan_type
  | recv_chan_type | '(' type ')'
type_name -> IDENT %prec LOW | IDENT '.' member=IDENT %prec LOW | IDENT type_args | IDENT '.' member=IDENT type_args
type_args -> '[' (expr | non_expr_type) ']' | '[' (expr | non_expr_type) ',' ((expr | non_expr_type) %% ',')? ']'
non_expr_type -> func_type %prec LOW | array_type | struct_type | interface_type | map_type | chan_type
  | recv_chan_type | '*' non_expr_type
pointer_type -> '*' type
array_type -> '[' (expr | '...')? ']' type
map_type -> 'map' '[' type ']' type
chan_type -> 'chan' '<-' type | 'chan' (type_name | pointer_type | func_type | array_type | struct_type
  | interface_type | map_type | chan_type | '(' type ')')
recv_chan_type -> '<-' 'chan' type
func_type -> 'func' signature
signature -> parameters %prec LOW | parameters result=result
result -> parameters | type_name | pointer_type | func_type | array_type | struct_type | interface_type
  | map_type | chan_type | recv_chan_type
parameters -> '(' (parameter %% ',')? ')'
parameter -> name=IDENT? '...'? type=type
struct_type -> 'struct' '{' (field %% ';')? '}'
field -> member=IDENT (',' member=IDENT)* type=type tag=STRING? | '*'? type=type_name tag=STRING?
interface_type -> 'interface' '{' ((method_spec | constraint) %% ';')? '}'
method_spec -> member=IDENT signature

# Expressions come twice: in the header of if, for and switch, `T{` opens the block.
expr -> primary %prec LOW | unary<expr> | binary<expr>
h_expr -> h_primary %prec LOW | unary<h_expr> | binary<h_expr>
primary -> IDENT %prec LOW | INT | FLOAT | IMAG | RUNE | STRING | paren | func_lit | conversion | composite_lit
  | named_lit
  | selector<primary> | index<primary> | slice<primary> | assertion<primary> | call<primary>
h_primary -> IDENT | INT | FLOAT | IMAG | RUNE | STRING | paren | func_lit | conversion | composite_lit
  | selector<h_primary> | index<h_primary> | slice<h_primary> | assertion<h_primary> | call<h_primary>
unary<E> -> operator=('+' | '-' | '!' | '^' | '*' | '&' | '<-') operand=E %prec UNARY
binary<E> -> E '||' E | E '&&' E | E '==' E | E '!=' E | E '<' E | E '<=' E | E '>' E | E '>=' E | E '+' E
  | E '-' E | E '|' E | E '^' E
  | E '*' E | E '/' E | E '%' E | E '<<' E | E '>>' E | E '&' E | E '&^' E
selector<P> -> operand=P '.' member=IDENT
index<P> -> operand=P type_args
slice<P> -> P '[' expr? ':' expr? ']' | P '[' expr? ':' expr ':' expr ']'
assertion<P> -> P '.' '(' (type | 'type') ')'
call<P> -> callee=P arguments
arguments -> '(' (values=(expr | non_expr_type) % ',' '...'? ','?)? ')'
paren -> '(' (expr | non_expr_type) ')'
func_lit -> func_type body=block
conversion -> (func_type | array_type | struct_type | interface_type | map_type | chan_type) '(' expr ','? ')'
composite_lit -> (array_type | struct_type | map_type) literal_value
named_lit -> primary literal_value
literal_value -> '{' (element %% ',')? '}'
element -> (key=(expr | literal_value) ':')? value=(expr | literal_value)

block -> '{' statements=statement? (';' statements=statement?)* '}'
statement -> declaration | labeled | simple<expr> | go_stmt | defer_stmt | return_stmt | branch_stmt | block
  | if_stmt | switch_stmt | select_stmt | for_stmt
labeled -> IDENT ':' statement?
simple<E> -> E | E '<-' E | E ('++' | '--') | assignment<E> | short_var<E>
assignment<E> -> left=E % ','
  operator=('=' | '+=' | '-=' | '|=' | '^=' | '*=' | '/=' | '%=' | '<<=' | '>>=' | '&=' | '&^=') right=E % ','
short_var<E> -> left=E % ',' ':=' right=E % ','
go_stmt -> 'go' expr
defer_stmt -> 'defer' expr
return_stmt -> 'return' (expr % ',')?
branch_stmt -> ('break' | 'continue') IDENT? | 'goto' IDENT | 'fallthrough'
if_stmt -> 'if' (init=simple<h_expr>? ';')? condition=h_expr then=block ('else' otherwise=(if_stmt | block))?
switch_stmt -> 'switch' (simple<h_expr>? ';')? simple<h_expr>? '{' case_clause* '}'
case_clause -> ('case' (expr | non_expr_type) % ',' | 'default') ':' statement? (';' statement?)*
select_stmt -> 'select' '{' comm_clause* '}'
comm_clause -> ('case' simple<expr> | 'default') ':' statement? (';' statement?)*
for_stmt -> 'for' (h_expr | simple<h_expr>? ';' h_expr? ';' simple<h_expr>? | range_clause)? body=block
range_clause -> (h_expr % ',' ('=' | ':='))? 'range' h_expr
)go">> {};
// clang-format on

class source_file {
public:
  source_file(std::string_view path, std::string_view text)
      : path_(path), tree_(lrk::concrete_tree<grammar>(text)), lines_(text) {}

  bool show_errors() const {
    for (const lrk::error& problem : tree_.errors()) std::cerr << lrk::to_string(problem, tree_.text(), path_);
    return tree_.errors().empty();
  }

  void outline() const {
    for (const lrk::concrete_node each : tree_.root().children()) {
      if (const auto function = lrk::node_cast<grammar, "func_decl">(each))
        at(each) << "func " << function->get<"name">().text() << '\n';
      if (const auto method = lrk::node_cast<grammar, "method_decl">(each))
        at(each) << "func " << method->get<"receiver">().text() << ' ' << method->get<"member">().text()
                 << '\n';
      if (each.name() == "declaration")
        for (const lrk::concrete_node type : each.children("type_spec"))
          at(type) << "type " << type.field("name")->text() << '\n';
    }
  }

  /// False if it finds anything.
  bool lint() const {
    bool is_clean = true;
    for (const auto assignment : lrk::find_all<grammar, "assignment">(tree_.root()))
      if (assigns_itself(assignment)) {
        at(assignment) << "this assignment changes nothing\n";
        is_clean = false;
      }
    for (const auto branch : lrk::find_all<grammar, "if_stmt">(tree_.root()))
      if (has_needless_else(branch)) {
        at(*branch.get<"otherwise">()) << "the block before ends with return, so this needs no else\n";
        is_clean = false;
      }
    return is_clean;
  }

  /// A local name that hides the function is renamed with it, which changes no meaning since `fresh` is not in
  /// use.
  bool rename(std::string_view old, std::string_view fresh) const {
    const auto functions = lrk::find_all<grammar, "func_decl">(tree_.root());
    const auto names = lrk::find_all<grammar, "IDENT">(tree_.root());
    const lrk::lexeme<> first = *lrk::tokenize<grammar>(fresh).begin();
    if (first.kind != lrk::kind<grammar, "IDENT"> || first.value != fresh)
      return refuse(fresh, " is no identifier");
    if (std::ranges::none_of(functions, [&](auto function) { return function.field("name")->text() == old; }))
      return refuse(old, " is no function of this file");
    if (std::ranges::any_of(names, [&](auto name) { return name.text() == fresh; }))
      return refuse(fresh, " is already in use");

    std::size_t printed = 0;
    for (const lrk::concrete_node name : names)
      if (name.text() == old && !is_in_other_scope(name)) {
        std::cout << tree_.text().substr(printed, name.span().begin - printed) << fresh;
        printed = name.span().end;
      }
    std::cout << tree_.text().substr(printed);
    return true;
  }

private:
  std::string_view path_;
  lrk::concrete_syntax_tree tree_;
  lrk::line_index lines_;

  std::ostream& at(lrk::concrete_node place) const {
    const auto [line, column] = lines_.position_of(place.span().begin, lrk::column_unit::code_point);
    return std::cout << path_ << ':' << line << ':' << column << ": ";
  }
  bool refuse(std::string_view name, std::string_view why) const {
    std::cerr << path_ << ": " << name << why << '\n';
    return false;
  }

  /// A call may have an effect, and so may a receive.
  static bool assigns_itself(lrk::node<grammar, "assignment"> assignment) {
    const auto text = [](lrk::concrete_node side) { return side.text(); };
    return assignment.get<"operator">().text() == "=" &&
           std::ranges::equal(assignment.get<"left">(), assignment.get<"right">(), {}, text, text) &&
           lrk::find_all<grammar, "call">(assignment).empty() &&
           lrk::find_all<grammar, "'<-'">(assignment).empty();
  }

  /// The `else` stays if it may use what the `if` declares, or is one of a chain.
  static bool has_needless_else(lrk::node<grammar, "if_stmt"> branch) {
    const auto statements = branch.get<"then">().fields("statements");
    const auto otherwise = branch.get<"otherwise">();
    return otherwise && otherwise->name() == "block" && !branch.field("init") &&
           branch.parent()->name() != "if_stmt" && !statements.empty() &&
           statements.back().name() == "return_stmt";
  }

  /// Whether it names a member of a type or of a package, or the package itself. A function is never a map's
  /// key.
  static bool is_in_other_scope(lrk::concrete_node name) {
    const auto labels = name.labels();
    return name.parent()->name() == "package_clause" ||
           (!labels.empty() && (labels.front() == "member" || labels.front() == "key"));
  }
};

} // namespace go

int main(int argc, char** argv) {
  const std::string_view command = argc > 1 ? argv[1] : "";
  if (command == "rename" ? argc != 5 : argc != 3 || (command != "outline" && command != "lint")) {
    std::cerr << "usage: go outline FILE | go lint FILE | go rename FILE OLD NEW\n";
    return 2;
  }
  const lrk::file_text text = lrk::read_file(argv[2]);
  if (!text) {
    std::cerr << argv[2] << ": " << text.error() << '\n';
    return 2;
  }
  const go::source_file file(argv[2], *text);
  bool is_good = file.show_errors();
  if (command == "outline") file.outline();
  if (command == "lint") is_good = file.lint() && is_good;
  if (command == "rename") is_good = file.rename(argv[3], argv[4]) && is_good;
  return is_good ? 0 : 1;
}
