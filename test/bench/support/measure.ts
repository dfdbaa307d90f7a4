import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ROOT } from '../../support/shared';

/** The build that is measured. CFGW_DIST names another, such as that of a release. */
export const DIST = resolve(ROOT, process.env.CFGW_DIST ?? 'dist');
export const CLI = resolve(DIST, 'cli.js');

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

/** Runs a script to its end, and gives its output as the value. Status 1 is that of a sentence with no parse. */
export function timedProcess(args, cwd?) {
  const options = { cwd, encoding: 'utf8', maxBuffer: 1e9 };
  const { ms, value } = timed(() => spawnSync(process.execPath, args, options));
  assert.ok(value.status === 0 || value.status === 1, value.stderr);
  return { ms, value: value.stdout, stderr: value.stderr };
}

/** The median time of each piece of work. They take turns, so that a slow spell of the machine falls on all. */
export function medianTimes(runs, works) {
  const rounds = Array.from({ length: runs }, () => works.map((work) => work().ms));
  return works.map((_, at) => median(rounds.map((round) => round[at])));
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

/** Compares a time in milliseconds with the most that it may be. */
export function within({ work, ours, most }): Row {
  return { work, ours: duration(ours), ...(most && { target: duration(most), met: ours <= most }) };
}

/** A process's resident memory now (`VmRSS`) or at its peak (`VmHWM`), with all its threads. Linux only. */
export function megabytesOf(pid, field) {
  const [, kibibytes] = new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'));
  return (Number(kibibytes) * 1024) / 1e6;
}
