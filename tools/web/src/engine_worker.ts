// Gives the worker one job at a time, and replaces a worker that takes too long.
import type { Answers, Job, JobName, Outcome, Remark } from "./jobs.ts";

const timeLimitSeconds = 10;
/** How long an unwanted job may go on. Ending it would lose the tables that the worker has built. */
const graceMilliseconds = 500;

export class Refusal extends Error {
  constructor(readonly remark: Remark) {
    super(remark.message);
  }
}

export class EngineWorker {
  private readonly scriptUrl: string;
  private worker: Worker | undefined;
  private lastJob: Promise<unknown> = Promise.resolve();

  constructor(
    script: string,
    private readonly module: Promise<WebAssembly.Module>,
  ) {
    this.scriptUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  }

  /** Throws a `Refusal`, or the signal's reason once the answer is no longer wanted. */
  async ask<Name extends JobName>(job: Job<Name>, signal: AbortSignal): Promise<Answers[Name]> {
    const running = this.lastJob.then(() => this.run(job, signal));
    this.lastJob = running.catch(() => undefined);
    const outcome = await running;
    signal.throwIfAborted();
    if ("refusal" in outcome) throw new Refusal(outcome.refusal);
    return outcome.answer;
  }

  private async run<Name extends JobName>(job: Job<Name>, signal: AbortSignal): Promise<Outcome<Name>> {
    const worker = await this.startedWorker();
    signal.throwIfAborted();
    const timers: ReturnType<typeof setTimeout>[] = [];
    const finished = new AbortController();
    const outcome = await new Promise<Outcome<Name>>((resolve) => {
      const giveUp = (message: string) => {
        worker.terminate();
        this.worker = undefined;
        resolve({ refusal: { message } });
      };
      const giveUpAfter = (milliseconds: number, message: string) =>
        timers.push(setTimeout(giveUp, milliseconds, message));
      giveUpAfter(
        timeLimitSeconds * 1000,
        `this takes more than ${timeLimitSeconds} seconds, so it was stopped`,
      );
      signal.addEventListener("abort", () => giveUpAfter(graceMilliseconds, "this is no longer wanted"), {
        signal: finished.signal,
      });
      worker.onmessage = (event) => resolve(event.data);
      worker.onerror = (event) => giveUp(`the engine has failed: ${event.message}`);
      worker.postMessage(job);
    });
    finished.abort();
    for (const timer of timers) clearTimeout(timer);
    return outcome;
  }

  private async startedWorker(): Promise<Worker> {
    const module = await this.module;
    if (!this.worker) {
      this.worker = new Worker(this.scriptUrl);
      this.worker.postMessage(module);
    }
    return this.worker;
  }
}
