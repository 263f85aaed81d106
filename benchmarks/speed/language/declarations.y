
// What peers.cmake adds to parser.y for GLR. As in C, `a * b;` and `a (b);` are both declarations and expressions.
statement:
  NAME declarator ";" %dprec 2 { $$ = reduce(rule::declare, $1, $2); }
| NAME declarator "=" expr ";" { $$ = reduce(rule::define, $1, $2, $4); }
;

declarator:
  NAME               { $$ = reduce(rule::declared_name, $1); }
| "*" declarator     { $$ = reduce(rule::pointer, $2); }
| "(" declarator ")" { $$ = reduce(rule::group, $2); }
;
