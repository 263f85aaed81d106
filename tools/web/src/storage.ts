// Keeps the work in the browser. Each tab reloads its own, and a new tab begins with the latest.
import { parseWork, type Work } from "./work.ts";

const key = "lrk-playground";
const stores = ["sessionStorage", "localStorage"] as const;

/** Whether a reload would find it. A browser may forbid storage, and limits its size. */
export function save(work: Work): boolean {
  const text = JSON.stringify(work);
  try {
    for (const store of stores) window[store].setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

export function savedWork(): Work | undefined {
  try {
    const text = sessionStorage.getItem(key) ?? localStorage.getItem(key);
    return text === null ? undefined : parseWork(text);
  } catch {
    return undefined;
  }
}
