/* Every kind of precedence, error rules, and a dangling else that is left in conflict. */
%token NAME
%token NUMBER
%token IF
%token THEN
%token ELSE
%token WHILE
%token DO
%token RETURN
%token ASSIGN
%token OR
%token AND
%token NOT
%token LESS
%token EQUAL
%token PLUS
%token MINUS
%token TIMES
%token POWER
%token OPEN
%token CLOSE
%token BEGIN
%token END
%token COMMA
%token SEMICOLON
%left OR
%left AND
%precedence NOT
%nonassoc LESS EQUAL
%left PLUS MINUS
%left TIMES
%precedence NEGATE
%right POWER
%%
program: %empty | program statement ;
statement: NAME ASSIGN expr SEMICOLON | call SEMICOLON | RETURN result SEMICOLON | error SEMICOLON
  | IF expr THEN statement | IF expr THEN statement ELSE statement
  | WHILE expr DO statement | BEGIN program END ;
result: %empty | expr ;
expr: expr OR expr | expr AND expr | NOT expr | expr LESS expr | expr EQUAL expr
  | expr PLUS expr | expr MINUS expr | expr TIMES expr | MINUS expr %prec NEGATE | expr POWER expr
  | OPEN expr CLOSE | call | NAME | NUMBER ;
call: NAME OPEN CLOSE | NAME OPEN arguments CLOSE ;
arguments: expr | arguments COMMA expr ;
