/**
 * Cancels a web worker's job. A busy worker takes no messages, and a page that is not cross-origin isolated has no
 * shared memory. But a worker can load a script at any time: so a job goes on while the URL of an empty one is valid.
 */

declare function importScripts(url: string): void;

/** A look goes through the browser's main process, so it is slow when that is busy. */
const WORK_PER_LOOK = 20;
const SHORTEST_WAIT_MS = 50;
const LONGEST_WAIT_MS = 300;

export interface LifelineUrls {
  /** Revoked to cancel the job. */
  readonly job: string;
  /** Valid while the worker lives. Where even this does not load, a cancelled job loses its thread instead. */
  readonly thread: string;
}

/** The end that the server holds. */
export class Lifeline {
  urls: LifelineUrls = { job: emptyScript(), thread: emptyScript() };
  private isCut = false;

  setCut(isCut: boolean): void {
    if (isCut) URL.revokeObjectURL(this.urls.job);
    else if (this.isCut) this.urls = { ...this.urls, job: emptyScript() };
    this.isCut = isCut;
  }

  dispose(): void {
    URL.revokeObjectURL(this.urls.job);
    URL.revokeObjectURL(this.urls.thread);
  }
}

/** The worker's end: a function that tells whether the line is cut, and is cheap to call. A short job never looks. */
export function watchLifeline({ job, thread }: LifelineUrls): () => boolean {
  let nextLook = performance.now() + SHORTEST_WAIT_MS;
  let isCut = false;
  return () => {
    const now = performance.now();
    if (isCut || now < nextLook) return isCut;
    isCut = !loads(job) && loads(thread);
    const after = performance.now();
    nextLook = after + Math.min(Math.max((after - now) * WORK_PER_LOOK, SHORTEST_WAIT_MS), LONGEST_WAIT_MS);
    return isCut;
  };
}

function emptyScript(): string {
  return URL.createObjectURL(new Blob([], { type: 'text/javascript' }));
}

function loads(url: string): boolean {
  try {
    importScripts(url);
    return true;
  } catch {
    return false;
  }
}
