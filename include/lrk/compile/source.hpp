// From a grammar type to its model, by way of a short key.
#pragma once

#include <lrk/declare/compile_error.hpp>
#include <lrk/declare/declarations.hpp>
#include <lrk/declare/stand_in.hpp>
#include <lrk/grammar/declaration_reader.hpp>
#include <lrk/grammar/model_builder.hpp>
#include <lrk/support/hash.hpp>

namespace lrk::detail {

template <class... Ts>
using type_list = boost::hana::basic_tuple<Ts...>;

template <class... Lists>
struct joined {
  using type = type_list<>;
};
template <class... A>
struct joined<type_list<A...>> {
  using type = type_list<A...>;
};
template <class... A, class... B, class... Rest>
  requires(sizeof...(Rest) < 6)
struct joined<type_list<A...>, type_list<B...>, Rest...> : joined<type_list<A..., B...>, Rest...> {};
template <class... A, class... B, class... C, class... D, class... E, class... F, class... G, class... H,
          class... Rest>
struct joined<type_list<A...>, type_list<B...>, type_list<C...>, type_list<D...>, type_list<E...>,
              type_list<F...>, type_list<G...>, type_list<H...>, Rest...>
    : joined<type_list<A..., B..., C..., D..., E..., F..., G..., H...>, Rest...> {};

/// A declaration, or the declarations of a grammar or list with those of inner grammars spliced in.
template <class T>
struct flattened {
  using reported = decltype(not_a_declaration<the_type<T>>());
  using type = type_list<setting<declaration_kind::invalid>>;
};
template <class Declaration>
  requires requires { typename Declaration::source; }
struct flattened<Declaration> {
  using type = type_list<Declaration>;
};
template <class List>
struct flattened_list;
template <class... Parts>
struct flattened_list<type_list<Parts...>> : joined<typename flattened<Parts>::type...> {};
template <class... Parts>
  requires requires { typename type_list<typename Parts::source...>; }
struct flattened_list<type_list<Parts...>> {
  using type = type_list<Parts...>;
};
template <grammar_type G>
struct flattened<G> : flattened_list<typename G::parts> {};

template <class G>
using declarations_of = typename flattened<G>::type;

// A grammar's type spells out all of its text, and compilers pay for that length in every name that
// holds it. So all later templates take a *key*, named by a hash of the text, and a friend function
// leads back from the key to the text. Grammars that differ only in their actions share one key.
// Should two texts in one file ever have one hash, the friend is defined twice, and nothing compiles.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wnon-template-friend"
#endif
template <word Hash>
struct key {
  friend auto sources_of(key);
};
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

template <class Source>
constexpr word hash_source() {
  constexpr const declaration& data = Source::data;
  word hash = hash_seed;
  for (const int field :
       {static_cast<int>(data.kind), data.number, data.second_number, data.text_size, data.extra_size})
    hash = mix(hash, static_cast<word>(field));
  return mix_bytes(mix_bytes(hash, data.text, data.text_size), data.extra, data.extra_size);
}
template <class Source>
inline constexpr word source_hash = hash_source<Source>();

template <std::size_t Count>
constexpr word mix_all(const word (&hashes)[Count]) {
  word hash = hash_seed;
  for (const word next : hashes) hash = mix(hash, next);
  return hash;
}

/// The declarations of a grammar as the reader takes them.
template <int Count>
struct declaration_array {
  const declaration* at[std::size_t{Count + 1}];
  int size = Count;
};

template <class... Sources>
struct keyed_sources {
  using key_type = key<mix_all({word{0}, source_hash<Sources>...})>;
  using array = declaration_array<sizeof...(Sources)>;
  struct maker {
    static constexpr array make() { return {{&Sources::data..., nullptr}}; }
  };
  friend auto sources_of(key_type) { return maker{}; }
};

template <class List>
struct key_of_list;
template <class... Declarations>
struct key_of_list<type_list<Declarations...>> {
  using type = typename keyed_sources<typename Declarations::source...>::key_type;
};

template <class G>
using key_of = typename key_of_list<declarations_of<G>>::type;

template <class Key>
inline constexpr auto declared = decltype(sources_of(Key{}))::make();

template <class Key>
struct draft_recipe {
  using job = declaration_reader<fixed_column>;
  static constexpr job start() { return job(declared<Key>.at, declared<Key>.size); }
};
template <class Key>
struct model_recipe {
  using job = model_builder<fixed_column>;
  static constexpr job start() { return job(finished<draft_recipe<Key>>::value); }
};

/// `model_of<Key>::value` is the grammar's `declared_model`.
template <class Key>
struct model_of : finished<model_recipe<Key>> {
  static constexpr mistake problem = finished<model_recipe<Key>>::value.problem;
};

/// A mistake's text, followed by the declaration that holds it and the place there.
constexpr message located(const mistake& problem, const declaration* const* declarations) {
  message text = problem.text;
  if (problem.where.declaration < 0) return text;
  const declaration& source = *declarations[problem.where.declaration];
  const bool pattern = source.kind == declaration_kind::skip || problem.kind == mistake_kind::malformed_pattern;
  const bool in_extra = pattern && source.extra_size != 0;
  if (source.kind == declaration_kind::level || (source.kind == declaration_kind::token && !in_extra))
    return text;
  const char* const whole = in_extra ? source.extra : source.text;
  const int size = in_extra ? source.extra_size : source.text_size;
  const int offset = problem.where.offset < size ? problem.where.offset : size;
  int first = offset;
  int last = offset;
  int line = 1;
  while (first > 0 && whole[first - 1] != '\n') --first;
  while (last < size && whole[last] != '\n' && last < offset + 60) ++last;
  for (int i = 0; i < first; ++i) line += whole[i] == '\n' ? 1 : 0;
  text << " (at ";
  if (first != 0) text << "line " << line << ", ";
  text << "column " << offset - first + 1 << " of `" << (offset - first > 60 ? "..." : "");
  if (offset - first > 60) first = offset - 60;
  return text << std::string_view(whole + first, static_cast<std::size_t>(last - first)) << "`)";
}

template <class Key, class Stage>
struct located_problem {
  static constexpr message text = located(Stage::problem, declared<Key>.at);
};

/// Raises the compile error for `Stage::problem`, a `mistake`, if there is one; `ok` says whether not.
template <class Key, class Stage, mistake_kind Kind = Stage::problem.kind>
struct report {
  using raised = decltype(grammar_mistake<Kind, message_type<located_problem<Key, Stage>>>());
  static constexpr bool ok = false;
};
template <class Key, class Stage>
struct report<Key, Stage, mistake_kind::none> {
  static constexpr bool ok = true;
};

/// `type` is the report of the first stage that has a problem. Later stages are not computed.
template <class Key, class... Stages>
struct first_report {
  using type = no_mistake;
};
template <class Key, class Stage, class... Later>
struct first_report<Key, Stage, Later...>
    : std::conditional_t<bool(Stage::problem), std::type_identity<report<Key, Stage>>,
                         first_report<Key, Later...>> {};

/// Whether G's declarations are sound. If not, that has been reported.
template <class G>
inline constexpr bool well_formed = report<key_of<G>, model_of<key_of<G>>>::ok;

/// The key of G; or, once G's mistake has been reported, that of a harmless grammar.
template <class G>
using checked_key =
    std::conditional_t<report<key_of<G>, model_of<key_of<G>>>::ok, key_of<G>, key_of<grammar<rule<"S ->">>>>;

template <class Key>
struct method_of_key {
  static constexpr method_id id = model_of<Key>::value.options.method;
};
template <class G>
using declared_method = method_of_key<checked_key<G>>;

} // namespace lrk::detail
