// The small language by hand: recursive descent with precedence climbing, and no limit on depth.
#include "language/hand_lexer.hpp"

namespace speed::language::hand {
namespace {

struct syntax_error {};

struct binary_operator {
  std::uint8_t level = 0; ///< Zero for a token that is not one.
  rule tag = rule::logical_or;
};

constexpr auto binary_operators = [] {
  std::array<binary_operator, static_cast<std::size_t>(token::percent) + 1> table;
  const auto set = [&](token kind, std::uint8_t level, rule tag) {
    table[static_cast<std::size_t>(kind)] = {level, tag};
  };
  set(token::logical_or, 1, rule::logical_or);
  set(token::logical_and, 2, rule::logical_and);
  set(token::equal, 3, rule::equal);
  set(token::unequal, 3, rule::unequal);
  set(token::less, 4, rule::less);
  set(token::less_equal, 4, rule::less_equal);
  set(token::greater, 4, rule::greater);
  set(token::greater_equal, 4, rule::greater_equal);
  set(token::plus, 5, rule::add);
  set(token::minus, 5, rule::subtract);
  set(token::star, 6, rule::multiply);
  set(token::slash, 6, rule::divide);
  set(token::percent, 6, rule::remainder);
  return table;
}();

class parser {
public:
  explicit parser(input text) : lexer_(text), ahead_(lexer_.next()) {}

  sum program() { return statements(token::end_of_input); }

private:
  void advance() { ahead_ = lexer_.next(); }

  bool take(token kind) {
    if (ahead_ != kind) return false;
    advance();
    return true;
  }

  /// Returns the token's value, if it has one.
  sum expect(token kind) {
    const sum value = lexer_.value();
    if (!take(kind)) throw syntax_error();
    return value;
  }

  /// Passes `value` on once `closer` has been read.
  sum closed_by(token closer, sum value) {
    expect(closer);
    return value;
  }

  sum statements(token closer) {
    sum list = reduce(rule::no_statements);
    while (!take(closer)) list = reduce(rule::statements, list, statement());
    return list;
  }

  sum block() {
    expect(token::begin);
    return reduce(rule::block, statements(token::end));
  }

  sum parenthesised() {
    expect(token::open);
    return closed_by(token::close, expression());
  }

  sum statement() {
    if (take(token::let)) {
      const sum name = closed_by(token::assign, expect(token::name));
      return closed_by(token::semicolon, reduce(rule::let, name, expression()));
    }
    if (take(token::if_word)) {
      const sum condition = parenthesised();
      const sum body = block();
      if (take(token::else_word)) return reduce(rule::if_else, condition, body, block());
      return reduce(rule::if_then, condition, body);
    }
    if (take(token::while_word)) {
      const sum condition = parenthesised();
      return reduce(rule::while_loop, condition, block());
    }
    if (take(token::return_word)) return closed_by(token::semicolon, reduce(rule::return_value, expression()));
    const sum name = expect(token::name);
    if (take(token::assign)) return closed_by(token::semicolon, reduce(rule::assign, name, expression()));
    return closed_by(token::semicolon, reduce(rule::call_statement, call(name)));
  }

  sum call(sum name) {
    expect(token::open);
    if (take(token::close)) return reduce(rule::call_without, name);
    sum list = reduce(rule::first_argument, expression());
    while (take(token::comma)) list = reduce(rule::arguments, list, expression());
    return closed_by(token::close, reduce(rule::call_with, name, list));
  }

  /// Reads an expression whose operators all bind tighter than `level`.
  sum expression(int level = 0) {
    for (sum left = operand();;) {
      const binary_operator next = binary_operators[static_cast<std::size_t>(ahead_)];
      if (next.level <= level) return left;
      advance();
      left = reduce(next.tag, left, expression(next.level));
    }
  }

  sum operand() {
    switch (ahead_) {
    case token::name: {
      const sum name = expect(token::name);
      return ahead_ == token::open ? reduce(rule::call_value, call(name)) : reduce(rule::variable, name);
    }
    case token::number: return reduce(rule::number, expect(token::number));
    case token::true_word: advance(); return reduce(rule::true_value);
    case token::false_word: advance(); return reduce(rule::false_value);
    case token::minus: advance(); return reduce(rule::negate, operand());
    case token::logical_not: advance(); return reduce(rule::logical_not, operand());
    default: return reduce(rule::group, parenthesised());
    }
  }

  lexer lexer_;
  token ahead_;
};

} // namespace
} // namespace speed::language::hand

namespace speed {

bool SPEED_ENTRY(input text, std::uint64_t* checksum) try {
  return language::finish(language::hand::parser(text).program(), checksum);
} catch (const language::hand::syntax_error&) {
  return false;
}

} // namespace speed
