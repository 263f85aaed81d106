// Any method's tables, and the class queries, for a grammar on the heap.
#pragma once

#include <utility>

#include <lrk/support/same_address.hpp>
#include <lrk/table/stages.hpp>

namespace lrk::detail {

/// `table.method` is the method that was used. If `table.problem` tells of a limit, the rest means nothing.
/// Strong LR has no `states`.
struct built_tables {
  automaton<heap_column> states;
  lookahead_rows<heap_column> rows;
  lookahead_strings<heap_column> strings;
  action_table<heap_column> table;
};

/// Follows the stages of one method. It is a template so that a program which builds no tables at run time
/// instantiates none of the jobs for the heap.
template <class Tables>
class stage_runner {
public:
  constexpr stage_runner(const model<heap_column>& grammar, method_id method)
      : grammar_(grammar), method_(method) {}
  stage_runner(const stage_runner&) = delete;
  constexpr ~stage_runner() {
    while (latest_ != nullptr) delete std::exchange(latest_, latest_->earlier);
  }

  template <class Test, class Then, class Otherwise>
  constexpr Tables take(stages::choice<Test, Then, Otherwise>*) {
    if (get(named<Test>)) return take(named<Then>);
    return take(named<Otherwise>);
  }
  template <class States, class Rows, class Strings, class Table>
  constexpr Tables take(stages::parts<States, Rows, Strings, Table>*) {
    auto& table = get(named<Table>); // First, for it needs the others.
    return {std::move(get(named<States>)), std::move(get(named<Rows>)), get(named<Strings>), std::move(table)};
  }

private:
  template <class Stage>
  static constexpr Stage* named = nullptr;

  struct any_result {
    const void* stage = nullptr;
    any_result* earlier = nullptr;
    constexpr virtual ~any_result() = default;
  };
  template <class T>
  struct result_of : any_result {
    T value;
    constexpr explicit result_of(T&& made) : value(std::move(made)) {}
    constexpr ~result_of() override {} // g++ 12 would not define a defaulted one in time.
  };

  const model<heap_column>& grammar_;
  method_id method_;
  any_result* latest_ = nullptr;

  template <class Stage, class Make>
  constexpr auto& once(const Make& make) {
    using result = result_of<decltype(make())>;
    for (any_result* known = latest_; known != nullptr; known = known->earlier)
      if (same_address(known->stage, &type_address<Stage>)) return static_cast<result*>(known)->value;
    auto* const made = new result(make());
    made->stage = &type_address<Stage>;
    made->earlier = std::exchange(latest_, made);
    return made->value;
  }

  constexpr const model<heap_column>& get(stages::the_grammar*) const { return grammar_; }
  constexpr method_id get(stages::asked_method*) const { return method_; }
  template <auto Value>
  static constexpr auto get(stages::fixed<Value>*) {
    return Value;
  }
  template <template <template <class> class> class Job, class... Inputs>
  constexpr Job<heap_column>& get(stages::job<Job, Inputs...>*) {
    return once<stages::job<Job, Inputs...>>([&] { return complete(Job<heap_column>(get(named<Inputs>)...)); });
  }
  template <template <template <class> class> class Part>
  constexpr Part<heap_column>& get(stages::absent<Part>*) {
    return once<stages::absent<Part>>([] { return Part<heap_column>{}; });
  }
  template <auto Function, class... Inputs>
  constexpr decltype(auto) get(stages::call<Function, Inputs...>*) {
    return Function(get(named<Inputs>)...);
  }
};

template <class Tables = built_tables>
constexpr Tables build_tables(const model<heap_column>& grammar, method_id method) {
  return stage_runner<Tables>(grammar, normalized(method))
      .take(static_cast<stages::tables<stages::asked_method>*>(nullptr));
}

/// Whether the productions alone are in the class of `method`. That of `ielr` and `automatic` is LR(1).
template <class Tables = built_tables>
constexpr class_answer in_class(const model<heap_column>& grammar, method_id method) {
  if (grammar.cyclic) return {};
  for (int index = 0;; ++index) {
    const class_trial trial = class_trial::at(deciding_method(method), index);
    const class_answer answer =
        class_trial::answer_of(stage_runner<Tables>(grammar, trial.method)
                                   .take(static_cast<stages::deciding_tables<stages::asked_method>*>(nullptr))
                                   .table);
    if (trial.is_decided_by(answer)) return answer;
  }
}

} // namespace lrk::detail
