import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** A line of the benchmark's table. */
export interface Row {
  work: string;
  ours: string;
  against?: string;
  result?: string;
  target?: string;
  met?: boolean;
}

export function timed(work) {
  const began = performance.now();
  const value = work();
  return { ms: performance.now() - began, value };
}

/** Runs a script to its end, and gives its output as the value. */
export function timedProcess(args) {
  const { ms, value } = timed(() => spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1e9 }));
  assert.equal(value.status, 0, value.stderr);
  return { ms, value: value.stdout };
}

/** The least value that the given share of the values does not pass. */
export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

export const median = (values) => percentile(values, 0.5);

export const figure = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

export const duration = (ms) => (ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);

/** Compares two times in milliseconds. `atLeast` says that the peer was stopped before it finished. */
export function versus({ work, ours, peer, theirs, target, atLeast = false }): Row {
  const over = atLeast ? 'over ' : '';
  return {
    work,
    ours: duration(ours),
    against: `${peer}: ${over}${duration(theirs)}`,
    result: `${over}${figure(theirs / ours)}×`,
    ...(target && { target: target === 1 ? 'faster' : `${target}×`, met: theirs / ours >= target }),
  };
}

/** A process's resident memory now (`VmRSS`) or at its peak (`VmHWM`), with all its threads. Linux only. */
export function megabytesOf(pid, field) {
  const [, kibibytes] = new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'));
  return (Number(kibibytes) * 1024) / 1e6;
}
