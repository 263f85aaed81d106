// Lua 5.4's syntax for Bison, after "The Complete Syntax of Lua" in the reference manual. A `prefix` is
// the manual's prefixexp without its calls, which makes the one ambiguity, whether "(" continues an
// expression or starts a statement, a matter of precedence: it continues.
%define api.pure full
%define api.token.raw
%define api.token.prefix {TOKEN_}
%define api.value.type {no_value}
%param {scanner& in}
%expect 0

%code {
inline int yylex(no_value*, scanner& in);
void yyerror(scanner&, const char*) {}
}

%token NAME NUMERAL STRING LONG_STRING INVALID
%token AND "and" BREAK "break" DO "do" ELSE "else" ELSEIF "elseif" END "end" FALSE "false" FOR "for"
%token FUNCTION "function" GOTO "goto" IF "if" IN "in" LOCAL "local" NIL "nil" NOT "not" OR "or"
%token REPEAT "repeat" RETURN "return" THEN "then" TRUE "true" UNTIL "until" WHILE "while"
%token PLUS "+" MINUS "-" STAR "*" SLASH "/" FLOOR_DIVIDE "//" PERCENT "%" CARET "^" HASH "#" AMPERSAND "&"
%token TILDE "~" BAR "|" SHIFT_LEFT "<<" SHIFT_RIGHT ">>" EQUAL "==" UNEQUAL "~=" LESS_EQUAL "<="
%token GREATER_EQUAL ">=" LESS "<" GREATER ">" ASSIGN "=" OPEN "(" CLOSE ")" OPEN_TABLE "{" CLOSE_TABLE "}"
%token OPEN_INDEX "[" CLOSE_INDEX "]" LABEL "::" SEMICOLON ";" COLON ":" COMMA "," DOT "." CONCATENATE ".."
%token ELLIPSIS "..."

%left "or"
%left "and"
%left "<" ">" "<=" ">=" "~=" "=="
%left "|"
%left "~"
%left "&"
%left "<<" ">>"
%right ".."
%left "+" "-"
%left "*" "/" "//" "%"
%precedence UNARY
%right "^"
%precedence COMPLETE
%precedence "("

%%

block: statements | statements return_statement;
statements: %empty | statements statement;
return_statement: "return" | "return" ";" | "return" exprs | "return" exprs ";";
statement:
  ";" | variables "=" exprs | call %prec COMPLETE | "::" NAME "::" | "break" | "goto" NAME
| "do" block "end" | "while" expr "do" block "end" | "repeat" block "until" expr | branches "end"
| branches "else" block "end" | "for" NAME "=" expr "," expr "do" block "end"
| "for" NAME "=" expr "," expr "," expr "do" block "end" | "for" names "in" exprs "do" block "end"
| "function" dotted_name body | "function" dotted_name ":" NAME body | "local" "function" NAME body
| "local" locals | "local" locals "=" exprs;
branches: "if" expr "then" block | branches "elseif" expr "then" block;
locals: NAME attribute | locals "," NAME attribute;
attribute: %empty | "<" NAME ">";
dotted_name: NAME | dotted_name "." NAME;
names: NAME | names "," NAME;
variables: variable | variables "," variable;
exprs: expr | exprs "," expr;
expr:
  "nil" | "false" | "true" | NUMERAL | STRING | LONG_STRING | "..." | "function" body | table
| prefix %prec COMPLETE | call %prec COMPLETE | expr "or" expr | expr "and" expr | expr "<" expr
| expr ">" expr | expr "<=" expr | expr ">=" expr | expr "~=" expr | expr "==" expr | expr "|" expr
| expr "~" expr | expr "&" expr | expr "<<" expr | expr ">>" expr | expr ".." expr | expr "+" expr
| expr "-" expr | expr "*" expr | expr "/" expr | expr "//" expr | expr "%" expr | expr "^" expr
| "not" expr %prec UNARY | "#" expr %prec UNARY | "-" expr %prec UNARY | "~" expr %prec UNARY;
prefix: variable | "(" expr ")";
variable: NAME | prefix "[" expr "]" | prefix "." NAME | call "[" expr "]" | call "." NAME;
call: prefix arguments | prefix ":" NAME arguments | call arguments | call ":" NAME arguments;
arguments: "(" ")" | "(" exprs ")" | table | STRING | LONG_STRING;
body: "(" parameters ")" block "end";
parameters: %empty | names | names "," "..." | "...";
table: "{" "}" | "{" fields "}" | "{" fields "," "}" | "{" fields ";" "}";
fields: field | fields "," field | fields ";" field;
field: "[" expr "]" "=" expr | NAME "=" expr | expr;
