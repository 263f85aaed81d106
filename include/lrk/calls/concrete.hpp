// What `concrete_tree` does for a grammar type.
#pragma once

#include <lrk/calls/parsing.hpp>
#include <lrk/calls/tables.hpp>
#include <lrk/tree/concrete_parse.hpp>

namespace lrk::detail {

/// Never called. `lacks_repairer` looks it up by its argument, to learn that this header is included.
template <word Hash>
void has_repairer(key<Hash>);

/// A tree is repaired whatever its grammar declares, and lies on the heap. It calls no function of trivia.
template <class Parser>
struct LRK_DETAIL_PER_BUILD tree_parser : Parser {
  struct lexer_type : Parser::lexer_type {
    static constexpr bool takes_back = true;
    static constexpr std::size_t fixed_capacity = 0;
    static constexpr void hear(int, std::string_view, auto&) {}
  };
  static constexpr lexer_type lexer{};
  static constexpr bool repairs = true;
  static constexpr int fixed_capacity = 0;
};

/// The `Operations` of a `repaired_log`.
struct recording_operations : no_operations {
  struct own_number {
    constexpr int operator[](int number) const { return number; }
  };
  static constexpr own_number shifts{}, reductions{};
};

template <class Key>
struct node_table_of {
  using view = node_table<column_view>;
  static consteval const node_table<fixed_column>& get() {
    return finished<job_recipe<Key, node_table_builder, stages::the_grammar>>::value;
  }
};

template <class Parser, class Plain = productions_source<typename Parser::key>,
          class Written = productions_source<rules_of<Parser>>>
constexpr tree_grammar<typename Plain::model_type, typename Written::model_type> tree_grammar_of(int entry) {
  return {Plain::grammar(), Written::grammar(), frozen<node_table_of<typename Parser::key>>, entry};
}

template <class Runner, class Core, class Source, class Context>
constexpr concrete_syntax_tree run_for_tree(Core& parse, Source& source, kept_input&& input, Context* context,
                                            int entry) {
  using parser = typename Core::parser_type;
  const auto run = [&] {
    Runner::attach(parse);
    Runner::run(parse, source);
  };
  return detail::grow_concrete_tree(parse, run, std::move(input), parser::lexer, context,
                                    tree_grammar_of<parser>(entry));
}

/// `Context` is `void` if there is none.
template <class Parser, class Context>
constexpr concrete_syntax_tree concrete_tree_of(kept_input&& input, Context* context, int entry) {
  using parser = tree_parser<Parser>;
  core_for<parser, repaired_log, repairing<parser>> parse(parser{{entry}});
  text_source<parser, whole_text, true, lexer_context<typename parser::lexer_type, Context>> source(
      parser{{entry}}, input.text());
  if constexpr (!std::is_void_v<Context>) source.lend_context(*context);
  return detail::run_for_tree<text_runner<decltype(parse), decltype(source), recording_operations>>(
      parse, source, std::move(input), context, entry);
}

template <class G, class Context>
using tree_mistake = told_about<G, typename reader_report<local<G>, Context>::type>;
template <class G, class Context = void>
using checked_concrete_tree = checked_result<tree_mistake<G, Context>, concrete_syntax_tree>;
template <class G, class Context = void>
using parser_for_tree = typename parser_choice<unless_mistaken<tree_mistake<G, Context>, local<G>>>::type;

} // namespace lrk::detail
