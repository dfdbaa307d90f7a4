import type { ServerCapabilities } from 'vscode-languageserver/node';
import { Notes } from '../base/memoize';
import type { Problem } from '../base/problem';
import { diagnostics } from '../editing/diagnostics';
import type { Snapshot } from './documents';
import type { Server } from './server';

/** Long enough for a burst of edits to be checked once, and for the requests that come with an edit to go first. */
const DEBOUNCE_MS = 20;

/** What slower work, such as running the tests, has found in a version, by the name of that work. */
const laterProblems = new Notes<Snapshot, Map<string, readonly Problem[]>>();

export function serveDiagnostics(server: Server): ServerCapabilities {
  const { connection, documents, settings } = server;
  documents.onChange((snapshot) => publishSoon(server, snapshot));
  documents.onClose((uri) => void connection.sendDiagnostics({ uri, diagnostics: [] }));
  settings.onChange(() => documents.all().forEach((snapshot) => publishSoon(server, snapshot)));
  return {};
}

/** Shows problems beside the file's own, in place of those from the same `source`, until the next edit. */
export function showProblems(
  server: Server,
  snapshot: Snapshot,
  source: string,
  problems: readonly Problem[],
): void {
  const bySource = laterProblems.get(snapshot) ?? new Map<string, readonly Problem[]>();
  laterProblems.set(snapshot, bySource.set(source, problems));
  publishSoon(server, snapshot);
}

function publishSoon(server: Server, snapshot: Snapshot): void {
  setTimeout(() => {
    publish(server, snapshot).catch((error: Error) => server.connection.console.error(String(error.stack)));
  }, DEBOUNCE_MS);
}

async function publish({ connection, settings }: Server, snapshot: Snapshot): Promise<void> {
  await settings.ready;
  if (snapshot.outdated.aborted) return;
  const { uri, version, file } = snapshot;
  const others = [...(laterProblems.get(snapshot)?.values() ?? [])].flat();
  await connection.sendDiagnostics({
    uri,
    version,
    diagnostics: diagnostics(file, uri, settings.current, others),
  });
}
