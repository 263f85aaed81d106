// The small language for Bison.
%define api.pure full
%define api.token.raw
%define api.token.prefix {TOKEN_}
%define api.value.type {sum}
%param {scanner& in}
%parse-param {sum& program}
%expect 0

%code {
inline int yylex(sum* value, scanner& in);
void yyerror(scanner&, sum&, const char*) {}
}

%token NAME NUMBER INVALID
%token LET "let" IF "if" ELSE "else" WHILE "while" RETURN "return" TRUE "true" FALSE "false"
%token OPEN "(" CLOSE ")" BEGIN "{" END "}" COMMA "," SEMICOLON ";" ASSIGN "="
%token OR "||" AND "&&" EQUAL "==" UNEQUAL "!=" LESS "<" LESS_EQUAL "<=" GREATER ">" GREATER_EQUAL ">="
%token PLUS "+" MINUS "-" STAR "*" SLASH "/" PERCENT "%" NOT "!"

%left "||"
%left "&&"
%left "==" "!="
%left "<" "<=" ">" ">="
%left "+" "-"
%left "*" "/" "%"
%precedence UNARY

%%

program: statements { program = $1; };

statements:
  %empty               { $$ = reduce(rule::no_statements); }
| statements statement { $$ = reduce(rule::statements, $1, $2); }
;

block: "{" statements "}" { $$ = reduce(rule::block, $2); };

statement:
  "let" NAME "=" expr ";"              { $$ = reduce(rule::let, $2, $4); }
| NAME "=" expr ";"                    { $$ = reduce(rule::assign, $1, $3); }
| call ";"                             { $$ = reduce(rule::call_statement, $1); }
| "if" "(" expr ")" block              { $$ = reduce(rule::if_then, $3, $5); }
| "if" "(" expr ")" block "else" block { $$ = reduce(rule::if_else, $3, $5, $7); }
| "while" "(" expr ")" block           { $$ = reduce(rule::while_loop, $3, $5); }
| "return" expr ";"                    { $$ = reduce(rule::return_value, $2); }
;

expr:
  expr "||" expr       { $$ = reduce(rule::logical_or, $1, $3); }
| expr "&&" expr       { $$ = reduce(rule::logical_and, $1, $3); }
| expr "==" expr       { $$ = reduce(rule::equal, $1, $3); }
| expr "!=" expr       { $$ = reduce(rule::unequal, $1, $3); }
| expr "<" expr        { $$ = reduce(rule::less, $1, $3); }
| expr "<=" expr       { $$ = reduce(rule::less_equal, $1, $3); }
| expr ">" expr        { $$ = reduce(rule::greater, $1, $3); }
| expr ">=" expr       { $$ = reduce(rule::greater_equal, $1, $3); }
| expr "+" expr        { $$ = reduce(rule::add, $1, $3); }
| expr "-" expr        { $$ = reduce(rule::subtract, $1, $3); }
| expr "*" expr        { $$ = reduce(rule::multiply, $1, $3); }
| expr "/" expr        { $$ = reduce(rule::divide, $1, $3); }
| expr "%" expr        { $$ = reduce(rule::remainder, $1, $3); }
| "-" expr %prec UNARY { $$ = reduce(rule::negate, $2); }
| "!" expr %prec UNARY { $$ = reduce(rule::logical_not, $2); }
| "(" expr ")"         { $$ = reduce(rule::group, $2); }
| NUMBER               { $$ = reduce(rule::number, $1); }
| NAME                 { $$ = reduce(rule::variable, $1); }
| "true"               { $$ = reduce(rule::true_value); }
| "false"              { $$ = reduce(rule::false_value); }
| call                 { $$ = reduce(rule::call_value, $1); }
;

call:
  NAME "(" ")"           { $$ = reduce(rule::call_without, $1); }
| NAME "(" arguments ")" { $$ = reduce(rule::call_with, $1, $3); }
;

arguments:
  expr               { $$ = reduce(rule::first_argument, $1); }
| arguments "," expr { $$ = reduce(rule::arguments, $1, $3); }
;
