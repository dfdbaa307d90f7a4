import * as vscode from 'vscode';
import { showUntitled } from './untitled';

/** A grammar that works as it stands and has no problem, with its tree beside it. */
export function registerNewGrammar(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('cfg.newGrammar', async () => {
      const grammar = await showUntitled('grammar.cfg', starter());
      await vscode.commands.executeCommand('cfg.openPreview', grammar.uri, { preserveFocus: true });
    }),
  );
}

function starter(): string {
  return `# ${vscode.l10n.t('The first rule says what a sentence is.')}
S -> NP VP
NP -> Det N
VP -> V NP

# ${vscode.l10n.t('Words go in quotes. A bar means "or".')}
Det -> 'the' | 'a'
N -> 'dog' | 'cat'
V -> 'sees' | 'chases'

# ${vscode.l10n.t('These tests run as you type.')}
# accept: the dog sees a cat
# reject: dog the sees
`;
}
