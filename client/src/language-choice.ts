import * as vscode from 'vscode';
import { isEditable, isGrammar, LANGUAGE, onEachDocument, onMatchesDisk, setAside } from './documents';
import { registerGrammarOffer } from './grammar-offer';
import { request } from './language-client';
import { hasAssociation, hasGrammarName, nameOf, otherOwner, SHARED_NAME } from './name-owners';
import { hasRuleMarks, openingText } from './opening-text';

const PLAIN_TEXT = 'plaintext';
const SAME_MOMENT_MS = 500;
/** These are configuration even while they are empty. */
const CONFIGURATION_FILES = new Set(['setup.cfg', 'pyvenv.cfg', 'ansible.cfg', 'grub.cfg']);
const CHOSEN_BY_USER = 'languageChosenByUser';

/** What the user has said of a file: that it is a grammar, or, with `true`, that it is something else. */
type Choice = 'grammar' | true | undefined;

/**
 * Decides by its content whether a file with a grammar's name is one, whichever language the editor gave it, unless
 * the user has decided. Another extension may call its own language `cfg` too; its files keep that, and are set aside.
 */
class LanguageChoice {
  /** The language that each file has, or is about to get from us. Any other change is the user's. */
  private readonly expected = new WeakMap<vscode.TextDocument, string>();
  /** The language for a file that is no grammar. */
  private readonly otherwise = new WeakMap<vscode.TextDocument, string>();
  /** Taken while empty, and given back if something other than a grammar is saved there. */
  private readonly onTrial = new WeakSet<vscode.TextDocument>();
  private readonly choices = new WeakMap<vscode.TextDocument, Choice>();
  private associationsChangedAt = -Infinity;

  constructor(private readonly memory: vscode.Memento) {}

  choiceOf(document: vscode.TextDocument): Choice {
    return this.choices.get(document) ?? this.memory.get(choiceKey(document));
  }

  async remember(document: vscode.TextDocument, choice: Choice): Promise<void> {
    this.choices.set(document, choice);
    // The next untitled document would have the same name.
    if (!document.isUntitled && isEditable(document.uri))
      await this.memory.update(choiceKey(document), choice);
  }

  async makeGrammar(document: vscode.TextDocument): Promise<void> {
    this.onTrial.delete(document);
    await Promise.all([this.remember(document, 'grammar'), this.settle(document, true)]);
  }

  async opened(document: vscode.TextDocument): Promise<void> {
    const expected = this.expected.get(document);
    if (!expected && !hasGrammarName(document) && this.choiceOf(document) !== 'grammar') return;
    this.expected.set(document, document.languageId);
    if (expected === document.languageId) return;
    if (!expected) return this.firstOpened(document);
    if (expected === LANGUAGE || document.languageId === LANGUAGE) return this.changedByUser(document);
    this.otherwise.set(document, document.languageId);
    await this.decide(document);
  }

  private async firstOpened(document: vscode.TextDocument): Promise<void> {
    const hasOurLanguage = document.languageId === LANGUAGE;
    const name = nameOf(document);
    const owner = name.endsWith('.gr') ? (otherOwner(name) ?? PLAIN_TEXT) : LANGUAGE;
    this.otherwise.set(document, hasOurLanguage ? owner : document.languageId);
    setAside(document, false);
    if (hasAssociation(document)) return;
    if (this.choiceOf(document) === 'grammar') return this.settle(document, true);
    if (!hasOurLanguage) return this.decide(document);
    if (document.isUntitled || !SHARED_NAME.test(name)) return;
    if (this.choiceOf(document) || CONFIGURATION_FILES.has(name)) return this.settle(document, false);
    // A first guess, made at once, so that a game's settings or a huge graph are not checked even briefly.
    const text = openingText(document);
    setAside(document, text.trim() === '' ? !this.takesEmpty(document) : !hasRuleMarks(text));
    await this.judge(document);
  }

  private async changedByUser(document: vscode.TextDocument): Promise<void> {
    const isOurs = document.languageId === LANGUAGE;
    const before = this.choiceOf(document);
    const changedAt = Date.now();
    this.onTrial.delete(document);
    setAside(document, false);
    if (!isOurs) this.otherwise.set(document, document.languageId);
    // A reload restores the user's choice without saying whose it was.
    await this.remember(document, isOurs ? 'grammar' : true);
    // Any change of `files.associations` also resets the language. That may be announced just before or just after.
    await new Promise((resolve) => setTimeout(resolve, SAME_MOMENT_MS));
    if (this.associationsChangedAt < changedAt - SAME_MOMENT_MS) return;
    await this.remember(document, before);
    await this.firstOpened(document);
  }

  async configured(change: vscode.ConfigurationChangeEvent): Promise<void> {
    if (!change.affectsConfiguration('files.associations')) return;
    this.associationsChangedAt = Date.now();
    // A file that was set aside has the language already, so the editor announces no change.
    for (const document of vscode.workspace.textDocuments) {
      if (document.languageId === LANGUAGE && !isGrammar(document) && hasAssociation(document, LANGUAGE))
        await this.settle(document, true);
    }
  }

  /** A grammar stays one while it is open, whatever is saved in it. */
  async decide(document: vscode.TextDocument): Promise<void> {
    if (!isGrammar(document) || this.onTrial.has(document)) await this.judge(document);
  }

  private async judge(document: vscode.TextDocument): Promise<void> {
    if (!this.isOursToDecide(document)) return;
    const text = this.sampleOf(document);
    const isEmpty = text.trim() === '';
    const isOurs = isEmpty
      ? this.takesEmpty(document)
      : await request('cfg/isGrammar', { text, fileName: nameOf(document) });
    if (!this.isOursToDecide(document)) return;
    if (isEmpty && isOurs) this.onTrial.add(document);
    else if (!isOurs) this.onTrial.delete(document);
    await this.settle(document, isOurs);
  }

  /** An empty file is left to an extension that the user installed for files of that name. */
  private takesEmpty(document: vscode.TextDocument): boolean {
    const language = this.otherwise.get(document)!;
    if (language === LANGUAGE) return otherOwner(nameOf(document), LANGUAGE) === undefined;
    return language === PLAIN_TEXT || language === 'properties';
  }

  private async settle(document: vscode.TextDocument, isOurs: boolean): Promise<void> {
    const language = isOurs ? LANGUAGE : (this.otherwise.get(document) ?? PLAIN_TEXT);
    // Only a change of language makes the editor close a document and open it anew, for the server and all else.
    const mustReopen =
      language === LANGUAGE && document.languageId === LANGUAGE && isGrammar(document) !== isOurs;
    setAside(document, !isOurs && language === LANGUAGE);
    for (const next of mustReopen ? [PLAIN_TEXT, language] : [language]) {
      if (next === document.languageId) continue;
      this.expected.set(document, next);
      await vscode.languages.setTextDocumentLanguage(document, next);
    }
  }

  private sampleOf(document: vscode.TextDocument): string {
    const text = openingText(document);
    if (!this.onTrial.has(document)) return text;
    // Auto Save may catch a line half typed, and opening comments alone do not tell what the file will be.
    const typed = text.slice(0, text.lastIndexOf('\n') + 1);
    return /^[ \t]*[^#\s]/m.test(typed) ? typed : '';
  }

  private isOursToDecide(document: vscode.TextDocument): boolean {
    return (
      this.otherwise.has(document) &&
      !document.isClosed &&
      hasGrammarName(document) &&
      !CONFIGURATION_FILES.has(nameOf(document)) &&
      !this.choiceOf(document) &&
      !hasAssociation(document) &&
      !(document.isUntitled && isGrammar(document))
    );
  }
}

function choiceKey({ uri }: vscode.TextDocument): string {
  return `${CHOSEN_BY_USER} ${uri.toString()}`;
}

export function registerLanguageChoice(context: vscode.ExtensionContext): void {
  const choice = new LanguageChoice(context.workspaceState);
  context.subscriptions.push(
    onEachDocument((document) => choice.opened(document)),
    onMatchesDisk((document) => choice.decide(document)),
    vscode.workspace.onDidChangeConfiguration((change) => choice.configured(change)),
    registerGrammarOffer({
      isAnswered: (document) => choice.choiceOf(document) !== undefined,
      accept: (document) => choice.makeGrammar(document),
      decline: (document) => choice.remember(document, true),
    }),
  );
}
