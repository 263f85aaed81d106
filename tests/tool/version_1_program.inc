// What the first version of `lrk convert --to program` wrote. Its actions take one `reduction`. Do not renew it.

#include <lrk/yacc.hpp>

extern "C" {

#ifndef YYDEBUG
#define YYDEBUG 0
#endif
#if YYDEBUG
extern int yydebug;
#endif

#ifndef YYTOKENTYPE
#define YYTOKENTYPE
  enum yytokentype
  {
    YYEMPTY = -2,
    YYEOF = 0,
    YYerror = 256,
    YYUNDEF = 257
  };
  typedef enum yytokentype yytoken_kind_t;
#endif

#if !defined YYSTYPE && !defined YYSTYPE_IS_DECLARED
typedef int YYSTYPE;
#define YYSTYPE_IS_DECLARED 1
#define YYSTYPE_IS_TRIVIAL 1
#endif

#if !defined YYLTYPE && !defined YYLTYPE_IS_DECLARED
typedef struct YYLTYPE {
  int first_line, first_column, last_line, last_column;
} YYLTYPE;
#define YYLTYPE_IS_DECLARED 1
#define YYLTYPE_IS_TRIVIAL 1
#endif

int yyparse(const char* input);

#include <stdio.h>
static int yylex(int* value, YYLTYPE* place, const char* input) {
  place->first_column = place->last_column++;
  return *value = input[place->first_column - 1];
}
static void yyerror(YYLTYPE* place, const char* input, const char* message) {
  printf("%s:%d: %s\n", input, place->first_column, message);
}

#if YYDEBUG
int yydebug;
#endif

} // extern "C"

#ifndef YYMAXDEPTH
#define YYMAXDEPTH 10000
#endif
#define YYRHSLOC(parts, k) ((parts)[k])
#ifndef YYLLOC_DEFAULT
#define YYLLOC_DEFAULT(whole, parts, count) lrk::yacc::span_lines(whole, parts, count)
#endif
#ifndef YYLOCATION_PRINT
#define YYLOCATION_PRINT lrk::yacc::print_lines
#endif
#define YYACCEPT return yy.end_as(lrk::yacc::ending::accepted)
#define YYABORT return yy.end_as(lrk::yacc::ending::aborted)
#define YYERROR return yy.end_as(lrk::yacc::ending::rejected)
#define YYNOMEM return yy.end_as(lrk::yacc::ending::exhausted)
#define YYRECOVERING() (yyerrstatus != 0)
#define yyerrstatus yy.quiet_shifts
#define yyerrok (yyerrstatus = 0)
#define yyclearin (yychar = lrk::yacc::empty)
#define YYBACKUP(code, value) \
  return yychar == lrk::yacc::empty \
      ? (yychar = (code), yylval = (value), yy.end_as(lrk::yacc::ending::backed_up)) \
      : ((void)yyerror(&yylloc, input, "syntax error: cannot back up"), yy.end_as(lrk::yacc::ending::rejected))

// In an action, yy[n] is $n and yyval is $$; yy.at(n) is @n and yyloc is @$.
#define YY_ARGS \
  [[maybe_unused]] lrk::yacc::reduction<YYSTYPE, YYLTYPE>& yy, \
  [[maybe_unused]] YYSTYPE& yyval, \
  [[maybe_unused]] YYLTYPE& yyloc, \
  [[maybe_unused]] int& yychar, \
  [[maybe_unused]] int& yynerrs, \
  [[maybe_unused]] YYSTYPE& yylval, \
  [[maybe_unused]] YYLTYPE& yylloc, \
  [[maybe_unused]] lrk::yacc::parameter<decltype(yyparse), 0> input

using list_grammar = lrk::grammar<
    lrk::method<lrk::lalr<1>>,
    lrk::yacc::token<"YYEOF", YYEOF, "end of file">,
    lrk::yacc::token<"error", YYerror>,
    lrk::yacc::token<"YYUNDEF", YYUNDEF, "invalid token">,
    lrk::yacc::token<"'a'", 'a'>,
    lrk::yacc::token<"'b'", 'b'>,
    lrk::yacc::token<"'r'", 'r'>,
    lrk::yacc::token<"'e'", 'e'>,
    lrk::yacc::token<"'q'", 'q'>,
    lrk::yacc::token<"';'", ';'>,

    lrk::start<"YYINPUT">,

    lrk::yacc::destructor<([](YY_ARGS) { printf("drop %c at %d\n", yyval, yyloc.first_column); }), "'a'", "'b'">,

    lrk::rule<"list -> %empty", ([](YY_ARGS) { yyval = 0; })>,
    lrk::rule<"list -> list item", ([](YY_ARGS) { printf("%d up to %d\n", yyval = yy[1] + yy[2], yyloc.last_column); })>,

    lrk::rule<"item -> 'a' 'b'", ([](YY_ARGS) { yyval = 2; })>,
    lrk::rule<"item -> 'r'", ([](YY_ARGS) { return yy.result = 7; })>,
    lrk::rule<"item -> 'e'", ([](YY_ARGS) { YYERROR; })>,
    lrk::rule<"item -> 'q'", ([](YY_ARGS) { YYACCEPT; })>,
    lrk::rule<"item -> error ';'", ([](YY_ARGS) { yyerrok; yyval = 0; })>,

    lrk::rule<"YYINPUT -> list YYEOF">>;

int yyparse(const char* input) {
  int yychar, yynerrs = 0;
  YYSTYPE yylval{};
#if YYLTYPE_IS_TRIVIAL + 0
  YYLTYPE yylloc{1, 1, 1, 1};
#else
  YYLTYPE yylloc{};
#endif
  yychar = lrk::yacc::empty;
  return lrk::yacc::parse<list_grammar>(
      {YYMAXDEPTH, true},
      [&] { return lrk::yacc::variables<YYSTYPE, YYLTYPE>{yychar, yynerrs, yylval, &yylloc}; },
      [&]() -> int { return yylex(&yylval, &yylloc, input); },
      [&](const char* yymsg) { yyerror(&yylloc, input, yymsg); },
      [&](auto yyaction, auto& yy) -> void { return yyaction(yy, yy.value, yy.location, yychar, yynerrs, yylval, yylloc, input); },
      [&](YYLTYPE& yyloc, YYLTYPE* yyparts, int yycount) { YYLLOC_DEFAULT(yyloc, yyparts, yycount); });
}

extern "C" {

int main(void) {
  const char* inputs[] = {"abab", "aa;ab", "abr", "eb;q?"};
  for (int i = 0; i < 4; ++i) printf("gave %d\n", yyparse(inputs[i]));
}
} // extern "C"

