// Tools for Go 1.19 on its concrete tree. They work on broken text too, and show its errors.
//
//   go outline FILE           lists the functions, methods and types
//   go lint FILE              finds assignments of a thing to itself, and `else` after `return`
//   go rename FILE OLD NEW    prints the file with a function renamed
#include <algorithm>
#include <iostream>
#include <string>

#include <lrk/file.hpp>
#include <lrk/tree.hpp>

#include "go_grammar.hpp"

namespace go {

class source_file {
public:
  source_file(std::string_view path, std::string_view text)
      : path_(path), tree_(lrk::concrete_tree<grammar>(text)), lines_(text) {}

  bool show_errors() const {
    for (const lrk::error& problem : tree_.errors()) std::cerr << lrk::to_string(problem, tree_.text(), path_);
    return tree_.errors().empty();
  }

  void outline() const {
    for (const lrk::concrete_node each : tree_.root().children()) {
      if (const auto function = lrk::node_cast<grammar, "func_decl">(each))
        at(each) << "func " << function->get<"name">().text() << '\n';
      if (const auto method = lrk::node_cast<grammar, "method_decl">(each))
        at(each) << "func " << method->get<"receiver">().text() << ' ' << method->get<"member">().text()
                 << '\n';
      if (each.name() == "declaration")
        for (const lrk::concrete_node type : each.children("type_spec"))
          at(type) << "type " << type.field("name")->text() << '\n';
    }
  }

  /// False if it finds anything.
  bool lint() const {
    bool is_clean = true;
    for (const auto assignment : lrk::find_all<grammar, "assignment">(tree_.root()))
      if (assigns_itself(assignment)) {
        at(assignment) << "this assignment changes nothing\n";
        is_clean = false;
      }
    for (const auto branch : lrk::find_all<grammar, "if_stmt">(tree_.root()))
      if (has_needless_else(branch)) {
        at(*branch.get<"otherwise">()) << "the block before ends with return, so this needs no else\n";
        is_clean = false;
      }
    return is_clean;
  }

  /// A local name that hides the function is renamed with it, which changes no meaning since `fresh` is not in
  /// use.
  bool rename(std::string_view old, std::string_view fresh) const {
    const auto functions = lrk::find_all<grammar, "func_decl">(tree_.root());
    const auto names = lrk::find_all<grammar, "IDENT">(tree_.root());
    const lrk::lexeme<> first = *lrk::tokenize<grammar>(fresh).begin();
    if (first.kind != lrk::kind<grammar, "IDENT"> || first.value != fresh)
      return refuse(fresh, " is no identifier");
    if (std::ranges::none_of(functions, [&](auto function) { return function.field("name")->text() == old; }))
      return refuse(old, " is no function of this file");
    if (std::ranges::any_of(names, [&](auto name) { return name.text() == fresh; }))
      return refuse(fresh, " is already in use");

    std::size_t printed = 0;
    for (const lrk::concrete_node name : names)
      if (name.text() == old && !is_in_other_scope(name)) {
        std::cout << tree_.text().substr(printed, name.span().begin - printed) << fresh;
        printed = name.span().end;
      }
    std::cout << tree_.text().substr(printed);
    return true;
  }

private:
  std::string_view path_;
  lrk::concrete_syntax_tree tree_;
  lrk::line_index lines_;

  std::ostream& at(lrk::concrete_node place) const {
    const auto [line, column] = lines_.position_of(place.span().begin, lrk::column_unit::code_point);
    return std::cout << path_ << ':' << line << ':' << column << ": ";
  }
  bool refuse(std::string_view name, std::string_view why) const {
    std::cerr << path_ << ": " << name << why << '\n';
    return false;
  }

  /// A call may have an effect, and so may a receive.
  static bool assigns_itself(lrk::node<grammar, "assignment"> assignment) {
    const auto text = [](lrk::concrete_node side) { return side.text(); };
    return assignment.get<"operator">().text() == "=" &&
           std::ranges::equal(assignment.get<"left">(), assignment.get<"right">(), {}, text, text) &&
           lrk::find_all<grammar, "call">(assignment).empty() &&
           lrk::find_all<grammar, "'<-'">(assignment).empty();
  }

  /// The `else` stays if it may use what the `if` declares, or is one of a chain.
  static bool has_needless_else(lrk::node<grammar, "if_stmt"> branch) {
    const auto statements = branch.get<"then">().fields("statements");
    const auto otherwise = branch.get<"otherwise">();
    return otherwise && otherwise->name() == "block" && !branch.field("init") &&
           branch.parent()->name() != "if_stmt" && !statements.empty() &&
           statements.back().name() == "return_stmt";
  }

  /// Whether it names a member of a type or of a package, or the package itself. A function is never a map's
  /// key.
  static bool is_in_other_scope(lrk::concrete_node name) {
    const auto labels = name.labels();
    return name.parent()->name() == "package_clause" ||
           (!labels.empty() && (labels.front() == "member" || labels.front() == "key"));
  }
};

} // namespace go

int main(int argc, char** argv) {
  const std::string_view command = argc > 1 ? argv[1] : "";
  if (command == "rename" ? argc != 5 : argc != 3 || (command != "outline" && command != "lint")) {
    std::cerr << "usage: go outline FILE | go lint FILE | go rename FILE OLD NEW\n";
    return 2;
  }
  const lrk::file_text text = lrk::read_file(argv[2]);
  if (!text) {
    std::cerr << argv[2] << ": " << text.error() << '\n';
    return 2;
  }
  const go::source_file file(argv[2], *text);
  bool is_good = file.show_errors();
  if (command == "outline") file.outline();
  if (command == "lint") is_good = file.lint() && is_good;
  if (command == "rename") is_good = file.rename(argv[3], argv[4]) && is_good;
  return is_good ? 0 : 1;
}
