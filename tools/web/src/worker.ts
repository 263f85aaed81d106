// The worker's script. Its first message is the compiled engine, and it answers each later one.
import { Engine } from "./engine.ts";
import type { Job } from "./jobs.ts";

self.onmessage = (first: MessageEvent<WebAssembly.Module>) => {
  const engine = new Engine(first.data);
  self.onmessage = (job: MessageEvent<Job>) => self.postMessage(engine.run(job.data));
};
