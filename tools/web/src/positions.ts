// Turns the engine's places, in bytes or code points, into the editor's, in units of UTF-16.
import type { Text } from "@codemirror/state";
import type { ByteSpan, Place } from "./jobs.ts";

export interface Range {
  from: number;
  to: number;
}

/** Gives the function that finds spans of `text`. */
export function rangesIn(text: string): (span: ByteSpan) => Range {
  const bytes = new TextEncoder().encode(text);
  const unitsBefore = new Uint32Array(bytes.length + 1);
  let units = 0;
  bytes.forEach((byte, index) => {
    const continuesCharacter = (byte & 0xc0) === 0x80;
    if (!continuesCharacter) units += byte >= 0xf0 ? 2 : 1;
    unitsBefore[index + 1] = units;
  });
  return ({ begin, end }) => ({ from: unitsBefore[begin] ?? units, to: unitsBefore[end] ?? units });
}

/** The name, directive or literal that begins at `place`, or else one character. */
export function wordAt(text: Text, place: Place): Range {
  const line = text.line(Math.min(place.line, text.lines));
  const before = [...line.text].slice(0, place.column - 1).join("");
  const word = /^(%?\w+|'(\\.|[^'\\])*'|.?)/u.exec(line.text.slice(before.length))?.[0] ?? "";
  const from = line.from + before.length;
  return { from, to: from + word.length };
}
