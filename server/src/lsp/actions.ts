import { t } from '@vscode/l10n';
import {
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  Command,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
} from 'vscode-languageserver';
import type { TextRange } from '../base/text';
import { type Action, actionsAt } from '../editing/code-actions';
import { lenses } from '../editing/lenses';
import { protocolEdits } from '../editing/protocol-edits';
import type { Answer, TextEdit } from '../protocol';
import type { Snapshot } from './documents';
import { runQuery, signalOf } from './queries';
import { isOurExtension, type Server } from './server';

const KINDS = ['quickfix', 'refactor.extract', 'refactor.inline', 'refactor.rewrite'];
/** The list is sent at every move of the cursor, so longer edits wait until they are chosen. */
const MOST_READY_EDITS = 100;

/** Where an action was offered. With its title, that is enough to find it again. */
interface Origin {
  readonly uri: string;
  readonly version: number;
  readonly range: TextRange;
}

export function serveActions(server: Server): ServerCapabilities {
  const { connection, documents } = server;
  connection.onCodeLens(({ textDocument: { uri } }) => {
    const snapshot = documents.get(uri);
    return snapshot ? lenses(snapshot.file, uri) : [];
  });
  connection.onCodeAction((params, token) => listActions(server, params, token));
  connection.onCodeActionResolve((action, token) => resolveAction(server, action, token));
  return { codeLensProvider: {}, codeActionProvider: { codeActionKinds: KINDS, resolveProvider: true } };
}

async function listActions(
  server: Server,
  { textDocument: { uri }, range: positions, context }: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const snapshot = server.documents.get(uri);
  await server.settings.ready;
  if (!snapshot || snapshot.outdated.aborted || token.isCancellationRequested) return [];
  const { file, version } = snapshot;
  const range = file.lines.offsetsOf(positions);
  const isWanted = ({ kind }: Action): boolean =>
    context.only?.some((only) => only === '' || `${kind}.`.startsWith(`${only}.`)) ?? true;
  const support = server.client.capabilities.textDocument?.codeAction;
  const resolves = support?.dataSupport && support.resolveSupport?.properties.includes('edit');

  const listed: CodeAction[] = [];
  for (const action of actionsAt(file, range, server.settings.current.severity).filter(isWanted)) {
    const entry = entryFor(action, snapshot, context);
    const { title, command, edits } = action;
    if (command && (!edits || isOurExtension(server))) {
      listed.push({ ...entry, command: Command.create(title, command, uri) });
    } else if (typeof edits === 'object' && edits.length <= MOST_READY_EDITS) {
      listed.push(withEdits(server, snapshot, entry, protocolEdits(file, edits)));
    } else if (resolves) {
      listed.push({ ...entry, data: { uri, version, range } satisfies Origin });
    } else {
      // This client cannot ask for the edits later, so it must wait for them all now.
      const answer = await workOut(server, snapshot, range, title, token);
      if (answer.status === 'cancelled') return [];
      if (answer.status === 'done') listed.push(withEdits(server, snapshot, entry, answer.result));
      else if (support?.disabledSupport) listed.push({ ...entry, disabled: { reason: answer.message } });
    }
  }
  return listed;
}

function entryFor(
  { title, kind, preferred, finding }: Action,
  { file }: Snapshot,
  context: CodeActionParams['context'],
): CodeAction {
  const diagnostics = context.diagnostics.filter(
    ({ code, range }) =>
      finding && code === finding.code && file.lines.offsetAt(range.start) === finding.range.start,
  );
  return {
    title,
    kind,
    ...(preferred && { isPreferred: true }),
    ...(diagnostics.length > 0 && { diagnostics }),
  };
}

async function resolveAction(
  server: Server,
  action: CodeAction,
  token: CancellationToken,
): Promise<CodeAction> {
  const origin = action.data as Origin | undefined;
  if (!origin) return action;
  const snapshot = server.documents.get(origin.uri);
  const isCurrent = snapshot?.version === origin.version;
  const answer = isCurrent ? await workOut(server, snapshot, origin.range, action.title, token) : undefined;
  if (answer?.status === 'done') return withEdits(server, snapshot!, action, answer.result);
  if (token.isCancellationRequested) return action;
  const message =
    answer?.status === 'refused'
      ? answer.message
      : t('The grammar has changed, so nothing was done. Try again.');
  await server.connection.sendNotification(ShowMessageNotification.type, {
    type: MessageType.Warning,
    message,
  });
  return action;
}

/** On a worker, since even a small grammar may take seconds to rewrite. */
function workOut(
  server: Server,
  snapshot: Snapshot,
  range: TextRange,
  title: string,
  token: CancellationToken,
): Promise<Answer<TextEdit[]>> {
  const params = { range, title, severity: server.settings.current.severity };
  return runQuery(server, snapshot, 'actionEdits', params, { signal: signalOf(token) });
}

/** With the version, where the client takes one, so that the edits never land on another text. */
function withEdits(
  { client }: Server,
  { uri, version }: Snapshot,
  action: CodeAction,
  edits: TextEdit[],
): CodeAction {
  const edit = client.capabilities.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
  return { ...action, edit };
}
