// Joins the engine, the scripts and the styles into one page. Usage: tsx build.ts ENGINE.wasm PAGE.html
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { readyGrammars } from "./ready_grammars.ts";
import { Engine } from "./src/engine.ts";
import { pack } from "./src/packing.ts";

const here = fileURLToPath(new URL(".", import.meta.url));
const bundledPackages = new Set<string>();

function read(...path: string[]): string {
  return readFileSync(join(here, ...path), "utf8");
}

function bundle(entry: string, constants: Record<string, unknown> = {}): string {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: here,
    entryPoints: [entry],
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const name = /^node_modules\/((@[^/]+\/)?[^/]+)/.exec(input)?.[1];
    if (name) bundledPackages.add(name);
  }
  return outputFiles.map((file) => file.text).join("");
}

/** The notices that a copy of the bundled code must carry. */
function licences(): string {
  const ofPackages = [...bundledPackages].sort().map((name) => {
    const files = readdirSync(join(here, "node_modules", name)).filter((file) => /^licen[cs]e/i.test(file));
    const file = files.find((each) => each.includes("MIT")) ?? files[0];
    if (!file) throw new Error(`${name} has no licence file`);
    return `${name}\n\n${read("node_modules", name, file)}`;
  });
  const ofEngine =
    "The engine also holds parts of nlohmann/json (MIT, © Niels Lohmann), libc++ (Apache 2.0 with LLVM exceptions),\n" +
    "wasi-libc (MIT and others) and the Unicode Character Database (© Unicode, Inc.).\n";
  return [`lrk\n\n${read("../../LICENSE")}`, ofEngine, ...ofPackages].join("\n\n");
}

const [enginePath, pagePath] = process.argv.slice(2);
if (!enginePath || !pagePath) throw new Error("usage: tsx build.ts ENGINE.wasm PAGE.html");

const engine = new Uint8Array(readFileSync(enginePath));
const sources = { grammar: "", method: "", input: "" };
const report = new Engine(await WebAssembly.compile(engine)).run({ name: "assets", sources });
if ("refusal" in report) throw new Error(report.refusal.message);

const script =
  report.answer.script +
  bundle("src/main.ts", {
    PACKED_ENGINE: await pack(engine),
    WORKER_SCRIPT: bundle("src/worker.ts"),
    READY_GRAMMARS: readyGrammars,
  });
const scriptHash = createHash("sha256").update(script).digest("base64");
const parts: Record<string, string> = {
  // The browser itself then refuses the network, and any script but this one.
  policy: `default-src 'none'; script-src 'sha256-${scriptHash}' 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:`,
  style: report.answer.style + bundle("src/page.css"),
  script,
  licences: licences().replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
};
writeFileSync(
  pagePath,
  read("src/page.html").replace(/{{(\w+)}}/g, (whole, name) => parts[name] ?? whole),
);
