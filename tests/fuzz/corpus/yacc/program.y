%define api.pure full
%define api.prefix {p}
%define parse.error verbose
%param {int* count}
%code requires { #include <stdio.h> }
%union { int i; }
%token <i> N 300 "a, b" END 0 // Tokens.
%type <i> s
%destructor { drop($$, @$); } <*> <> N
%initial-action { @$.last_line = $<i>$; }
%%
s[all]: N <i>{ $$ = $N; }[mid] s[rest] { $all = $mid + $[rest] + $<i>-1; if (@1.last_line) return 1; }
  | error '\n' END { yyerrok; break; };
%%
int main(void) { /* The end. */ }
