/* JSON's tokens for flex. Strings must be well-formed UTF-8. */
%option noyywrap nounput noinput nounistd nodefault batch never-interactive

%{
#define YY_DECL int next_token(lexer&, sink::lexeme& text)
%}

TAIL      [\x80-\xBF]
TWO       [\xC2-\xDF]{TAIL}
THREE     (\xE0[\xA0-\xBF]|[\xE1-\xEC\xEE\xEF]{TAIL}|\xED[\x80-\x9F]){TAIL}
FOUR      (\xF0[\x90-\xBF]|[\xF1-\xF3]{TAIL}|\xF4[\x80-\x8F]){TAIL}{TAIL}
ESCAPE    \\(["\\/bfnrt]|u[0-9a-fA-F]{4})
STRING    \"([\x20\x21\x23-\x5B\x5D-\x7F]|{ESCAPE}|{TWO}|{THREE}|{FOUR})*\"
NUMBER    -?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?

%%

[ \t\r\n]+ {}
{STRING}   { text = std::string_view(yytext, yyleng); return TOKEN_STRING; }
{NUMBER}   { text = std::string_view(yytext, yyleng); return TOKEN_NUMBER; }
"true"     { return TOKEN_TRUE; }
"false"    { return TOKEN_FALSE; }
"null"     { return TOKEN_NULL; }
","        { return TOKEN_COMMA; }
":"        { return TOKEN_COLON; }
"["        { return TOKEN_OPEN_ARRAY; }
"]"        { return TOKEN_CLOSE_ARRAY; }
"{"        { return TOKEN_OPEN_OBJECT; }
"}"        { return TOKEN_CLOSE_OBJECT; }
.|\n       { return TOKEN_INVALID; }
