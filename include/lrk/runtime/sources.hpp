// What a grammar read at run time, its tables and its parsers share.
#pragma once

#include <memory>
#include <string>
#include <utility>

#include <lrk/grammar/model_builder.hpp>
#include <lrk/result/set_store.hpp>
#include <lrk/table/written_tables.hpp>

namespace lrk::detail {

/// A share of an immutable T. Moving it copies it, so it is never empty.
template <class T>
class shared {
public:
  explicit shared(T value) : pointer_(std::make_shared<const T>(std::move(value))) {}
  template <class... Parts>
  explicit shared(std::in_place_t, Parts&... parts) : pointer_(std::make_shared<const T>(parts...)) {}
  shared(const shared&) = default;
  shared& operator=(const shared&) = default;

  const T& operator*() const { return *pointer_; }
  const T* operator->() const { return pointer_.get(); }

private:
  std::shared_ptr<const T> pointer_;
};

struct loaded_grammar {
  std::string text;
  declared_model<heap_column> model;
  std::optional<written_model<heap_column>> inlined; ///< If anything is.
  mutable owned_set_store kept_sets{};               ///< Errors point into it, as they do into the labels.
};

struct loaded_source {
  using model_type = declared_model<heap_column>;

  shared<loaded_grammar> loaded;

  const model_type& grammar() const { return loaded->model; }
};

struct built_source : loaded_source {
  using model_type = model<heap_column>;
  using automaton_type = automaton<heap_column>;

  shared<written_tables> built;

  const declared_model<heap_column>& plain() const { return loaded->model; }
  const model_type& grammar() const { return built->grammar(plain()); }
  const table_counts& counts() const { return built->table; }
  const automaton_type& states() const { return built->states; }
  const lookahead_rows<heap_column>& rows() const { return built->rows; }
  const lookahead_strings<heap_column>& strings() const { return built->strings; }
  const action_table<heap_column>& table() const { return built->table; }
};

} // namespace lrk::detail
