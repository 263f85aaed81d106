// Compiled twice with different flags, the second time with -DSECOND, and linked into one program.
#include <lrk/file.hpp>
#include <lrk/lrk.hpp>

struct words : lrk::grammar<lrk::token<"WORD", "[a-z]+">, lrk::skip<" +">, lrk::rule<"S -> WORD | 'if' WORD">> {
};

#if defined(SECOND)
#define ask ask_second
#endif

/// Each of the questions from 1 on has no answer.
std::size_t ask(int question, std::string_view text) {
  if (question == 1) return lrk::parse<words>("").value().size();
  if (question == 2) return lrk::decode_text("\xFF\xFE!").value().size();
  if (question == 3) return lrk::productions<words>.rule(9).rhs.size();
  return lrk::parse<words>(text)->size();
}

#if defined(SECOND)
int main() {
  for (std::size_t size = 3; size < 70; ++size) {
    const std::vector<char> text(size, 'a');
    if (ask(0, {text.data(), size}) != size) return 1;
  }
  int caught = 0;
  for (int question = 1; question <= 3; ++question) try {
      ask(question, "");
    } catch (const std::exception&) {
      ++caught;
    }
  return caught == 3 ? 0 : 1;
}
#endif
