// What the policies that go on after an error have in common.
#pragma once

#include <lrk/errors/explain_policy.hpp>

namespace lrk::detail {

/// It keeps many errors. It also knows whether a token has been shifted since the last one, so that a derived
/// policy can avoid meeting the same error for ever. Its `Parser` has `max_errors`, which is 0 unless that is
/// declared.
template <class Parser>
class resume_policy : public explain_policy<Parser, true> {
  using base = explain_policy<Parser, true>;

public:
  static constexpr policy_needs needs{.trail_capacity = base::needs.trail_capacity,
                                      .remembers_trials = Parser::fixed_capacity == 0};

  constexpr explicit resume_policy(const Parser& parser, std::size_t most_errors = ~std::size_t{0})
      : base(parser, parser.max_errors != 0 ? static_cast<std::size_t>(parser.max_errors) : most_errors) {}

  template <class Core, class Source>
  LRK_DETAIL_INLINE constexpr bool shift(Core& parse, Source& source, state_id target) {
    if (!base::shift(parse, source, target)) return false;
    is_stalled_ = false;
    return true;
  }
  constexpr bool is_at_rest() const { return !is_stalled_; }

protected:
  bool is_stalled_ = false; ///< The parse has resumed, and has not got past any of the input since.

  /// Whether tokens are being dropped after an error.
  static constexpr bool is_dropping() { return false; }
  /// Whether the grammar has a rule for an error at this place.
  static constexpr bool has_error_rule(const auto&) { return false; }
};

} // namespace lrk::detail
