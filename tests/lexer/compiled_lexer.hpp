// A lexer that the compiler builds from the text of a grammar file, and some such texts.
// They are inline: for a text of one file's own, g++ would emit every job, at hundreds of megabytes.
#pragma once

#include <lrk/grammar/declaration_reader.hpp>
#include <lrk/lexer/lexer_builder.hpp>

#include <string_view>

namespace lexer_test {

using namespace lrk::detail;

template <const std::string_view& Text>
struct lexer_job {
  static constexpr declaration source{declaration_kind::bnf, Text.data(), static_cast<int>(Text.size())};
  static constexpr const declaration* sources[] = {&source};

  struct reading {
    using job = declaration_reader<fixed_column>;
    static constexpr job start() { return {sources, 1}; }
  };
  struct modelling {
    using job = model_builder<fixed_column>;
    static constexpr job start() { return job(finished<reading>::value); }
  };
  using job = lexer_builder<fixed_column>;
  static constexpr job start() { return job(finished<modelling>::value); }
};

inline constexpr std::string_view json_tokens = R"bnf(
%token STRING /"([^"\\\x00-\x1F]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/
%token NUMBER /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%skip /[ \t\r\n]+/
s -> STRING NUMBER 'true' 'false' 'null' '{' '}' '[' ']' ',' ':'
)bnf";

/// 120 keywords, 26 operators, 4 patterns and 2 skips.
inline constexpr std::string_view language_tokens = R"bnf(
%token NAME /[A-Za-z_]\w*/
%token INTEGER /\d+|0x[0-9a-fA-F]+/
%token REAL /\d+\.\d+([eE][+-]?\d+)?/
%token STRING /"([^"\\\n]|\\.)*"/
%skip /\s+/
%skip /(?s)\/\*.*?\*\//
s -> NAME INTEGER REAL STRING
  'abstract' 'alias' 'align' 'and' 'array' 'as' 'assert' 'async' 'auto' 'await' 'begin' 'bool' 'break' 'byte'
  'case' 'cast' 'catch' 'char' 'class' 'const' 'continue' 'debug' 'default' 'defer' 'delete' 'do' 'double'
  'elif' 'else' 'end' 'ensure' 'enum' 'except' 'exit' 'export' 'extends' 'extern' 'false' 'final' 'float' 'for'
  'foreach' 'friend' 'from' 'function' 'global' 'goto' 'if' 'import' 'in' 'inline' 'int' 'interface' 'is'
  'label' 'lambda' 'let' 'long' 'loop' 'macro' 'match' 'mod' 'module' 'mutable' 'namespace' 'new' 'next' 'nil'
  'not' 'null' 'of' 'operator' 'or' 'override' 'package' 'pass' 'private' 'protected' 'public' 'raise' 'record'
  'redo' 'ref' 'repeat' 'rescue' 'retry' 'return' 'select' 'self' 'short' 'signed' 'sizeof' 'static' 'struct'
  'super' 'switch' 'template' 'then' 'this' 'throw' 'trait' 'true' 'try' 'type' 'typeof' 'union' 'unless'
  'unsigned' 'until' 'use' 'var' 'virtual' 'void' 'volatile' 'when' 'where' 'while' 'with' 'xor' 'yield'
  '+' '-' '*' '/' '%' '=' '==' '!=' '<' '<=' '>' '>=' '<<' '>>' '&&' '||' '(' ')' '[' ']' '{' '}' ',' ';' '.' '...'
)bnf";

inline constexpr std::string_view contextual_tokens =
    "%contextual_lexing\n%token NAME /[a-zà-я]+/\ns -> NAME 'if' 'if'i";

inline constexpr std::string_view exploding_tokens = "%max_states 50\n%token A /[ab]*a[ab]{20}/\ns -> A";

} // namespace lexer_test
