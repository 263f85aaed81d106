// `lrk::make<T>` in a rule with labels, where T is a Hana struct: each value goes to the member of its label.
#pragma once

#include <boost/hana/accessors.hpp>

#include <lrk/bind/typing.hpp>
#include <lrk/grammar/symbol_names.hpp>

namespace lrk::detail {

/// What Hana knows of a struct: a pair of a name and an accessor for each member.
template <class T, class Accessors = decltype(boost::hana::accessors<T>())>
struct members_of;
template <class T, template <class...> class Tuple, template <class, class> class Pair, class... Names,
          class... Accessors>
struct members_of<T, Tuple<Pair<Names, Accessors>...>> {
  static constexpr std::string_view names[] = {Names::c_str()..., ""};

  template <int Member>
  static constexpr decltype(auto) in(T& object) {
    return std::tuple_element_t<std::size_t{Member}, std::tuple<Accessors...>>{}(object);
  }
};

/// A member takes its value as it would in `make` of a struct that had no other.
template <class Member>
struct lone_member {
  Member value;
};
template <class T, int Member, class Value,
          class Type =
              std::remove_reference_t<decltype(members_of<T>::template in<Member>(std::declval<T&>()))>>
struct whole_filling {
  using how = making<lone_member<Type>, std::index_sequence<0>, Value>;
  static constexpr bool fits = is_unknown<Value> || (std::is_move_assignable_v<Type> && how::is_sound());

  static constexpr void apply(T& object, Value&& value) {
    members_of<T>::template in<Member>(object) = how::from(static_cast<Value&&>(value)).value;
  }
};

/// A member that is not optional keeps its default if an optional value is absent.
template <class T, int Member, class Value>
struct filling : whole_filling<T, Member, Value> {};
template <class T, int Member, class Value>
  requires(!whole_filling<T, Member, std::optional<Value>>::fits)
struct filling<T, Member, std::optional<Value>> {
  static constexpr bool fits = whole_filling<T, Member, Value>::fits;

  static constexpr void apply(T& object, std::optional<Value>&& value) {
    if (value) whole_filling<T, Member, Value>::apply(object, std::move(*value));
  }
};

/// The action that gives each value to one of the `Members`. `Made` is a T, or a smart pointer to one.
template <class Made, class T, int... Members>
struct member_maker {
  template <class... Values>
    requires(sizeof...(Values) == sizeof...(Members))
  constexpr Made operator()(Values&&... values) const {
    if constexpr (!(is_unknown<Values> || ...)) {
      T object{};
      (filling<T, Members, Values>::apply(object, static_cast<Values&&>(values)), ...);
      if constexpr (std::is_same_v<Made, T>)
        return object;
      else
        return Made(new T(std::move(object)));
    }
  }
};

/// The member for each value of a rule with `Length` symbols; or else the `problem`.
template <std::size_t Length>
struct label_match {
  int member[Length + 1]{};
  int count = 0;
  message problem;

  /// `members` are the names of the struct's.
  template <class Model, std::size_t Count>
  constexpr label_match(const Model& grammar, rule_id rule, const bool (&has_value)[Length + 1],
                        const std::string_view (&members)[Count]) {
    const auto& labels = grammar.rule_labels;
    int label = 0;
    while (label < labels.rule.size && labels.rule.at[label] < rule) ++label;
    for (int index = 0; index < int{Length} && problem.size == 0; ++index) {
      std::string_view name;
      for (; label < labels.rule.size && labels.rule.at[label] == rule && labels.step(label, 0) == index;
           ++label) {
        if (labels.is_inner.at[label]) continue;
        if (const std::string_view other = std::exchange(name, labels.name(label));
            !other.empty() && other != name && problem.size == 0)
          problem << "the labels " << other << " and " << name
                  << " are inside one value; label that as a whole";
      }
      const std::string_view symbol = name_of(grammar, grammar.items.at[grammar.rule_start.at[rule] + index]);
      if (problem.size == 0) take(name, symbol, has_value[index], members);
    }
  }

private:
  template <std::size_t Count>
  constexpr void take(std::string_view label, std::string_view symbol, bool has_value,
                      const std::string_view (&members)[Count]) {
    constexpr int member_count = int{Count} - 1;
    if (label.empty()) {
      if (has_value) problem << symbol << " has a value and no label";
      return;
    }
    int found = 0;
    while (found < member_count && members[found] != label) ++found;
    if (found == member_count) {
      problem << "the label " << label << " is no member; the members are ";
      for (int i = 0; i < member_count; ++i) problem << (i == 0 ? "" : ", ") << members[i];
    } else if (!has_value) {
      problem << "the label " << label << " is on " << symbol << ", which has no value; @ gives its text";
    }
    for (int i = 0; i < count && problem.size == 0; ++i)
      if (member[i] == found) problem << "two values have the label " << label;
    member[count++] = found;
  }
};

template <class Typing, rule_id Rule, class T, class Key = typename Typing::key>
struct matched_labels {
  template <int... Index>
  static consteval label_match<sizeof...(Index)> match(std::integer_sequence<int, Index...>) {
    constexpr item_id first = facts<Key, Rule>.first;
    static_cast<void>(first); // The rule may be empty.
    return {model_of<Key>::value,
            Rule,
            {!std::is_void_v<typename type_of<Typing, model_of<Key>::value.items.at[first + Index]>::type>...,
             false},
            members_of<T>::names};
  }
  static constexpr auto value = match(std::make_integer_sequence<int, facts<Key, Rule>.length>());
  using places = std::make_integer_sequence<int, value.problem.size == 0 ? value.count : 0>;
};

/// `text` says why the `Values` cannot fill a T as they are `Matched`; it is empty if they can.
template <class T, class Matched, class Values, class Places = typename Matched::places>
struct filling_problem {
  static constexpr message text = Matched::value.problem;
};
template <class T, class Matched, class... Values, int... Place>
  requires(Matched::value.problem.size == 0)
struct filling_problem<T, Matched, type_list<Values...>, std::integer_sequence<int, Place...>> {
  static constexpr message text = [] {
    message why;
    const bool fits[] = {filling<T, Matched::value.member[Place], Values>::fits..., false};
    int first = 0;
    while (fits[first]) ++first;
    if (!std::is_default_constructible_v<T>)
      why << "the struct has no default constructor, which filling it by labels needs";
    else if (first != sizeof...(Values))
      why << "the member " << members_of<T>::names[Matched::value.member[first]]
          << " cannot take the value with its label";
    return why;
  }();
};

/// In place of an action: the labels do not fit, as the message `Why` says.
template <class Why>
struct misfit_labels {};
template <class Why, class Context, class Lhs, bool Declared, class... Args>
struct action_reducer<misfit_labels<Why>, Context, Lhs, Declared, type_list<Args...>> : harmless_reducer {
  using gives = Why;
  static constexpr rule_fault fault = rule_fault::label_misfit;
};

/// The `semantics_of` a rule that fills a T by its labels.
template <class Made, class T, class Matched, class Problem, class Places = typename Matched::places>
struct filling_semantics {
  using action = void;
  using callable = misfit_labels<message_type<Problem>>;
  using signature = callable;
};
template <class Made, class T, class Matched, class Problem, int... Place>
  requires(Problem::text.size == 0)
struct filling_semantics<Made, T, Matched, Problem, std::integer_sequence<int, Place...>> {
  using callable = member_maker<Made, T, Matched::value.member[Place]...>;
  using action = action_constant<callable{}>;
  using signature = callable;
};

/// Whether the rule has a label, or another alternative of its declaration has.
template <class Key>
constexpr bool is_beside_labels(rule_id rule) {
  constexpr const auto& grammar = model_of<Key>::value;
  const auto& holder = grammar.rule_place.declaration.at;
  for (int label = 0; label < grammar.rule_labels.rule.size; ++label)
    if (holder[grammar.rule_labels.rule.at[label]] == holder[rule]) return true;
  return false;
}

template <class Typing, rule_id Rule, class Made, class T = std::remove_const_t<typename made_part<Made>::type>,
          class Matched = matched_labels<Typing, Rule, T>>
using semantics_by_label =
    filling_semantics<Made, T, Matched, filling_problem<T, Matched, typename parts_of<Typing, Rule>::values>>;

template <class Typing, rule_id Rule, class Semantics, class Made>
  requires(is_beside_labels<typename Typing::key>(Rule) &&
           boost::hana::Struct<std::remove_const_t<typename made_part<Made>::type>>::value)
struct typed_rule<Typing, Rule, Semantics, maker<Made>>
    : typed_rule<Typing, Rule, semantics_by_label<Typing, Rule, Made>> {};

} // namespace lrk::detail
