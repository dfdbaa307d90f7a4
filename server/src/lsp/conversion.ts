import { t } from '@vscode/l10n';
import type { ServerCapabilities } from 'vscode-languageserver';
import { runQuery, signalOf } from './queries';
import { sentenceFilesOf } from './sentence-files';
import { onRequest, type Server } from './server';

/** The conversion to CNF, with what the extension says of it beforehand. */
export function serveConversion(server: Server): ServerCapabilities {
  onRequest(server, 'cfg/cnfConversion', async ({ uri }, token) => {
    const snapshot = server.documents.get(uri);
    if (!snapshot) return { status: 'refused', message: t('This file is not open as a grammar.') };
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
        ? { [uri]: editsWithTests ?? edits, ...Object.fromEntries(others) }
        : undefined;
    return { ...answer, result: { edits, forecast, withTests } };
  });
  return {};
}
