// The small language's tokens for re2c.
inline int yylex(sum* value, scanner& in) {
  const unsigned char* cursor = in.cursor;
  const unsigned char* marker;
  for (;;) {
    const unsigned char* const start = cursor;
    /*!re2c
      re2c:yyfill:enable = 0;
      re2c:define:YYCTYPE = "unsigned char";
      re2c:define:YYCURSOR = cursor;
      re2c:define:YYMARKER = marker;

      line_comment = "//" [^\n\x00]*;
      block_comment = "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/";
      name = [A-Za-z_] [A-Za-z0-9_]*;

      [ \t\r\n]+ | line_comment | block_comment { continue; }

      "let"      { return in.emit(cursor, TOKEN_LET); }
      "if"       { return in.emit(cursor, TOKEN_IF); }
      "else"     { return in.emit(cursor, TOKEN_ELSE); }
      "while"    { return in.emit(cursor, TOKEN_WHILE); }
      "return"   { return in.emit(cursor, TOKEN_RETURN); }
      "true"     { return in.emit(cursor, TOKEN_TRUE); }
      "false"    { return in.emit(cursor, TOKEN_FALSE); }
      "("        { return in.emit(cursor, TOKEN_OPEN); }
      ")"        { return in.emit(cursor, TOKEN_CLOSE); }
      "{"        { return in.emit(cursor, TOKEN_BEGIN); }
      "}"        { return in.emit(cursor, TOKEN_END); }
      ","        { return in.emit(cursor, TOKEN_COMMA); }
      ";"        { return in.emit(cursor, TOKEN_SEMICOLON); }
      "="        { return in.emit(cursor, TOKEN_ASSIGN); }
      "||"       { return in.emit(cursor, TOKEN_OR); }
      "&&"       { return in.emit(cursor, TOKEN_AND); }
      "=="       { return in.emit(cursor, TOKEN_EQUAL); }
      "!="       { return in.emit(cursor, TOKEN_UNEQUAL); }
      "<"        { return in.emit(cursor, TOKEN_LESS); }
      "<="       { return in.emit(cursor, TOKEN_LESS_EQUAL); }
      ">"        { return in.emit(cursor, TOKEN_GREATER); }
      ">="       { return in.emit(cursor, TOKEN_GREATER_EQUAL); }
      "+"        { return in.emit(cursor, TOKEN_PLUS); }
      "-"        { return in.emit(cursor, TOKEN_MINUS); }
      "*"        { return in.emit(cursor, TOKEN_STAR); }
      "/"        { return in.emit(cursor, TOKEN_SLASH); }
      "%"        { return in.emit(cursor, TOKEN_PERCENT); }
      "!"        { return in.emit(cursor, TOKEN_NOT); }
      name       { *value = name_value(between(start, cursor)); return in.emit(cursor, TOKEN_NAME); }
      [0-9]+     { *value = number_value(between(start, cursor)); return in.emit(cursor, TOKEN_NUMBER); }
      *          { return start == in.end ? TOKEN_YYEOF : TOKEN_INVALID; }
    */
  }
}
