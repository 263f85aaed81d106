// The work in the fragment of a link, which a browser sends to no server.
import { pack, unpack } from "./packing.ts";
import { parseWork, type Work } from "./work.ts";

const prefix = "#v1=";
const mostBytes = 8 << 20;

export async function fragmentOf(work: Work): Promise<string> {
  const bytes = new TextEncoder().encode(JSON.stringify(work));
  if (bytes.length > mostBytes) throw new RangeError("the texts are too large for a link");
  return prefix + (await pack(bytes));
}

/** Throws if the fragment is damaged. */
export async function workIn(fragment: string): Promise<Work> {
  if (!fragment.startsWith(prefix)) throw new TypeError("not the link of a playground");
  return parseWork(new TextDecoder().decode(await unpack(fragment.slice(prefix.length), mostBytes)));
}
