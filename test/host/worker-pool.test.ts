import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Lines } from '../../server/src/base/text';
import { nodeThreads } from '../../server/src/host/node/threads';
import { WorkerPool } from '../../server/src/host/worker-pool';
import { scratchFolder } from '../support/cli';

describe('the worker pool', () => {
  const startThread = nodeThreads(join(__dirname, 'fixtures/worker.mjs'));
  const source = { path: 'a.cfg', lines: new Lines('first') };
  const job = (name, more = {}) => ({ source, name, params: null, exact: false, ...more });
  let pool;
  const startPool = (maxThreads) => (pool = new WorkerPool({ startThread, maxThreads, patienceMs: 10 }));
  afterEach(() => pool.dispose());

  /** Resolves once the job is under way. */
  function begin(name) {
    const stop = new AbortController();
    return new Promise((resolve) => {
      const onProgress = () => resolve({ cancel: () => stop.abort(), outcome });
      const outcome = pool.run(job(name), { signal: stop.signal, onProgress });
    });
  }

  it('gives each job its own version of the grammar', async () => {
    startPool(1);
    const edited = { source: { ...source, lines: new Lines('second') } };
    const outcomes = await Promise.all([{}, {}, edited, {}].map((more) => pool.run(job('echo', more))));
    assert.deepEqual(
      outcomes.map(({ result }) => result.text),
      ['first', 'first', 'second', 'first'],
    );
  });

  it('sends a worker only what has changed', async () => {
    startPool(1);
    await pool.run(job('echo'));
    const edit = { range: { start: 2, end: 3 }, text: 'a' };
    const { result } = await pool.run(
      job('echo', { source: { ...source, lines: source.lines.edited(edit) } }),
    );
    assert.deepEqual([result.text, result.lastEdit], ['fiast', edit]);
  });

  it('answers a short job during a long one', async () => {
    startPool(2);
    const long = await begin('runUntilCancelled');
    assert.equal((await pool.run(job('echo'))).status, 'done');
    long.cancel();
    assert.deepEqual(await long.outcome, { status: 'cancelled' });
  });

  it('runs background jobs after the others, and drops a cancelled job that still waits', async () => {
    startPool(1);
    const long = await begin('runUntilCancelled');
    const order = [];
    const unwanted = new AbortController();
    const waiting = [
      pool.run(job('echo'), { background: true }).then(() => order.push('background')),
      pool.run(job('echo')).then(() => order.push('foreground')),
      pool.run(job('crash'), { signal: unwanted.signal }).then(({ status }) => order.push(status)),
    ];
    unwanted.abort();
    long.cancel();
    await Promise.all(waiting);
    assert.deepEqual(order, ['cancelled', 'foreground', 'background']);
  });

  it('replaces a worker that ignores its cancellation', async () => {
    startPool(1);
    const hung = await begin('hang');
    hung.cancel();
    assert.deepEqual(await hung.outcome, { status: 'cancelled' });
    assert.equal((await pool.run(job('echo'))).result.text, 'first');
  });

  it('loses nothing when a worker is killed', async () => {
    startPool(1);
    const jobs = [job('crashOnce', { params: join(scratchFolder(), 'crashed') }), job('echo')];
    const outcomes = await Promise.all(jobs.map((each) => pool.run(each)));
    assert.deepEqual(
      outcomes.map(({ result }) => result.text),
      ['first', 'first'],
    );
  });

  it('refuses a job that kills every worker, and goes on', async () => {
    startPool(1);
    assert.deepEqual(await pool.run(job('crash')), {
      status: 'refused',
      message: 'The work stopped unexpectedly: out of order',
    });
    assert.equal((await pool.run(job('echo'))).status, 'done');
  });
});
