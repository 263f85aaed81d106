%skeleton "lalr1.cc"
%require "3.2"
%define api.namespace {a::b}
%define api.value.type variant
%define parse.error custom
%param {int& total}
%{
#ifdef C
#include "config.h"
#endif
#define rule(x) goto x
int yydebug = 1;
%}
%token <int> N
%nterm <long> s
%%
s: N | s <int>{ $$ = $<int>0; } N { if (@3.end.line) return 1; $$ = $2; };
