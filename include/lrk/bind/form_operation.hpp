// What the reduction by a form does to the values: the operations of its steps, in order. Each has a type of
// its own, so this is `written_model::replay` unrolled into templates.
#pragma once

#include <lrk/bind/typing.hpp>

namespace lrk::detail {

// The values of all the form's symbols are on the stacks. So each step of a symbol sets its value aside, has
// the steps before it done, and puts it back; every operation then finds the stacks as the plain parser has
// them.
//
// If a form is `Located`, one of its operations needs spans or may fail. The steps then also repeat the
// symbols' spans above the real ones, and join those copies.
//
// A step has `apply(values, next)`, where `next` is the index of the next symbol's span; `drop(values)`, for
// all that the steps so far have left; and `below`, the step that made the symbol under its own.

// The forms of one rule have much the same steps, so the work of a step is a function that they share.

template <class Values>
LRK_DETAIL_NOINLINE_FOR_SPEED constexpr void repeat_span(Values& values, std::size_t index) {
  if constexpr (Values::captures) values.captured.repeat(index - 1);
  values.spans.push(span(values.spans.first[index]));
}

template <class Values>
LRK_DETAIL_NOINLINE_FOR_SPEED constexpr void join_repeated_spans(Values& values) {
  if (values.spans.is_full()) values.spans.grow();
  values.join_spans(values.rule_length);
}

template <class Values>
LRK_DETAIL_COLD constexpr void place_failure(Values& values) {
  if (values.failure && !values.failure->placed) values.failure = values.failure->at(values.rule_span());
}

/// False if the operation has ended the parse.
template <class Operation, class Action, int Length, bool Located, bool Stops, class Values>
constexpr bool reduce_in_form(Values& values) {
  if constexpr (Located) values.rule_length = Length;
  // The core cannot try a form again once some of its steps are done, so a full stack is grown here.
  while (LRK_DETAIL_UNLIKELY((!Operation::template apply<Values, Action>(values)))) {
    if constexpr (Stops)
      if (values.make_room == nullptr) {
        place_failure(values);
        return false;
      }
    std::exchange(values.make_room, nullptr)(values);
  }
  if constexpr (Located) join_repeated_spans(values);
  return true;
}

struct no_step {
  enum : bool { reduces = false };
  static constexpr bool apply(auto&, std::size_t&) { return true; }
  static constexpr void drop(auto&) {}
};

template <class Step, int Count>
struct step_below : step_below<typename Step::below, Count - 1> {};
template <class Step>
struct step_below<Step, 0> : std::type_identity<Step> {};

template <class Before, class T, bool Located>
struct symbol_step {
  enum : bool { reduces = Before::reduces };
  using below = Before;

  template <class Values>
  LRK_DETAIL_NAMELESS static constexpr bool apply(Values& values, std::size_t& next) {
    if constexpr (std::is_void_v<T> || !reduces) {
      if (!Before::apply(values, next)) return false;
    } else {
      T held = std::move(values.template of<T>().top[-1]);
      values.template of<T>().pop();
      if (!Before::apply(values, next)) return false;
      values.template of<T>().push(std::move(held));
    }
    if constexpr (Located) repeat_span(values, next++);
    return true;
  }
  template <class Values>
  LRK_DETAIL_NAMELESS static constexpr void drop(Values& values) {
    operations<Values>::template discard_one<T>(values);
    Before::drop(values);
  }
};

/// The reduction of `Length` symbols to an `Lhs`. `Stops` says whether its operation needs spans or may fail.
template <class Before, class Operation, class Action, class Lhs, int Length, bool Located, bool Stops>
struct rule_step {
  enum : bool { reduces = true };
  using below = typename step_below<Before, Located ? Length : 0>::type;

  template <class Values>
  LRK_DETAIL_NAMELESS static constexpr bool apply(Values& values, std::size_t& next) {
    if (!Before::apply(values, next)) return false;
    if (reduce_in_form<Operation, Action, Length, Located, Stops>(values)) return true;
    if constexpr (Stops)
      if (values.failure) Before::drop(values);
    return false;
  }
  template <class Values>
  LRK_DETAIL_NAMELESS static constexpr void drop(Values& values) {
    operations<Values>::template discard_one<Lhs>(values);
    below::drop(values);
  }
};

template <class Typing, int Step, bool IsSymbol = (Step >= 0)>
struct typed_step {
  enum : bool { stops = false };
  using value = typename type_of<Typing, Step>::type;
  template <class Before, bool Located>
  using after = std::conditional_t<Located || (bool{Before::reduces} && !std::is_void_v<value>),
                                   symbol_step<Before, value, Located>, Before>;
};
template <class Typing, int Step>
struct typed_step<Typing, Step, false> {
  using rule = typed_rule<Typing, -1 - Step>;
  enum : bool { stops = (rule::kind::summary & verdict::spans) != 0 };
  template <class Before, bool Located>
  using after = std::conditional_t<
      Located || !std::is_same_v<typename rule::kind::operation, idle_operation>,
      rule_step<Before, typename rule::kind::operation, typename rule::action, typename rule::kind::lhs,
                facts<typename Typing::key, -1 - Step>.length, Located, bool{stops}>,
      Before>;
};

/// Steps that do nothing are left out.
template <class Before, bool Located, class... Steps>
struct chained : std::type_identity<Before> {};
template <class Before, bool Located, class Step, class... Later>
struct chained<Before, Located, Step, Later...>
    : chained<typename Step::template after<Before, Located>, Located, Later...> {};

template <class Typing, class Rules, int First, int... Index>
auto chain_of(std::integer_sequence<int, Index...>)
    -> chained<no_step,
               (bool{typed_step<Typing, model_of<Rules>::value.steps.at[First + Index]>::stops} || ...),
               typed_step<Typing, model_of<Rules>::value.steps.at[First + Index]>...>;

template <class Chain>
inline constexpr bool is_located = false;
template <class Before, class Operation, class Action, class Lhs, int Length, bool Stops>
inline constexpr bool is_located<rule_step<Before, Operation, Action, Lhs, Length, true, Stops>> = true;

/// The operation of a form. It takes the form's number and not its chain of steps, which would make a long
/// symbol name.
template <class Typing, class Rules, rule_id Form>
struct form_operation {
  enum : int {
    first = model_of<Rules>::value.step_start.at[Form],
    count = model_of<Rules>::value.step_start.at[Form + 1] - first,
    length = model_of<Rules>::value.rule_length(Form)
  };
  using chain =
      typename decltype(chain_of<Typing, Rules, first>(std::make_integer_sequence<int, count>()))::type;

  template <class Values, class>
  static constexpr bool apply(Values& values) {
    std::size_t next = 0;
    if constexpr (is_located<chain>) {
      const std::size_t height = values.spans.size();
      next = height - length;
      values.spans.push(span(values.spans.first[next - 1]));
      const bool done = chain::apply(values, next);
      if constexpr (Values::captures) values.captured.pop(values.spans.size() - height - 1);
      values.spans.pop(values.spans.size() - height);
      values.rule_length = length;
      if (!done) values.symbols_without_values = length;
      return done;
    } else {
      return chain::apply(values, next);
    }
  }
};

/// The `operation` and the `action` for a chain of steps. A chain of no operation, or of one that needs no
/// spans, gets no function of its own.
template <class Chain, class FormOperation>
struct operation_for {
  using operation = std::conditional_t<std::is_same_v<Chain, no_step>, idle_operation, FormOperation>;
  using action = void;
};
template <class Operation, class Action, class Lhs, int Length, class FormOperation>
struct operation_for<rule_step<no_step, Operation, Action, Lhs, Length, false, false>, FormOperation> {
  using operation = Operation;
  using action = Action;
};

enum class form_kind { unused, plain, written_out };
template <class Rules>
constexpr form_kind kind_of_form(rule_id form) {
  constexpr const auto& written = model_of<Rules>::value;
  if (!written.reachable.at[written.rule_lhs.at[form]]) return form_kind::unused;
  return written.has_steps(form) ? form_kind::written_out : form_kind::plain;
}

template <class Typing, class Rules, rule_id Form, form_kind Kind = kind_of_form<Rules>(Form)>
struct typed_form : operation_for<no_step, void> {};
template <class Typing, class Rules, rule_id Form>
struct typed_form<Typing, Rules, Form, form_kind::plain> {
  using operation = typename typed_rule<Typing, Form>::kind::operation;
  using action = typename typed_rule<Typing, Form>::action;
};
template <class Typing, class Rules, rule_id Form>
struct typed_form<Typing, Rules, Form, form_kind::written_out>
    : operation_for<typename form_operation<Typing, Rules, Form>::chain, form_operation<Typing, Rules, Form>> {
};

} // namespace lrk::detail
