/** What the client has declared that it can do, and answers cut down to that. */
import {
  type CompletionList,
  CompletionItemKind,
  type Diagnostic,
  type DocumentSymbol,
  MarkupKind,
  type SymbolInformation,
  SymbolKind,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Snapshot } from './documents';
import type { Server } from './server';

export function appliesEdits({ client }: Server): boolean {
  return client.capabilities.workspace?.applyEdit === true;
}

export function showsQuestions({ client }: Server): boolean {
  return client.capabilities.window?.showMessage !== undefined;
}

/** Otherwise an action must be a bare command. Only a literal has data or can be disabled, so those count too. */
export function takesActionLiterals({ client }: Server): boolean {
  const support = client.capabilities.textDocument?.codeAction;
  return Boolean(support?.codeActionLiteralSupport || support?.dataSupport || support?.disabledSupport);
}

/** The formats are listed in the order of preference. */
export function hoverFormat({ client }: Server): MarkupKind {
  return client.capabilities.textDocument?.hover?.contentFormat?.find(MarkupKind.is) ?? MarkupKind.PlainText;
}

/** With the grammar's version, where the client takes one, so that the edits never land on another text. */
export function workspaceEdit(
  { client }: Server,
  grammar: Snapshot,
  changes: Record<string, TextEdit[]>,
): WorkspaceEdit {
  if (!client.capabilities.workspace?.workspaceEdit?.documentChanges) return { changes };
  const documentChanges = Object.entries(changes).map(([uri, edits]) => ({
    textDocument: { uri, version: uri === grammar.uri ? grammar.version : null },
    edits,
  }));
  return { documentChanges };
}

export function fitDiagnostics({ client }: Server, diagnostics: Diagnostic[]): Diagnostic[] {
  const support = client.capabilities.textDocument?.publishDiagnostics;
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    ...(!support?.tagSupport && { tags: undefined }),
    ...(!support?.relatedInformation && { relatedInformation: undefined }),
  }));
}

/** A client that lists no kinds knows those of the protocol's first version. One that lists any copes with all. */
export function fitCompletions({ client }: Server, list: CompletionList): CompletionList {
  if (client.capabilities.textDocument?.completion?.completionItemKind?.valueSet) return list;
  const items = list.items.map((item) =>
    item.kind && item.kind > CompletionItemKind.Reference
      ? { ...item, kind: CompletionItemKind.Value }
      : item,
  );
  return { ...list, items };
}

function withFirstKind<Entry extends { kind: SymbolKind }>(entry: Entry): Entry {
  return entry.kind > SymbolKind.Array ? { ...entry, kind: SymbolKind.Constant } : entry;
}

export function fitWorkspaceSymbols({ client }: Server, symbols: SymbolInformation[]): SymbolInformation[] {
  return client.capabilities.workspace?.symbol?.symbolKind?.valueSet ? symbols : symbols.map(withFirstKind);
}

/** An outline has two levels: headings, and the rules under them. */
export function fitOutline(
  { client }: Server,
  uri: string,
  outline: DocumentSymbol[],
): DocumentSymbol[] | SymbolInformation[] {
  const support = client.capabilities.textDocument?.documentSymbol;
  const withKnownKinds = (entry: DocumentSymbol): DocumentSymbol =>
    withFirstKind({ ...entry, children: entry.children?.map(withKnownKinds) });
  const entries = support?.symbolKind?.valueSet ? outline : outline.map(withKnownKinds);
  if (support?.hierarchicalDocumentSymbolSupport) return entries;
  const flat = ({ name, kind, range }: DocumentSymbol, containerName?: string): SymbolInformation => ({
    name,
    kind,
    location: { uri, range },
    containerName,
  });
  return entries.flatMap((entry) => [
    flat(entry),
    ...(entry.children ?? []).map((child) => flat(child, entry.name)),
  ]);
}
