// Colours for grammars in either notation. They go by the look of a word; the engine alone reads the grammar.
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

interface Context {
  inComment: boolean;
  /** Only a directive has patterns. */
  inDirective: boolean;
}

function nextWord(line: StringStream, context: Context): string | null {
  if (line.sol()) context.inDirective = /^\s*%[a-z]/.test(line.string);
  if (context.inComment || line.match("/*")) {
    context.inComment = !line.match(/^.*?\*\//);
    if (context.inComment) line.skipToEnd();
    return "comment";
  }
  if (line.match(/^(#|\/\/).*/)) return "comment";
  if (context.inDirective && line.match(/^\/(\\.|[^/\\])*\//)) return "regexp";
  if (line.match(/^('(\\.|[^'\\])*'i?|"(\\.|[^"\\])*")/)) return "string";
  if (line.match(/^%[a-z][\w-]*/)) return "keyword";
  if (line.match(/^\w+(?=(<[\w, ]*>)?\s*(->|:))/)) return "heading";
  if (!line.match(/^\w+/)) line.next();
  return null;
}

export const grammarHighlighting = [
  StreamLanguage.define<Context>({
    startState: () => ({ inComment: false, inDirective: false }),
    token: nextWord,
    languageData: { commentTokens: { line: "//" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, color: "var(--faint)" },
      { tag: tags.regexp, color: "var(--pattern)" },
      { tag: tags.string, color: "var(--literal)" },
      { tag: tags.keyword, color: "var(--directive)" },
      { tag: tags.heading, color: "var(--link)", fontWeight: "bold" },
    ]),
  ),
];
