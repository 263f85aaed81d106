%token A "a" B 0 _("b") '+' "p"
%left a.b "x" '\n'
%no-default-prec
%nterm u
%expect 1
%%
s[x]: A {a} "a" <t>{b}[c] '\351' %prec a.b | B "x" 'x' %dprec 1 | %empty ; | u | error %?{x} s
t-1: t-1;
