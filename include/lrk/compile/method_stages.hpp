// Each method's tables and class query, as constants that the compiler computes on first use.
#pragma once

#include <type_traits>

#include <lrk/compile/source.hpp>
#include <lrk/table/stages.hpp>

namespace lrk::detail {

/// `value` is what a stage gives for a grammar.
template <class Key, class Stage>
struct staged;
template <class Key>
struct staged<Key, stages::the_grammar> : model_of<Key> {};
template <class Key, auto Value>
struct staged<Key, stages::fixed<Value>> {
  static constexpr auto value = Value;
};
template <class Key, template <template <class> class> class Part>
struct staged<Key, stages::absent<Part>> {
  static constexpr Part<fixed_column> value{};
};
template <class Key, auto Function, class... Inputs>
struct staged<Key, stages::call<Function, Inputs...>> {
  static constexpr decltype(Function(staged<Key, Inputs>::value...)) value =
      Function(staged<Key, Inputs>::value...);
};

template <class Key, template <template <class> class> class Job, class... Inputs>
struct job_recipe {
  using job = Job<fixed_column>;
  static constexpr job start() { return job(staged<Key, Inputs>::value...); }
};
template <class Key, template <template <class> class> class Job, class... Inputs>
struct staged<Key, stages::job<Job, Inputs...>> : finished<job_recipe<Key, Job, Inputs...>> {};

template <class Key, class Test, class Then, class Otherwise>
struct staged<Key, stages::choice<Test, Then, Otherwise>>
    : staged<Key, std::conditional_t<staged<Key, Test>::value, Then, Otherwise>> {};

/// The members of `built_tables`.
template <class Key, class States, class Rows, class Strings, class Table>
struct staged<Key, stages::parts<States, Rows, Strings, Table>> {
  static constexpr const automaton<fixed_column>& states = staged<Key, States>::value;
  static constexpr const lookahead_rows<fixed_column>& rows = staged<Key, Rows>::value;
  static constexpr const lookahead_strings<fixed_column>& strings = staged<Key, Strings>::value;
  static constexpr const action_table<fixed_column>& table = staged<Key, Table>::value;
};

template <class Key, method_id M>
struct method_stages : staged<Key, stages::tables<stages::fixed<normalized(M)>>> {};

template <class Key, method_id M, int Index = 0>
constexpr class_answer classify() {
  constexpr class_trial trial = class_trial::at(M, Index);
  if constexpr (model_of<Key>::value.cyclic)
    return {};
  else if constexpr (constexpr class_answer answer = class_trial::answer_of(
                         staged<Key, stages::deciding_tables<stages::fixed<trial.method>>>::table);
                     trial.is_decided_by(answer))
    return answer;
  else
    return classify<Key, M, Index + 1>();
}

template <class Key, method_id M>
struct class_stage {
  static constexpr class_answer answer = classify<inlined_key<Key>, deciding_method(M)>();
  static constexpr const mistake& problem = answer.problem;
  static constexpr bool value = answer.value;
};

} // namespace lrk::detail
