// The grammar of Go 1.19, which go.cpp and language_server.cpp share.
#pragma once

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

} // namespace go
