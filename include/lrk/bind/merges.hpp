// Checks the functions of `merge`, and gives the values that readings share their operations.
#pragma once

#include <lrk/bind/typed_values.hpp>
#include <lrk/compile/forking_parser.hpp>

namespace lrk {

/// `Function(a, b)` makes one value of two readings of the nonterminal; it may take the context and the
/// locations first. Without a function, the first reading is kept.
template <fixed_string Name, auto Function = detail::no_action{}>
struct merge {
  using source = detail::source_text<detail::declaration_kind::merge, Name, "",
                                     std::is_same_v<const decltype(Function), const detail::no_action> ? 0 : 1>;
};

namespace detail {

enum merge_role : int {
  merged_by_function = 1,
  shared_by_readings = 2, ///< It can lie inside such a symbol, so several readings may need its value.
};

/// The job that gives each symbol of the parser's rules its roles.
template <template <class> class Column>
struct merge_finder {
  work_meter work;
  Column<int> roles;
  Column<symbol_id> found; ///< Those that have any.

  constexpr merge_finder(const model<Column>& plain, const model<Column>& rules,
                         const declaration* const* declarations)
      : plain_(plain), rules_(rules), declarations_(declarations) {
    roles.extend(rules.symbol_count);
  }

  constexpr void run() {
    while (work.step(plain_.merges.size / 2)) {
      const symbol_id symbol = plain_.merges.at[2 * work.index];
      const declaration& source = *declarations_[plain_.merges.at[2 * work.index + 1]];
      if (rules_.reachable.at[symbol] && source.number == 1) mark(symbol, merged_by_function);
    }
    while (work.step(found.size)) mark_parts(found.at[work.index]);
  }

private:
  const model<Column>&plain_, &rules_;
  const declaration* const* declarations_;

  constexpr void mark(symbol_id symbol, merge_role role) {
    if (roles.at[symbol] == 0) found.push(symbol);
    roles.at[symbol] |= role;
    work.fuel -= 6;
  }
  constexpr void mark_parts(symbol_id whole) {
    for (int i = rules_.rules_start.at[whole]; i < rules_.rules_start.at[whole + 1]; ++i)
      for (item_id item = rules_.rule_start.at[rules_.rules_of.at[i]]; rules_.items.at[item] >= 0; ++item)
        mark(rules_.items.at[item], shared_by_readings);
  }
};

template <class Key, class Rules>
struct merges_recipe {
  using job = typename deferred<merge_finder, Key>::type;
  static constexpr job start() { return job(model_of<Key>::value, model_of<Rules>::value, declared<Key>.at); }
};

template <class Typing>
concept has_merges =
    declares_glr<typename Typing::key> && model_of<typename Typing::key>::value.merges.size != 0;

/// Whether a T can be copied. A container claims to be copyable whatever its elements are, so those are checked
/// too.
template <class T>
inline constexpr bool can_copy = std::is_void_v<T> || std::is_copy_constructible_v<T>;
template <template <class...> class Holder, class... Parts>
  requires requires { typename Holder<Parts...>::allocator_type; }
inline constexpr bool can_copy<Holder<Parts...>> =
    std::is_copy_constructible_v<Holder<Parts...>> && (can_copy<Parts> && ...);

template <class Values, class T, bool IsShared>
struct value_moves {
  static constexpr std::size_t set_aside([[maybe_unused]] Values& values, [[maybe_unused]] Values& aside) {
    if constexpr (std::is_void_v<T>) {
      return 0;
    } else {
      aside.template of<T>().push(std::move(values.template of<T>().top[-1]));
      values.template of<T>().pop();
      return aside.template of<T>().size() - 1;
    }
  }
  static constexpr void bring_back([[maybe_unused]] Values& values, [[maybe_unused]] Values& aside,
                                   [[maybe_unused]] std::size_t place, [[maybe_unused]] bool last) {
    if constexpr (!std::is_void_v<T>) {
      T& kept = aside.template of<T>().first[place];
      if constexpr (IsShared)
        if (!last) return values.template of<T>().push(T(std::as_const(kept)));
      values.template of<T>().push(std::move(kept));
      if (place + 1 == aside.template of<T>().size()) aside.template of<T>().pop();
    }
  }
};

template <class Declaration>
struct merge_function;
template <fixed_string Name, auto Function>
struct merge_function<merge<Name, Function>> {
  using action = action_constant<detail::callable<Function>>;
  using callable = decltype(detail::callable<Function>);
};

template <class Rules>
constexpr symbol_id plain_symbol(symbol_id symbol) {
  if constexpr (requires { model_of<Rules>::value.symbol_origin; })
    return model_of<Rules>::value.symbol_origin.at[symbol];
  return symbol;
}

enum class merge_fault { none, misfit, cannot_share };

/// `Symbol` is of the parser's rules.
template <class Typing, symbol_id Symbol, class Rules = parsed_rules<Typing>,
          int Roles = finished<merges_recipe<typename Typing::key, Rules>>::value.roles.at[Symbol],
          bool HasFunction = (Roles & merged_by_function) != 0>
struct merged_symbol {
  enum : symbol_id { plain = plain_symbol<Rules>(Symbol) };
  using type = typename type_of<Typing, plain>::type;
  template <class Values>
  using moves =
      value_moves<Values, std::conditional_t<Roles != 0, type, void>, (Roles & shared_by_readings) != 0>;

  static consteval merge_fault fault() {
    if constexpr ((Roles & shared_by_readings) != 0)
      if (!can_copy<type>) return merge_fault::cannot_share;
    return merge_fault::none;
  }
  template <class Values>
  static consteval merging<Values> operations() {
    return {&moves<Values>::set_aside, &moves<Values>::bring_back, nullptr};
  }
};
template <class Typing, symbol_id Symbol, class Rules, int Roles>
struct merged_symbol<Typing, Symbol, Rules, Roles, true> : merged_symbol<Typing, Symbol, Rules, Roles, false> {
  using base = merged_symbol<Typing, Symbol, Rules, Roles, false>;
  using type = typename base::type;
  using function = merge_function<
      part_at<typename Typing::grammar,
              finished_on_models<reading_rules, typename Typing::key, Rules>::value.merger.at[Symbol] - 1>>;
  using reducer = action_reducer<typename function::callable, typename Typing::context, type, true,
                                 typename valued<type_list<>, type, type>::type>;

  static consteval merge_fault fault() {
    return reducer::fault != rule_fault::none || !ends_well<typename reducer::final_type, start_type_of<Typing>>
               ? merge_fault::misfit
               : base::fault();
  }
  template <class Values>
  static consteval merging<Values> operations() {
    merging<Values> all = base::template operations<Values>();
    all.merge = &reducer::operation::template apply<Values, typename function::action>;
    return all;
  }
};

template <merge_fault Fault, class Message, class Type>
auto merge_mistake() {
  static_assert(
      Fault != merge_fault::misfit,
      "lrk: the function of a merge does not fit; it is passed two rvalues of its nonterminal's type, after Context& if it wants the one that parse was given, and returns that type");
  static_assert(
      Fault != merge_fault::cannot_share,
      "lrk: the readings of a merge can share this value, so it must be copyable; hold it by std::shared_ptr, or choose one reading with %dprec");
}
template <merge_fault Fault, class Message, class Type>
struct merge_report : some_mistake {
  using raised = decltype(merge_mistake<Fault, Message, Type>());
};

/// The first symbol that has a fault; or else 0, the end of input, which never has one.
template <class Typing, int... Symbol>
consteval symbol_id first_misfit(std::integer_sequence<int, Symbol...>) {
  return first_set({merged_symbol<Typing, Symbol>::fault() != merge_fault::none...});
}

template <has_merges Typing>
struct merge_check<Typing> {
  using culprit =
      merged_symbol<Typing,
                    detail::first_misfit<Typing>(typename index_lists<parsed_rules<Typing>>::symbols())>;
  using type = std::conditional_t<
      culprit::fault() == merge_fault::none, no_mistake,
      merge_report<culprit::fault(),
                   message_type<symbol_place<typename Typing::key, about::value, culprit::plain>>,
                   the_type<typename culprit::type>>>;
};

template <has_merges Typing, class Values>
struct merge_operations<Typing, Values> {
  template <int... Symbol>
  static consteval exact_array<merging<Values>, sizeof...(Symbol)> list(std::integer_sequence<int, Symbol...>) {
    return {{merged_symbol<Typing, Symbol>::template operations<Values>()...}};
  }
  static constexpr auto all = list(typename index_lists<parsed_rules<Typing>>::symbols());
  static constexpr const merging<Values>* table() { return all.at; }
};

} // namespace detail
} // namespace lrk
