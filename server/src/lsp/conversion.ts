import { t } from '@vscode/l10n';
import type { CancellationToken, ServerCapabilities } from 'vscode-languageserver';
import type { Requests } from '../protocol';
import type { Snapshot } from './documents';
import { runQuery, signalOf } from './queries';
import { sentenceFilesOf } from './sentence-files';
import { onRequest, type Server } from './server';

export function serveConversion(server: Server): ServerCapabilities {
  onRequest(server, 'cfg/cnfConversion', ({ uri }, token) => {
    const snapshot = server.documents.get(uri);
    if (!snapshot) return { status: 'refused', message: t('This file is not open as a grammar.') };
    return cnfConversion(server, snapshot, token);
  });
  return {};
}

/** The conversion to CNF, with what is said of it beforehand. */
export async function cnfConversion(
  server: Server,
  snapshot: Snapshot,
  token: CancellationToken,
): Promise<Requests['cfg/cnfConversion']['result']> {
  const files = await sentenceFilesOf(server, snapshot);
  const params = { sentenceFiles: files.map(({ path, text }) => ({ path, text })) };
  const answer = await runQuery(server, snapshot, 'cnfConversion', params, { signal: signalOf(token) });
  if (answer.status !== 'done') return answer;
  const { edits, forecast, editsWithTests, sentenceEdits } = answer.result;
  const others = files.flatMap((file, at) =>
    file.isMisread || sentenceEdits[at].length === 0 ? [] : [[file.uri, sentenceEdits[at]] as const],
  );
  const withTests =
    editsWithTests || others.length > 0
      ? { [snapshot.uri]: editsWithTests ?? edits, ...Object.fromEntries(others) }
      : undefined;
  return { ...answer, result: { edits, forecast, withTests } };
}
