"""lrk as one header."""

import itertools
import re
import sys

from scratch import CMAKE, COMPILE, HANA, LIBRARY_ALONE, PROJECT, ScratchTest

PROGRAM = """
using sums = lrk::grammar<lrk::token<"N", "[0-9]+", lrk::as<int>>, lrk::rule<"s -> N">,
                          lrk::rule<"s -> s '+' N", [](int a, int b) { return a + b; }>>;
static_assert(lrk::parse<sums>("1+2").value() == 3);

int main() {
  lrk::push_parser<sums> parser;
  parser.feed("40+2");
  return parser.finish().value() == 42 && lrk::read_grammar("S -> 'a'") && lrk::decode_text("a") ? 0 : 1;
}
"""

HEADERS = {
    "a.hpp": """#pragma once
        #include <lrk/parts/push.hpp>
        #if defined(X)
        #  include <lrk/parts/shared.hpp> // Met here, or else later.
        #  ifndef Y
        #    include "parts/deep.hpp"
        #  endif
        #elif defined(Y)
        #  include <lrk/parts/deep.hpp> /* A comment
              that goes on. */
        #else
        neither
        #endif
        #include <lrk/parts/pop.hpp>
        a""",
    "b.hpp": """#pragma once
        #include <lrk/parts/push.hpp>
        #include <lrk/parts/shared.hpp>
        /*
        #include <lrk/commented.hpp>
        */
        1'000 '"' R"css(
        #if )"
        #include <lrk/quoted.hpp>
        )css"
        #include <lrk/parts/pop.hpp>
        #include <lrk/a.hpp>
        b // No line end""",
    "parts/shared.hpp": '#pragma once\n#include "deep.hpp"\nshared\n',
    "parts/deep.hpp": '#pragma once\n#include "../parts/shared.hpp"\ndeep\n',
    "parts/push.hpp": "// It has no\n// #pragma once\npush\n",
    "parts/pop.hpp": "pop\n",
    "parts/unused.hpp": "#pragma once\nunused\n",
}


class Library(ScratchTest):
    def test_the_target_writes_a_header_that_stands_alone(self) -> None:
        build = self.configure(PROJECT, *LIBRARY_ALONE, f"-DLRK_HANA_INCLUDE_DIR={HANA}")
        self.call(CMAKE, "--build", build, "--target", "lrk_single_header")
        text = (build / "single_header/lrk.hpp").read_text(encoding="utf-8")
        self.assertIn("Boost Software License", text)
        for included in re.findall(r"^ *# *include *(\S+)", text, re.MULTILINE):
            self.assertRegex(included, r"^<(\w+(\.h)?|boost/hana/.*)>$")
        # Pasted, as into Compiler Explorer, and then included as well.
        source = self.write("main.cpp", f'{text}#include "{build}/single_header/lrk.hpp"\n{PROGRAM}')
        self.call(*COMPILE, source, "-o", "main")
        self.call("./main")


class Amalgamator(ScratchTest):
    def amalgamate(self, headers: dict[str, str], status: int = 0) -> str:
        for name, text in headers.items():
            self.write(f"include/lrk/{name}", text)
        return self.call(sys.executable, PROJECT / "tools/amalgamate.py", "one.hpp", "--include", "include",
                         status=status)

    def test_the_preprocessor_sees_the_same_under_every_condition(self) -> None:
        self.amalgamate(HEADERS)
        self.write("many.hpp", "#include <lrk/a.hpp>\n#include <lrk/b.hpp>\n")
        for macros in itertools.product(["-DX", "-UX"], ["-DY", "-UY"]):
            preprocess = [COMPILE[0], "-std=c++20", "-E", "-P", *macros]
            with self.subTest(macros=macros):
                self.assertEqual(self.call(*preprocess, "one.hpp").split(),
                                 self.call(*preprocess, "-Iinclude", "many.hpp").split())

    def test_a_header_that_is_certainly_there_is_not_repeated(self) -> None:
        self.amalgamate({"a.hpp": '#pragma once\n#include "b.hpp"\n#if X\n#include "b.hpp"\n#endif\n',
                         "b.hpp": "#pragma once\nint unique;\n"})
        self.assertEqual((self.folder / "one.hpp").read_text().count("int unique;"), 1)

    def test_what_cannot_be_inlined_is_named(self) -> None:
        for text, words in [("#include <lrk/absent.hpp>", "<lrk/absent.hpp>, which is not in"),
                            ('#include "loop.hpp"', "loop.hpp includes itself"),
                            ("#if X", "#if without #endif"), ("#else", "#else without #if")]:
            headers = {"a.hpp": f"#pragma once\n{text}\n", "loop.hpp": '#include "loop.hpp"\n'}
            self.assertIn(words, self.amalgamate(headers, status=1))
            self.assertFalse((self.folder / "one.hpp").exists())
