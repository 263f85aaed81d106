// Runs one text by the tables and by tuned code, whole, in chunks and as tokens, and compares every move and
// error.
#pragma once

#include <doctest/doctest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstring>
#include <lrk/push.hpp>
#include <lrk/tokens.hpp>
#include <string>
#include <vector>

#include "stream/transcript.hpp"
#include "support/logged_actions.hpp"

namespace lrk::testing {

/// Places texts so that the byte after them cannot be read.
class guarded_page {
public:
  guarded_page() { REQUIRE(mprotect(first_ + size_, size_, PROT_NONE) == 0); }
  guarded_page(const guarded_page&) = delete;
  ~guarded_page() { munmap(first_, 2 * size_); }

  std::string_view hold(std::string_view text) {
    REQUIRE(text.size() <= size_);
    char* const place = first_ + size_ - text.size();
    text.copy(place, text.size());
    return {place, text.size()};
  }

private:
  std::size_t size_ = static_cast<std::size_t>(sysconf(_SC_PAGESIZE)) * 4;
  char* first_ =
      static_cast<char*>(mmap(nullptr, 2 * size_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
};

using detail::tuning;

/// `back_end<compact>` would make the compiler build the tables again.
template <class Parser>
struct without_trail : Parser {
  static constexpr bool compact = true;
};

/// One way to run a text. Tuned code is called outright, so it also runs in a build that would not choose it.
template <class Parser, class Cursor = const char*, class Sink = detail::action_sink<logged_values>>
struct logged_parse {
  action_log log;
  detail::core_for<Parser, Sink, detail::declared_policy<Parser>, Cursor> core{Parser{}, log,
                                                                               logged_operations::tables};

  explicit logged_parse(int reject_every) : log{{}, reject_every} {}

  template <class Reading, tuning Tuning, class Source>
  void run_tuned(Source& source) {
    using code = detail::accelerator<decltype(core), Reading, Tuning, logged_operations>;
    code::attach(core);
    core.run(source, [&] { return code::run(core, source); });
  }
  std::string outcome() { return log.moves + transcript(detail::result_of<void>(core)); }
};

template <class Parser, class Source>
using reading = detail::text_reading<detail::plan_of<Parser>, !Source::may_pause, typename Source::state_type>;
template <class Parser>
using lexer_log = detail::lexer_context<typename Parser::lexer_type, action_log>;

/// Where a parse has left its lexer. A repair would begin from there.
template <class Source>
std::string lexer_place(const Source& source) {
  std::string place;
  if constexpr (requires { source.scan.state.terminators.phase; })
    place += " phase " + std::to_string(static_cast<int>(source.scan.state.terminators.phase));
  if constexpr (requires { source.scan.state.modes.current; })
    place += " mode " + std::to_string(source.scan.state.mode());
  if constexpr (requires { source.scan.state.lines.open_brackets; })
    place += " brackets " + std::to_string(source.scan.state.lines.open_brackets);
  return place;
}

/// By the tables alone, unless a tuning is given.
template <class Parser, tuning... Tuning>
std::string whole(std::string_view text, int reject_every) {
  logged_parse<Parser> parse(reject_every);
  constexpr Parser parser;
  detail::text_source<Parser, detail::whole_text, Parser::recovers || Parser::repairs, lexer_log<Parser>>
      source(parser, text);
  detail::begin_text(parse.core, source, parse.log);
  if constexpr (sizeof...(Tuning) == 0)
    parse.core.run(source);
  else
    parse.template run_tuned<reading<Parser, decltype(source)>, Tuning...>(source);
  return parse.outcome() + lexer_place(source);
}

template <class Parser, tuning Tuning>
std::string in_chunks(std::string_view text, int reject_every, std::size_t size) {
  logged_parse<Parser, const char*, detail::streaming_sink<logged_values>> parse(reject_every);
  detail::chunk_source<Parser, 0, lexer_log<Parser>> source;
  source.lend_context(parse.log);
  const auto run = [&] { parse.template run_tuned<reading<Parser, decltype(source)>, Tuning>(source); };
  for (std::size_t at = 0; at < text.size(); at += size) source.feed(text.substr(at, size), parse.core, run);
  source.advance(parse.core, run, true);
  return parse.outcome() + lexer_place(source);
}

/// The text must be all tokens.
template <class G>
std::string as_tokens(std::string_view text, int reject_every) {
  using parser = detail::compiled_parser<G>;
  using handling = detail::token_handling<logged_values, std::string_view, false>;
  const auto tokens = tokenize<G>(text);
  using source_type = detail::range_source<parser, handling, decltype(tokens.begin()), decltype(tokens.end())>;
  logged_parse<parser, source_type*, detail::streaming_sink<logged_values>> parse(reject_every);
  source_type source(tokens.begin(), tokens.end(), {}, nullptr);
  source.open(parse.core.sink);
  parse.template run_tuned<detail::range_reading, tuning::lazy>(source);
  return parse.outcome();
}

/// Gives the moves and errors on which they all agree.
template <class G, tuning ForWhole, tuning ForChunks>
std::string agreed_outcome(std::string_view original, int reject_every = 0) {
  using parser = detail::compiled_parser<G>;
  static guarded_page page;
  static std::size_t chunk_size = 0;
  const std::string_view text = page.hold(original);
  std::string walked = whole<parser>(text, reject_every);
  const auto compare = [&](const char* how, const std::string& other) {
    if (other != walked)
      FAIL(std::string(how), " disagrees on: ", original, "\n", walked, "\nagainst\n", other);
  };
  compare("compact", whole<without_trail<parser>>(text, reject_every));
  compare("tuned", whole<parser, ForWhole>(text, reject_every));
  if constexpr (ForChunks != ForWhole)
    compare("tuned as for chunks", whole<parser, ForChunks>(text, reject_every));
  chunk_size = chunk_size % (text.size() + 1) + 1;
  compare("pushed", in_chunks<parser, ForChunks>(text, reject_every, chunk_size));
  return walked;
}

template <class G>
void check_every_cut(const std::string& text) {
  const std::string whole = transcript(parse<G>(text));
  push_parser<G> parser;
  for (std::size_t cut = 0; cut <= text.size(); ++cut) {
    parser.feed(text.substr(0, cut));
    static_cast<void>(parser.status());
    parser.feed(text.substr(cut));
    REQUIRE_MESSAGE(transcript(parser.finish()) == whole, text, " cut at ", cut);
  }
}

inline bool is_acceptance(const std::string& outcome) { return outcome.find(" kind ") == std::string::npos; }

} // namespace lrk::testing
