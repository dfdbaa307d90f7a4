import type { Lines, TextEdit } from '../base/text';
import type { InitializationOptions, Progress, QueryName } from '../protocol';

/** One version of a grammar. A new object stands for new text. */
export interface Source {
  readonly path: string;
  readonly lines: Lines;
}

export interface Job {
  readonly source: Source;
  readonly name: QueryName;
  readonly params: unknown;
  readonly exact: boolean;
}

/** `change` makes the job's text of that of the worker's last job, and is left out if they are the same. */
export type ToWorker = Omit<Job, 'source'> & {
  readonly change?: { readonly path: string; readonly edit: TextEdit };
};

export type Outcome =
  | { readonly status: 'done'; readonly result: unknown }
  | { readonly status: 'refused'; readonly message: string }
  | { readonly status: 'cancelled' };

export type FromWorker = Outcome | ({ readonly status: 'progress' } & Progress);

export interface WorkerData extends InitializationOptions {
  /** Shared memory, since a busy worker takes no messages: 1 cancels its job. */
  readonly cancelFlag: Int32Array;
}
