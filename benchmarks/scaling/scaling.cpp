// How the work grows with the input. It prints times, and exits with 1 if a stream needs much memory.
// With `--stream` it does only that check. With `--once` it parses smaller inputs once each, for count.py.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include <sys/resource.h>

#include <lrk/glr.hpp>
#include <lrk/push.hpp>
#include <lrk/tree.hpp>

/// Callgrind counts the instructions of each call of this.
extern "C" [[gnu::noinline]] void counted(const std::function<void()>& work) { work(); }

namespace {

constexpr double most_megabytes = 10;
constexpr double least_seconds = 0.2; ///< A quick input is parsed more often, for noise weighs more on it.
constexpr std::size_t chunk_size = 64;

struct close_bracket {
  constexpr std::size_t operator()(std::string_view, std::string_view rest) const {
    const std::size_t closer = rest.find("]]");
    return closer == std::string_view::npos ? lrk::unclosed : closer + 2;
  }
};

// clang-format off
using statement = lrk::grammar<
    lrk::token<"NUMBER", "[0-9]+">,
    lrk::token<"STRING", R"("[^"]*")">,
    lrk::token<"LONG", R"(\[\[)">,
    lrk::finish<"LONG", close_bracket{}>,
    lrk::skip<"[ \n]+">,
    lrk::max_depth<10'000'000>,
    lrk::type<"expr", void>,
    lrk::type<"term", void>,
    lrk::rule<"statement -> expr ';' | error ';'">,
    lrk::rule<"expr -> expr '+' term | term">,
    lrk::rule<"term -> NUMBER | STRING | LONG | '(' expr ')'">>;

// The value of each grammar is a count, which shows that all of the input was read.
constexpr auto zero = [] { return std::size_t{0}; };
constexpr auto one_more = [](std::size_t count) { return count + 1; };

using statements = lrk::grammar<
    lrk::rule<"list ->", zero>, lrk::rule<"list -> list statement", one_more>, statement>;
using stacked_statements = lrk::grammar<
    lrk::rule<"list ->", zero>, lrk::rule<"list -> statement list", one_more>, statement>;
/// In a run of a's, each one could begin a RUN.
using runs = lrk::grammar<
    lrk::token<"RUN", "a+b">, lrk::type<"item", void>,
    lrk::rule<"list ->", zero>, lrk::rule<"list -> list item", one_more>, lrk::rule<"item -> 'a' | RUN">>;
/// Random bytes enter and leave its mode.
using templates = lrk::grammar<statements, lrk::push_mode<"'`'", "text">, lrk::push_mode<"'('", "main">, lrk::pop_mode<"')'">,
    lrk::mode<"text", lrk::token<"TEXT", "[^`(]+">, lrk::pop_mode<"'`'">, lrk::push_mode<"'('", "main">>,
    lrk::rule<"term -> '`' (TEXT | '(' expr ')')* '`'">>;
/// It has no `error` rules.
using repaired = lrk::grammar<lrk::repair, lrk::token<"NUMBER", "[0-9]+">, lrk::skip<"[ \n]+">, lrk::type<"sum", void>,
    lrk::rule<"list ->", zero>, lrk::rule<"list -> list sum ';'", one_more>, lrk::rule<"sum -> NUMBER % '+'">>;
/// Each block is refused when it closes, so the errors come from the inside out.
using rejected_blocks = lrk::grammar<statements, lrk::type<"statement", void>,
    lrk::rule<"statement -> '{' statement* '}'", []() -> lrk::outcome<void> { return lrk::reject("no"); }>>;
/// Two readings share a right-recursive list, until its last token.
using shared_list = lrk::grammar<lrk::method<lrk::glr>,
    lrk::bnf<"s -> as '1' | bs '2';  as -> a as | a;  bs -> b bs | b;  a -> 'x';  b -> 'x'">>;
/// Each item of a right-recursive list has a short fork, and the list could end after any.
using forking_items = lrk::grammar<lrk::method<lrk::glr>,
    lrk::bnf<"s -> item s | item;  item -> a 'y' '1' | b 'y' '2' | a | b ';';  a -> 'x';  b -> 'x'">>;
// clang-format on

std::string repeated(std::string_view piece, std::size_t count) {
  std::string text;
  for (; count != 0; --count) text += piece;
  return text;
}

struct input {
  std::string text;
  std::size_t count;
};

template <class Result>
void require_count(const Result& result, std::size_t count) {
  if constexpr (requires { result.leaves(); }) {
    if (result.error_count() != 0 && result.leaves().back().span().end == count) return;
  } else if constexpr (requires { result.length(); }) {
    if (result.has_value() && result.length() == count) return;
  } else if constexpr (requires { result.recovered(); }) {
    if (result.recovered() == count) return;
  } else if (result.has_value() && *result == count) {
    return;
  }
  std::puts("FAILED: a parse gave the wrong result");
  std::exit(1);
}

template <class Work>
double processor_seconds(const Work& work) {
  const std::clock_t before = std::clock();
  work();
  return static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC;
}

/// Compares one large input with ten small ones, in turns, so that both meet the same noise. The small ones are
/// copies, and their results are kept together, so that both also meet the same caches and page faults.
template <class Parse>
void print_times(const char* name, const char* how, const input& small, const input& large,
                 const Parse& parse) {
  const std::vector<std::string> copies(10, small.text);
  double small_time = 1e9;
  double large_time = 1e9;
  for (int round = 0; round < 5 || round * large_time < least_seconds; ++round) {
    small_time = std::min(small_time, processor_seconds([&] {
                                        std::vector<decltype(parse(small.text))> results;
                                        for (const std::string& copy : copies)
                                          require_count(results.emplace_back(parse(copy)), small.count);
                                      }) / 10);
    large_time =
        std::min(large_time, processor_seconds([&] { require_count(parse(large.text), large.count); }));
  }
  std::printf("%-26s %-6s %7.1f %9.2f %9.2f %6.1f\n", name, how, static_cast<double>(large.text.size()) / 1e6,
              small_time * 1e3, large_time * 1e3, large_time / small_time);
  std::fflush(stdout);
}

template <class Parse>
void parse_once(const char* name, const char* how, const input& small, const input& large, const Parse& parse) {
  for (const input* each : {&small, &large}) counted([&] { require_count(parse(each->text), each->count); });
  std::printf("%s, %s\n", name, how);
}

template <class Make, class Parse>
void compare(bool once, const char* name, const char* how, std::size_t size, const Make& make,
             const Parse& parse) {
  const input small = make(size / (once ? 100 : 10));
  const input large = make(size / (once ? 10 : 1));
  once ? parse_once(name, how, small, large, parse) : print_times(name, how, small, large, parse);
}

/// Its count is the size of the text.
void measure_tree(bool once, const char* name, std::string (*make)(std::size_t)) {
  const auto counted_text = [make](std::size_t size) {
    const std::string text = make(size);
    return input{text, text.size()};
  };
  compare(once, name, "tree", 1 << 20, counted_text,
          [](std::string_view text) { return lrk::concrete_tree<templates>(text); });
}

std::string random_bytes(std::size_t count) {
  std::mt19937 engine(1);
  std::string text(count, ' ');
  for (char& byte : text) byte = static_cast<char>(engine());
  std::ranges::replace(text, '[', ']'); // Or one long token would take the rest.
  return text;
}

template <class G, class Make>
void measure(bool once, const char* name, std::size_t size, const Make& make) {
  const auto run = [&](const char* how, const auto& parse) { compare(once, name, how, size, make, parse); };
  run("parse", [](std::string_view text) { return lrk::parse<G>(text); });
  run("push", [](std::string_view text) {
    lrk::push_parser<G> parser;
    for (std::size_t at = 0; at < text.size(); at += chunk_size) parser.feed(text.substr(at, chunk_size));
    return parser.finish();
  });
}

/// Its count is the size of the text, all of which is a sentence.
template <class G>
void measure_prefix(bool once, const char* name, std::string_view item, std::string_view last) {
  const auto make = [&](std::size_t n) {
    const std::string text = repeated(item, n).append(last);
    return input{text, text.size()};
  };
  compare(once, name, "prefix", 200'000, make,
          [](std::string_view text) { return lrk::parse_prefix<G>(text); });
}

double peak_megabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return static_cast<double>(usage.ru_maxrss) / 1e6;
#else
  return static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
#endif
}

/// It must run first, for the peak is that of the whole process.
bool streams_a_gigabyte() {
  const std::string chunk = repeated("12345 + (\"some text, of no great length\" + 678);\n", 1000);
  const std::size_t chunks = 1'000'000'000 / chunk.size() + 1;
  const double seconds = processor_seconds([&] {
    lrk::push_parser<statements> parser;
    for (std::size_t i = 0; i < chunks; ++i) parser.feed(chunk);
    require_count(parser.finish(), chunks * 1000);
  });
  const double peak = peak_megabytes();
  std::printf("1 GB pushed in %.1f s; the process peaked at %.1f MB%s\n\n", seconds, peak,
              peak < most_megabytes ? "" : "  FAILED");
  return peak < most_megabytes;
}

} // namespace

int main(int argc, char** argv) {
  const std::string_view option = argc == 2 ? argv[1] : "";
  const bool once = option == "--once";
  if (!once && !streams_a_gigabyte()) return 1;
  if (option == "--stream") return 0;
  if (!once) std::printf("%-33s %7s %9s %9s %6s\n", "input", "MB", "tenth, ms", "all, ms", "growth");
  measure<statements>(once, "flat", 500'000,
                      [](std::size_t n) { return input{repeated("1 + (23 + 4);\n", n), n}; });
  measure<statements>(once, "nested", 2'000'000,
                      [](std::size_t n) { return input{repeated("(", n) + '1' + repeated(")", n) + ';', 1}; });
  measure<statements>(once, "error-ridden", 20'000, [](std::size_t n) {
    return input{repeated(repeated("1 + 2;", 20) + "1 + + @ 2;\n", n), 21 * n};
  });
  measure<stacked_statements>(once, "error-ridden, deep stack", 20'000, [](std::size_t n) {
    return input{repeated(repeated("1 + 2;", 20) + "+ @ 2;\n", n), 21 * n};
  });
  measure<runs>(once, "back-up-heavy", 3'000'000, [](std::size_t n) { return input{repeated("a", n), n}; });
  measure<statements>(once, "one string", 10'000'000,
                      [](std::size_t n) { return input{'"' + repeated("x", n) + "\";", 1}; });
  measure<statements>(once, "one finished token", 10'000'000,
                      [](std::size_t n) { return input{"[[" + repeated("x]", n / 2) + "];", 1}; });
  measure<repaired>(once, "repaired", 20'000, [](std::size_t n) {
    return input{repeated(repeated("1 + 2;", 20) + "1 + + 2;\n", n), 21 * n};
  });
  measure<rejected_blocks>(once, "nested rejections", 100'000, [](std::size_t n) {
    return input{repeated("1;\n", 4 * n) + repeated("{ 1;\n", n) + repeated("} ; 1 1;\n", n - 1) + "} ;",
                 4 * n + 1};
  });
  measure_prefix<shared_list>(once, "GLR, a shared list", "x", "2");
  measure_prefix<forking_items>(once, "GLR, short forks", "xy1", "x");
  measure_tree(once, "random bytes", random_bytes);
  measure_tree(once, "one opener", [](std::size_t n) { return repeated("(", n); });
  measure_tree(once, "an error on every line",
               [](std::size_t n) { return repeated("1 + (23 4) + 5 + 6;\n", n / 20); });
  measure_tree(once, "errors on a deep stack",
               [](std::size_t n) { return repeated("(1 + 2 3 + 4 + 5 +\n", n / 19); });
}
