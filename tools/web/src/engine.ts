// Runs jobs in the WebAssembly module, with their texts as its files.
import { File, OpenFile, PreopenDirectory, WASI, WASIProcExit } from "@bjorn3/browser_wasi_shim";
import type { Job, JobName, Outcome } from "./jobs.ts";

type Exports = Record<JobName, (seed: number) => void> & { memory: WebAssembly.Memory };

/** One instance of the module. After a refusal it is of no more use, since C++ has not unwound its stack. */
class Instance {
  private readonly folder = new PreopenDirectory(".", new Map());
  private readonly wasi: WASI;
  private readonly exports: Exports;

  constructor(module: WebAssembly.Module) {
    const standardStreams = [0, 1, 2].map(() => new OpenFile(new File([])));
    this.wasi = new WASI([], [], [...standardStreams, this.folder], { debug: false });
    const instance = new WebAssembly.Instance(module, { wasi_snapshot_preview1: this.wasi.wasiImport });
    this.exports = instance.exports as Exports;
    this.wasi.initialize({ exports: this.exports });
  }

  run<Name extends JobName>(job: Job<Name>): Outcome<Name> {
    for (const [name, text] of Object.entries(job.sources))
      this.folder.dir.contents.set(name, new File(new TextEncoder().encode(text)));
    const output = new File([]);
    this.wasi.fds[1] = new OpenFile(output);
    const written = () => JSON.parse(new TextDecoder().decode(output.data));
    try {
      this.exports[job.name](job.seed ?? 0);
      return { answer: written() };
    } catch (problem) {
      if (problem instanceof WASIProcExit) return { refusal: written() };
      return { refusal: { message: `the engine has stopped, most likely for lack of memory (${problem})` } };
    }
  }
}

export class Engine {
  private instance: Instance | undefined;

  constructor(private readonly module: WebAssembly.Module) {}

  run<Name extends JobName>(job: Job<Name>): Outcome<Name> {
    this.instance ??= new Instance(this.module);
    const outcome = this.instance.run(job);
    if ("refusal" in outcome) this.instance = undefined;
    return outcome;
  }
}
