/* Precedence settles a conflict that only one context has, so LALR(1) silently loses sentences and IELR(1) splits. */
%token QUOTE
%token BRACKET
%token TICK
%left TICK
%%
text: span | text span ;
span: QUOTE ticks TICK | BRACKET ticks BRACKET ;
ticks: TICK | TICK TICK ;
