// JSON for Bison. The source that includes the parser defines `lexer` and `next_token`.
%define api.pure full
%define api.token.raw
%define api.token.prefix {TOKEN_}
%define api.value.type union
%param {lexer& in}
%parse-param {sink& out}
%expect 0

%code {
int next_token(lexer& in, sink::lexeme& text);
// Every token with a value has the same type, so any of their members of the union will do.
int yylex(YYSTYPE* value, lexer& in) { return next_token(in, value->TOKEN_STRING); }
void yyerror(lexer&, sink&, const char*) {}
}

%token <sink::lexeme> STRING NUMBER
%token TRUE "true" FALSE "false" NULL "null" COMMA "," COLON ":" INVALID
%token OPEN_ARRAY "[" CLOSE_ARRAY "]" OPEN_OBJECT "{" CLOSE_OBJECT "}"
%nterm <sink::value> value

%%

text: value { out.push($1); };

value:
  STRING           { $$ = out.string($1); }
| NUMBER           { $$ = out.number($1); }
| "true"           { $$ = out.boolean(true); }
| "false"          { $$ = out.boolean(false); }
| "null"           { $$ = out.null(); }
| "[" "]"          { out.open(); $$ = out.close_array(); }
| "[" elements "]" { $$ = out.close_array(); }
| "{" "}"          { out.open(); $$ = out.close_object(); }
| "{" members "}"  { $$ = out.close_object(); }
;

elements:
  value              { out.open(); out.push($1); }
| elements "," value { out.push($3); }
;

members:
  STRING ":" value             { out.open(); out.push(out.string($1)); out.push($3); }
| members "," STRING ":" value { out.push(out.string($3)); out.push($5); }
;
