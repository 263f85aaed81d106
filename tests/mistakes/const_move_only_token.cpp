// always: a token's value cannot be copied, and the token is const
#include <memory>

#include <lrk/tokens.hpp>

using box = std::unique_ptr<int>;
using boxes = lrk::grammar<lrk::token<"BOX">, lrk::type<"BOX", box>, lrk::rule<"S -> BOX">>;

#ifdef MISTAKE
using tokens = const std::vector<lrk::lexeme<box>>;
#else
using tokens = std::vector<lrk::lexeme<box>>;
#endif

bool is_one_box(tokens& given) { return lrk::parse_tokens<boxes>(given).has_value(); }
