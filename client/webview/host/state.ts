import { useLayoutEffect, useState } from 'preact/hooks';
import type { PageState } from '../../src/preview/messages';
import { onHostMessage, vscode } from './connection';

const store = { page: {} as PageState, revision: 0, cursor: 0 };
const listeners = new Set<() => void>();

function update(change: Partial<typeof store>): void {
  Object.assign(store, change);
  for (const listener of listeners) listener();
}

/** Sets several keys of `usePersisted` at once: `setPageState({ view: 'tree', sentence })`. */
export function setPageState(change: PageState): void {
  keep(change);
  vscode.postMessage({ kind: 'state', state: change });
}

/** The editor saves the state with the window, and gives it to the host after a reload. */
function keep(change: PageState): void {
  update({ page: { ...store.page, ...change } });
  vscode.setState(store.page);
}

onHostMessage((message) => {
  if (message.kind === 'outdated') update({ revision: store.revision + 1 });
  else if (message.kind === 'cursor') update({ cursor: message.offset });
  else if (message.kind === 'state') keep(message.state);
});

/** Renders the component again when, and only when, the value read from the store changes. */
function useStore<Value>(read: () => Value): Value {
  const [, rerender] = useState({});
  const value = read();
  useLayoutEffect(() => {
    const compare = (): void => {
      if (read() !== value) rerender({});
    };
    listeners.add(compare);
    // A child's effect may have changed it already.
    compare();
    return () => void listeners.delete(compare);
  });
  return value;
}

/** Like `useState`, but shared by key and kept across edits, views and reloads. The value must be JSON. */
export function usePersisted<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const stored = useStore(() => store.page[key] as Value | undefined);
  return [stored ?? initial, (value) => setPageState({ [key]: value })];
}

/** Like `usePersisted`, but back at `initial` whenever `owner`, such as the sentence, is another. */
export function usePersistedFor<Value>(
  owner: string,
  key: string,
  initial: Value,
): [Value, (value: Value) => void] {
  const [stored, setStored] = usePersisted<{ owner: string; value: Value } | null>(key, null);
  return [stored?.owner === owner ? stored.value : initial, (value) => setStored({ owner, value })];
}

/** Goes up whenever earlier answers no longer hold. */
export function useRevision(): number {
  return useStore(() => store.revision);
}

/** The cursor's offset in the document. */
export function useCursor(): number {
  return useStore(() => store.cursor);
}
