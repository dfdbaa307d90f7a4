import { fileURLToPath } from 'node:url';
import { type Connection, TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { readGrammar } from '../formalisms';
import type { Source } from '../host/worker-messages';
import type { GrammarFile } from '../notation/grammar-file';

/** One version of an open document. It is read once, when something first needs it. */
export class Snapshot {
  readonly uri: string;
  readonly version: number;
  readonly source: Source;
  private readonly lifetime = new AbortController();
  private read?: GrammarFile;

  constructor(document: TextDocument) {
    this.uri = document.uri;
    this.version = document.version;
    this.source = { path: pathOf(document.uri), text: document.getText() };
  }

  get file(): GrammarFile {
    return (this.read ??= readGrammar(this.source.text, this.source.path));
  }

  /** Aborts when the document is edited or closed. */
  get outdated(): AbortSignal {
    return this.lifetime.signal;
  }

  outdate(): void {
    this.lifetime.abort();
  }
}

/** The open grammars, and apart from them the open treebanks, which no grammar feature sees. */
export class Documents {
  private readonly synced = new TextDocuments(TextDocument);
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly treebanks = new Map<string, Snapshot>();

  constructor(connection: Connection) {
    this.synced.onDidChangeContent(({ document }) => {
      this.forget(document.uri);
      (document.languageId === 'cfg-treebank' ? this.treebanks : this.snapshots).set(
        document.uri,
        new Snapshot(document),
      );
    });
    this.synced.onDidClose(({ document }) => this.forget(document.uri));
    this.synced.listen(connection);
  }

  get(uri: string): Snapshot | undefined {
    return this.snapshots.get(uri);
  }

  treebank(uri: string): Snapshot | undefined {
    return this.treebanks.get(uri);
  }

  all(): Snapshot[] {
    return [...this.snapshots.values()];
  }

  /** Also called when a document opens. */
  onChange(listener: (snapshot: Snapshot) => void): void {
    this.watch(this.snapshots, listener);
  }

  onTreebankChange(listener: (snapshot: Snapshot) => void): void {
    this.watch(this.treebanks, listener);
  }

  onClose(listener: (uri: string) => void): void {
    this.synced.onDidClose(({ document }) => listener(document.uri));
  }

  private watch(kind: ReadonlyMap<string, Snapshot>, listener: (snapshot: Snapshot) => void): void {
    this.synced.onDidChangeContent(({ document }) => {
      const snapshot = kind.get(document.uri);
      if (snapshot) listener(snapshot);
    });
  }

  private forget(uri: string): void {
    for (const kind of [this.snapshots, this.treebanks]) {
      kind.get(uri)?.outdate();
      kind.delete(uri);
    }
  }
}

/** For a document that is no file, such as an untitled one, what stands in its URI for a path. */
export function pathOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    return uri.replace(/^[^:]*:|[?#].*$/g, '');
  }
}
