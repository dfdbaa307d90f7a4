import * as vscode from 'vscode';
import { isGrammar, LANGUAGE, onEachDocument, onMatchesDisk } from './documents';
import { fileName } from './files';
import { request } from './language-client';

const PROPERTIES = 'properties';
const SAMPLE_LENGTH = 64_000;
const SAME_MOMENT_MS = 500;
/** These are configuration even while they are empty. */
const CONFIGURATION_FILES = new Set(['setup.cfg', 'pyvenv.cfg', 'ansible.cfg', 'grub.cfg']);
const CHOSEN_BY_USER = 'languageChosenByUser';

/**
 * VS Code gives `.cfg` to Properties, and the manifest leaves it so: a configuration file is never ours, even
 * briefly. One that holds a grammar, or nothing yet, is switched over here, unless the user has chosen a language.
 */
class LanguageChoice {
  /** The language that each open .cfg has, or is about to get from us. Any other change is the user's. */
  private readonly expected = new WeakMap<vscode.TextDocument, string>();
  /** Taken while empty, and given back if something other than a grammar is saved there. */
  private readonly onTrial = new WeakSet<vscode.TextDocument>();
  private associationsChangedAt = -Infinity;

  constructor(private readonly memory: vscode.Memento) {}

  async opened(document: vscode.TextDocument): Promise<void> {
    if (!nameOf(document).endsWith('.cfg')) return;
    const expected = this.expected.get(document);
    this.expected.set(document, document.languageId);
    if (expected === document.languageId) return;
    if (expected !== LANGUAGE && !isGrammar(document)) return this.decide(document);
    this.onTrial.delete(document);
    const changedAt = Date.now();
    // A reload restores the user's choice without saying whose it was.
    await this.memory.update(choiceKey(document), isGrammar(document) ? undefined : true);
    if (isGrammar(document)) return;
    // Any change of `files.associations` also resets the language. That may be announced just before or just after.
    await new Promise((resolve) => setTimeout(resolve, SAME_MOMENT_MS));
    if (this.associationsChangedAt < changedAt - SAME_MOMENT_MS) return;
    await this.memory.update(choiceKey(document), undefined);
    await this.decide(document);
  }

  configured(change: vscode.ConfigurationChangeEvent): void {
    if (change.affectsConfiguration('files.associations')) this.associationsChangedAt = Date.now();
  }

  async decide(document: vscode.TextDocument): Promise<void> {
    if (!this.isOursToDecide(document)) return;
    const text = this.sampleOf(document);
    const isOurs = await request('cfg/isGrammar', { text });
    if (!this.isOursToDecide(document)) return;
    if (text.trim() === '') this.onTrial.add(document);
    else if (!isOurs) this.onTrial.delete(document);
    const language = isOurs ? LANGUAGE : PROPERTIES;
    if (language === document.languageId) return;
    this.expected.set(document, language);
    await vscode.languages.setTextDocumentLanguage(document, language);
  }

  private sampleOf(document: vscode.TextDocument): string {
    const text = document.getText().slice(0, SAMPLE_LENGTH);
    if (!this.onTrial.has(document)) return text;
    // Auto Save may catch a line half typed, and opening comments alone do not tell what the file will be.
    const typed = text.slice(0, text.lastIndexOf('\n') + 1);
    return /^[ \t]*[^#\s]/m.test(typed) ? typed : '';
  }

  private isOursToDecide(document: vscode.TextDocument): boolean {
    return (
      this.expected.has(document) &&
      !document.isClosed &&
      (document.languageId === PROPERTIES || this.onTrial.has(document)) &&
      !CONFIGURATION_FILES.has(nameOf(document)) &&
      !this.memory.get(choiceKey(document)) &&
      !hasAssociation(document)
    );
  }
}

function nameOf({ uri }: vscode.TextDocument): string {
  return fileName(uri).toLowerCase();
}

function choiceKey({ uri }: vscode.TextDocument): string {
  return `${CHOSEN_BY_USER} ${uri.toString()}`;
}

/** As in VS Code, letter case is ignored, and a pattern without a slash is about the file's name. */
function hasAssociation(document: vscode.TextDocument): boolean {
  const associations = vscode.workspace.getConfiguration('files').get<object>('associations') ?? {};
  const selector = Object.keys(associations).map((glob) => ({
    pattern: (glob.includes('/') ? glob : `**/${glob}`).toLowerCase(),
  }));
  const uri = document.uri.with({ path: document.uri.path.toLowerCase() });
  return vscode.languages.match(selector, { ...document, uri }) > 0;
}

export function registerLanguageChoice(context: vscode.ExtensionContext): void {
  const choice = new LanguageChoice(context.workspaceState);
  context.subscriptions.push(
    onEachDocument((document) => choice.opened(document)),
    onMatchesDisk((document) => choice.decide(document)),
    vscode.workspace.onDidChangeConfiguration((change) => choice.configured(change)),
  );
}
