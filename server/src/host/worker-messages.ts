import type { InitializationOptions, Progress, QueryName } from '../protocol';

/** One version of a grammar. A new object stands for new text. */
export interface Source {
  readonly path: string;
  readonly text: string;
}

export interface Job {
  readonly source: Source;
  readonly name: QueryName;
  readonly params: unknown;
  readonly exact: boolean;
}

/** `source` is left out when the worker had it for its last job. */
export type ToWorker = Omit<Job, 'source'> & { readonly source?: Source };

export type Outcome =
  | { readonly status: 'done'; readonly result: unknown }
  | { readonly status: 'refused'; readonly message: string }
  | { readonly status: 'cancelled' };

export type FromWorker = Outcome | ({ readonly status: 'progress' } & Progress);

export interface WorkerData extends InitializationOptions {
  /** Shared memory, since a busy worker takes no messages: 1 cancels its job. */
  readonly cancelFlag: Int32Array;
}
