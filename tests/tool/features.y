/* Every form of the yacc notation that the reader knows. %% in a comment is nothing. */
%{
static const char *closer = "%}"; /* %} */
%}
%require "3.2"
%define parse.error verbose
%name-prefix="features_"
%pure_parser
%union value { int number; struct { char *text; } name; }
%code requires { enum { BRACE = '}' }; }
%destructor { free ($$); } <*> <>
%token <number> NUMBER 300 "number" HEX 0x200
%token <name> NAME _("name"), dotted.name dashed-name dotted_name
%token END 0 "end of file"
%token UNUSED "never \"used\""
%nterm <number> expr never
%type <std::map<int, decltype(p->x)>> list
%nonassoc "<="
%token AT_MOST "<="
%left '+' "+" '%'
%right '^' IDLE
%precedence NEGATE
%start list
%expect 1
%%
island: NAME island | NAME
list[result]: %empty | list[before] statement '\n' { $result = $before; } ; | list error '\n' ;;
statement
  : expr { puts ("}"); putchar ('}'); /* } */ // }
         }
  | NAME <number>{ $$ = '\''; }[first] { { enter (); } } '=' expr { leave (); }
  | "if" expr ':' statement
  | "if" expr ':' statement "else" statement
  | dotted.name dashed-name dotted_name HEX '\\' '\'' '"' '\033' '\x7f' '?' '?' '/'
  | never | endless
%token LATE;
expr: "number" | "name" | LATE | expr '+' expr | expr "+" expr | expr '%' expr | expr AT_MOST expr
    | expr '^' expr | '-' %prec NEGATE expr { negate (); }
endless: '(' endless ')'
%%
int main (void) { return '{' + unbalanced {
