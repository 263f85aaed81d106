// JSON's tokens for re2c; serves Bison and Lemon. Strings must be well-formed UTF-8.
inline int next_token(scanner& in, sink::lexeme& text) {
  const unsigned char* cursor = in.cursor;
  const unsigned char* marker;
  for (;;) {
    const unsigned char* const start = cursor;
    /*!re2c
      re2c:yyfill:enable = 0;
      re2c:define:YYCTYPE = "unsigned char";
      re2c:define:YYCURSOR = cursor;
      re2c:define:YYMARKER = marker;

      tail = [\x80-\xBF];
      multibyte = [\xC2-\xDF] tail
                | ("\xE0" [\xA0-\xBF] | [\xE1-\xEC\xEE\xEF] tail | "\xED" [\x80-\x9F]) tail
                | ("\xF0" [\x90-\xBF] | [\xF1-\xF3] tail | "\xF4" [\x80-\x8F]) tail tail;
      escape = "\\" (["\\/bfnrt] | "u" [0-9a-fA-F]{4});
      string = ["] ([\x20-\x7F] \ ["\\] | escape | multibyte)* ["];
      number = "-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?;

      [ \t\r\n]+ { continue; }
      string     { text = between(start, cursor); return in.emit(cursor, TOKEN_STRING); }
      number     { text = between(start, cursor); return in.emit(cursor, TOKEN_NUMBER); }
      "true"     { return in.emit(cursor, TOKEN_TRUE); }
      "false"    { return in.emit(cursor, TOKEN_FALSE); }
      "null"     { return in.emit(cursor, TOKEN_NULL); }
      ","        { return in.emit(cursor, TOKEN_COMMA); }
      ":"        { return in.emit(cursor, TOKEN_COLON); }
      "["        { return in.emit(cursor, TOKEN_OPEN_ARRAY); }
      "]"        { return in.emit(cursor, TOKEN_CLOSE_ARRAY); }
      "{"        { return in.emit(cursor, TOKEN_OPEN_OBJECT); }
      "}"        { return in.emit(cursor, TOKEN_CLOSE_OBJECT); }
      *          { return start == in.end ? 0 : TOKEN_INVALID; }
    */
  }
}
