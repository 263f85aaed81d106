// Lua 5.4's tokens for re2c.
inline int yylex(no_value*, scanner& in) {
  const unsigned char* cursor = in.cursor;
  const unsigned char* marker;
  // Moves `cursor` past the rest of a long bracket, if it is closed.
  const auto close = [&](const unsigned char* opener) {
    const std::size_t length = long_bracket_length(between(opener, cursor), between(cursor, in.end));
    if (length == unclosed) return false;
    cursor += length;
    return true;
  };
  for (;;) {
    const unsigned char* const start = cursor;
    /*!re2c
      re2c:yyfill:enable = 0;
      re2c:define:YYCTYPE = "unsigned char";
      re2c:define:YYCURSOR = cursor;
      re2c:define:YYMARKER = marker;

      space = [ \t\r\n\f\v];
      digit = [0-9];
      hex = [0-9a-fA-F];
      numeral = (digit+ ("." digit*)? | "." digit+) ([eE] [+-]? digit+)?
              | "0" [xX] (hex+ ("." hex*)? | "." hex+) ([pP] [+-]? digit+)?;
      escape = "\\" ([abfnrtv\\"'0-9] | "\n" "\r"? | "\r" "\n"? | "z" space* | "x" hex hex | "u{" hex+ "}");
      string = ["] ([^"\\\r\n\x00] | escape)* ["] | ['] ([^'\\\r\n\x00] | escape)* ['];
      opener = "[" "="* "[";
      // Never longer than an opener that follows the dashes.
      line_comment = "--" (([^[\r\n\x00] | "[" "="* [^[=\r\n\x00]) [^\r\n\x00]* | "[" "="*)?;

      space+ | line_comment { continue; }
      "--" opener           { if (close(start)) continue; return TOKEN_INVALID; }
      opener                { return close(start) ? in.emit(cursor, TOKEN_LONG_STRING) : TOKEN_INVALID; }

      "and"      { return in.emit(cursor, TOKEN_AND); }
      "break"    { return in.emit(cursor, TOKEN_BREAK); }
      "do"       { return in.emit(cursor, TOKEN_DO); }
      "else"     { return in.emit(cursor, TOKEN_ELSE); }
      "elseif"   { return in.emit(cursor, TOKEN_ELSEIF); }
      "end"      { return in.emit(cursor, TOKEN_END); }
      "false"    { return in.emit(cursor, TOKEN_FALSE); }
      "for"      { return in.emit(cursor, TOKEN_FOR); }
      "function" { return in.emit(cursor, TOKEN_FUNCTION); }
      "goto"     { return in.emit(cursor, TOKEN_GOTO); }
      "if"       { return in.emit(cursor, TOKEN_IF); }
      "in"       { return in.emit(cursor, TOKEN_IN); }
      "local"    { return in.emit(cursor, TOKEN_LOCAL); }
      "nil"      { return in.emit(cursor, TOKEN_NIL); }
      "not"      { return in.emit(cursor, TOKEN_NOT); }
      "or"       { return in.emit(cursor, TOKEN_OR); }
      "repeat"   { return in.emit(cursor, TOKEN_REPEAT); }
      "return"   { return in.emit(cursor, TOKEN_RETURN); }
      "then"     { return in.emit(cursor, TOKEN_THEN); }
      "true"     { return in.emit(cursor, TOKEN_TRUE); }
      "until"    { return in.emit(cursor, TOKEN_UNTIL); }
      "while"    { return in.emit(cursor, TOKEN_WHILE); }
      "+"        { return in.emit(cursor, TOKEN_PLUS); }
      "-"        { return in.emit(cursor, TOKEN_MINUS); }
      "*"        { return in.emit(cursor, TOKEN_STAR); }
      "/"        { return in.emit(cursor, TOKEN_SLASH); }
      "//"       { return in.emit(cursor, TOKEN_FLOOR_DIVIDE); }
      "%"        { return in.emit(cursor, TOKEN_PERCENT); }
      "^"        { return in.emit(cursor, TOKEN_CARET); }
      "#"        { return in.emit(cursor, TOKEN_HASH); }
      "&"        { return in.emit(cursor, TOKEN_AMPERSAND); }
      "~"        { return in.emit(cursor, TOKEN_TILDE); }
      "|"        { return in.emit(cursor, TOKEN_BAR); }
      "<<"       { return in.emit(cursor, TOKEN_SHIFT_LEFT); }
      ">>"       { return in.emit(cursor, TOKEN_SHIFT_RIGHT); }
      "=="       { return in.emit(cursor, TOKEN_EQUAL); }
      "~="       { return in.emit(cursor, TOKEN_UNEQUAL); }
      "<="       { return in.emit(cursor, TOKEN_LESS_EQUAL); }
      ">="       { return in.emit(cursor, TOKEN_GREATER_EQUAL); }
      "<"        { return in.emit(cursor, TOKEN_LESS); }
      ">"        { return in.emit(cursor, TOKEN_GREATER); }
      "="        { return in.emit(cursor, TOKEN_ASSIGN); }
      "("        { return in.emit(cursor, TOKEN_OPEN); }
      ")"        { return in.emit(cursor, TOKEN_CLOSE); }
      "{"        { return in.emit(cursor, TOKEN_OPEN_TABLE); }
      "}"        { return in.emit(cursor, TOKEN_CLOSE_TABLE); }
      "["        { return in.emit(cursor, TOKEN_OPEN_INDEX); }
      "]"        { return in.emit(cursor, TOKEN_CLOSE_INDEX); }
      "::"       { return in.emit(cursor, TOKEN_LABEL); }
      ";"        { return in.emit(cursor, TOKEN_SEMICOLON); }
      ":"        { return in.emit(cursor, TOKEN_COLON); }
      ","        { return in.emit(cursor, TOKEN_COMMA); }
      "."        { return in.emit(cursor, TOKEN_DOT); }
      ".."       { return in.emit(cursor, TOKEN_CONCATENATE); }
      "..."      { return in.emit(cursor, TOKEN_ELLIPSIS); }
      numeral    { return in.emit(cursor, TOKEN_NUMERAL); }
      string     { return in.emit(cursor, TOKEN_STRING); }
      [A-Za-z_] [A-Za-z0-9_]* { return in.emit(cursor, TOKEN_NAME); }
      *          { return start == in.end ? TOKEN_YYEOF : TOKEN_INVALID; }
    */
  }
}
