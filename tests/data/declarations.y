/* A name may be a type or a variable, so both kinds of conflict remain; lookaheads pass through empty rules. */
%token NAME
%token STATIC
%token CONST
%token STAR
%token OPEN
%token CLOSE
%token ASSIGN
%token SEMICOLON
%%
unit: item | unit item ;
item: declaration SEMICOLON | expr SEMICOLON ;
declaration: type qualifiers declarator initial | STATIC qualifiers type declarator initial ;
type: NAME ;
qualifiers: %empty | qualifiers CONST ;
declarator: NAME | STAR qualifiers declarator | OPEN declarator CLOSE ;
initial: %empty | ASSIGN expr ;
expr: term | expr STAR term | expr ASSIGN expr ;
term: variable | term OPEN expr CLOSE | OPEN expr CLOSE ;
variable: NAME ;
