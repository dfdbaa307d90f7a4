import {
  LSPErrorCodes,
  type Position,
  type Range,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver/node';
import { Refusal } from '../grammar/control';
import type { TextRange } from '../grammar/text';
import { completions } from '../language/completion';
import { foldingRanges } from '../language/folding';
import { hover } from '../language/hover';
import { documentLinks } from '../language/links';
import { definitions, highlights, references } from '../language/navigation';
import { outline } from '../language/outline';
import { protocolEdits } from '../language/protocol-edits';
import { prepareRename, rename } from '../language/rename';
import { LEGEND, semanticTokens } from '../language/semantic-tokens';
import { formatEdits } from '../notation/format';
import type { GrammarFile } from '../notation/grammar-file';
import type { Server } from './server';
import { WorkspaceSymbols } from './workspace-symbols';

interface InDocument {
  readonly textDocument: TextDocumentIdentifier;
}

export function serveEditing(server: Server): ServerCapabilities {
  const { connection, documents } = server;
  const inFile =
    <Params extends InDocument, Result>(answer: (file: GrammarFile, params: Params) => Result) =>
    (params: Params): Result | null => {
      const snapshot = documents.get(params.textDocument.uri);
      try {
        return (snapshot && answer(snapshot.file, params)) ?? null;
      } catch (error) {
        throw error instanceof Refusal
          ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
          : error;
      }
    };
  const atCursor = <Params extends InDocument & { position: Position }, Result>(
    answer: (file: GrammarFile, offset: number, params: Params) => Result,
  ): ((params: Params) => Result | null) =>
    inFile((file, params: Params) => answer(file, file.lines.offsetAt(params.position), params));

  connection.onHover(atCursor(hover));
  connection.onCompletion(atCursor(completions));
  connection.onDocumentHighlight(atCursor(highlights));
  connection.onDefinition(
    atCursor((file, offset, { textDocument: { uri } }) =>
      definitions(file, offset).map((range) => ({ uri, range })),
    ),
  );
  connection.onReferences(
    atCursor((file, offset, { textDocument: { uri }, context }) =>
      references(file, offset, context.includeDeclaration).map((range) => ({ uri, range })),
    ),
  );
  connection.onPrepareRename(atCursor(prepareRename));
  connection.onRenameRequest(
    atCursor((file, offset, { textDocument: { uri }, newName }) => ({
      changes: { [uri]: protocolEdits(file, rename(file, offset, newName)) },
    })),
  );
  connection.onDocumentSymbol(inFile(outline));
  connection.onFoldingRanges(inFile(foldingRanges));
  connection.onDocumentLinks(inFile((file, { textDocument }) => documentLinks(file, textDocument.uri)));
  connection.onDocumentFormatting(inFile((file) => protocolEdits(file, formatEdits(file))));
  connection.onDocumentRangeFormatting(
    inFile((file, { range }) => protocolEdits(file, formatEdits(file, offsetsOf(file, range)))),
  );
  const colours = inFile((file, { range }: InDocument & { range?: Range }) =>
    semanticTokens(file, range && offsetsOf(file, range)),
  );
  connection.languages.semanticTokens.on((params) => colours(params) ?? { data: [] });
  connection.languages.semanticTokens.onRange((params) => colours(params) ?? { data: [] });
  const workspace = new WorkspaceSymbols(server);
  connection.onWorkspaceSymbol(({ query }, token) => workspace.search(query, token));

  return {
    hoverProvider: true,
    completionProvider: { triggerCharacters: ['%', "'", '"', '<', '(', '['] },
    documentHighlightProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: { prepareProvider: true },
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    documentLinkProvider: {},
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    semanticTokensProvider: { legend: LEGEND, full: true, range: true },
    workspaceSymbolProvider: true,
  };
}

function offsetsOf({ lines }: GrammarFile, { start, end }: Range): TextRange {
  return { start: lines.offsetAt(start), end: lines.offsetAt(end) };
}
