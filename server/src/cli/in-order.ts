/** Runs tasks side by side, and hands on each result as soon as all those before it have been handed on. */
export async function inOrder<Task, Result>(
  tasks: AsyncIterable<Task>,
  window: number,
  run: (task: Task) => Promise<Result>,
  handOn: (result: Result, task: Task) => Promise<void>,
): Promise<void> {
  const underWay: Promise<void>[] = [];
  let last = Promise.resolve();
  for await (const task of tasks) {
    last = Promise.all([run(task), last]).then(([result]) => handOn(result, task));
    // A failure is thrown where its turn is awaited, and must not count as unhandled until then.
    last.catch(() => undefined);
    underWay.push(last);
    if (underWay.length >= window) await underWay.shift();
  }
  await last;
}
