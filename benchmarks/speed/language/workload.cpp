// The small language's input: a seeded program of about a megabyte, laid out as a person would.
#include "harness/workloads.hpp"

namespace speed {
namespace {

constexpr const char* names[] = {"i",     "x",      "n",         "count",    "total",       "index",
                                 "left",  "result", "width",     "letter",   "buffer_size", "iffy",
                                 "node2", "offset", "max_depth", "returned", "elapsed",     "first_item"};
constexpr const char* operators[] = {" + ", " + ", " + ",  " - ",  " - ",  " * ",  " * ",  " / ", " % ",
                                     " < ", " > ", " <= ", " >= ", " == ", " != ", " && ", " || "};
constexpr const char* comments[] = {"// Keep the total in range.", "// The caller has checked this already.",
                                    "/* One step: left * width / 2, rounded down. */"};

class program_writer {
public:
  explicit program_writer(bool declares = false) : declares_(declares) {}

  std::string write(std::size_t size) {
    while (text_.size() < size) statement(0);
    return text_;
  }

private:
  void name() { text_ += random_.pick(names); }

  void call(int depth) {
    name();
    text_ += '(';
    for (unsigned left = random_.below(4); left > 0; --left) expression(depth + 1, left > 1 ? ", " : "");
    text_ += ')';
  }

  void operand(int depth) {
    const unsigned choice = random_.below(depth < 2 ? 20 : 16);
    if (choice < 9) return name();
    if (choice >= 18) return call(depth);
    if (choice < 14) {
      text_ += std::to_string(random_.below(choice < 12 ? 10 : 10'000));
    } else if (choice == 14) {
      text_ += random_.pick({"true", "false"});
    } else if (choice == 15) {
      text_ += random_.pick({'-', '!'});
      operand(depth);
    } else {
      text_ += '(';
      expression(depth + 1, ")");
    }
  }

  void expression(int depth, const char* closer) {
    operand(depth);
    for (unsigned left = random_.below(depth == 0 ? 4 : 2); left > 0; --left) {
      text_ += random_.pick(operators);
      operand(depth);
    }
    text_ += closer;
  }

  void indent(std::size_t depth) { text_.append(2 * depth, ' '); }

  void block(int depth) {
    text_ += "{\n";
    for (unsigned left = 1 + random_.below(4); left > 0; --left) statement(depth + 1);
    indent(depth);
    text_ += '}';
  }

  /// It begins as both a declaration and an expression do. Two of the five end as both.
  void contested_statement() {
    const unsigned choice = random_.below(5);
    name();
    text_ += choice < 3 ? " *" : " (";
    name();
    text_ += choice < 3 ? "" : ")";
    if (choice == 0 || choice == 3) {
      text_ += ';';
    } else {
      text_ += choice == 1 ? " + " : " = ";
      expression(0, ";");
    }
    text_ += '\n';
  }

  void statement(int depth) {
    indent(depth);
    if (declares_ && random_.below(3) == 0) return contested_statement();
    const unsigned choice = random_.below(depth < 4 ? 12 : 9);
    if (choice < 6) {
      if (choice < 3) text_ += "let ";
      name();
      text_ += " = ";
      expression(0, ";");
    } else if (choice == 6) {
      call(0);
      text_ += ';';
    } else if (choice == 7) {
      text_ += "return ";
      expression(0, ";");
    } else if (choice == 8) {
      text_ += random_.pick(comments);
    } else {
      text_ += choice == 9 ? "while (" : "if (";
      expression(0, ") ");
      block(depth);
      if (choice == 11) {
        text_ += " else ";
        block(depth);
      }
    }
    text_ += '\n';
  }

  bool declares_;
  dice random_;
  std::string text_;
};

std::string without_semicolons(std::string program) {
  std::erase(program, ';');
  return program;
}

} // namespace

std::vector<workload> language_workloads() {
  const std::vector<sample> program = {{"generated", {padded_text(program_writer().write(1'000'000))}}};
  const std::vector<std::string> valid = {"", "f(); // no line end", "/***/ let lets=-1*2- -3<=!x||y&&z==4%5;",
                                          "if (a) {} else {}"};
  const std::vector<std::string> invalid = {"let 1 = 1;", "x = 1",          "x = 1 +;", "x = (1;",
                                            "f(1,);",     "if (a) x = 1;",  "else {}",  "while (a) {",
                                            "x = a & b;", "x = 1; /* open", "}"};
  std::vector<workload> all;
  for (const char* task : {"language", "language_tokens", "language_errors"})
    all.push_back({task, task, program, valid, invalid});
  all.push_back({"language_declarations",
                 "language_declarations",
                 {{"generated", {padded_text(program_writer(true).write(1'000'000))}}},
                 {"a * b; a * b * c; a (*b) = 1; a ((b)); a (b, c); a * (b) - 1;"},
                 invalid});
  all.push_back({"language_lines",
                 "language_lines",
                 {{"generated", {padded_text(without_semicolons(program_writer().write(1'000'000)))}}},
                 {"x = 1 +\n 2\nf(); g()\n"},
                 {"x = 1 y = 2\n", "x = (1\n"}});
  return all;
}

} // namespace speed
