// Which policies a parse has.
#pragma once

#include <lrk/errors/recover_policy.hpp>

namespace lrk::detail {

// Each of these two adds to a `Lower` policy. They take long to compile, so <lrk/lrk.hpp> only declares them.
// Public headers such as <lrk/tree.hpp>, <lrk/glr.hpp> and <lrk/runtime.hpp> bring their definitions.
template <class Lower>
class repair_policy;
template <class Lower>
class fork_policy;

/// Whether the tables may be GLR's. They then have what glr/forks.hpp lists.
template <class Syntax>
concept may_fork = Syntax::may_fork;

template <class Parser, class Policy>
using with_forks = std::conditional_t<may_fork<typename Parser::syntax_type>, fork_policy<Policy>, Policy>;

template <class Parser>
using stopping = with_forks<Parser, stop_policy<Parser>>;
template <class Parser>
using explaining = with_forks<Parser, explain_policy<Parser>>;
template <class Parser>
using recovering = with_forks<Parser, recover_policy<Parser>>;
/// It makes no use of `error` rules.
template <class Parser>
using repairing = with_forks<Parser, repair_policy<resume_policy<Parser>>>;

/// The policy that a grammar type declares, by its `error` rules and by `repair`.
template <class Parser>
using declared_policy = std::conditional_t<
    Parser::repairs,
    std::conditional_t<Parser::recovers, with_forks<Parser, repair_policy<recover_policy<Parser>>>,
                       repairing<Parser>>,
    std::conditional_t<Parser::recovers, recovering<Parser>, explaining<Parser>>>;

} // namespace lrk::detail
