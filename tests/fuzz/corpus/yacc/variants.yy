// typed
%language "c++"
%define api.value.type variant
%parse-param {int& total}
%token <int> N
%nterm <long> s
%%
s: N | s ',' N { if ($3 == 0) YYERROR; $$ = total += $1 + @2.end; };
