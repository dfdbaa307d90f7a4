import * as vscode from 'vscode';
import { isTreebank, onEachDocument, registerGrammarCommand } from '../documents';
import { inform } from '../notifications';
import type { PanelKind } from '../preview/panel';
import { Panels } from '../preview/panels';
import { workspaceFiles } from '../workspace-files';
import { pickTreebanks, TREEBANK_FILES, treebankPaths } from './inputs';
import { induce, train } from './learning';
import { registerReports } from './reports';

const TREE_PREVIEW: PanelKind = {
  viewType: 'cfg.treebankPreview',
  page: 'treebank',
  title: (fileName) => vscode.l10n.t('Preview {0}', fileName),
};

const EVALUATION: PanelKind = {
  viewType: 'cfg.evaluation',
  page: 'evaluation',
  title: (fileName) => vscode.l10n.t('Evaluation of {0}', fileName),
  // Two trees side by side need the whole width.
  column: vscode.ViewColumn.Active,
};

export function registerTreebanks(context: vscode.ExtensionContext): void {
  const previews = new Panels(TREE_PREVIEW, context.extensionUri);
  const evaluations = new Panels(EVALUATION, context.extensionUri);

  context.subscriptions.push(
    registerReports(),
    offerOnFolders(),
    previews.register(),
    evaluations.register(),
    vscode.commands.registerCommand('cfg.openTreebankPreview', (uri = activeTreebank()) => {
      if (uri instanceof vscode.Uri) previews.open(uri);
      else inform(vscode.l10n.t('Open a treebank first.'));
    }),
    // The Explorer gives the clicked item and then the whole selection; the title bar's second argument is no list.
    vscode.commands.registerCommand('cfg.induce', async (clicked = activeTreebank(), selection?: unknown) => {
      const given = Array.isArray(selection) && selection.length > 0 ? selection : [clicked];
      const uris = given.filter((item) => item instanceof vscode.Uri);
      const treebanks =
        uris.length > 0 ? uris : await pickTreebanks(vscode.l10n.t('Learn from which treebank?'));
      if (treebanks) await induce(treebanks);
    }),
    registerGrammarCommand('cfg.train', train),
    registerGrammarCommand('cfg.evaluate', async (grammar) => {
      const uris = await pickTreebanks(vscode.l10n.t('Evaluate against which treebank?'));
      const paths = uris && (await treebankPaths(uris));
      if (paths) evaluations.open(grammar.uri, { paths, sentence: null });
    }),
  );
}

function activeTreebank(): vscode.Uri | undefined {
  const document = vscode.window.activeTextEditor?.document;
  return document && isTreebank(document) ? document.uri : undefined;
}

/** Folders get the command in their menu only where there are treebanks, not in every project. */
function offerOnFolders(): vscode.Disposable {
  const offer = (): unknown => vscode.commands.executeCommand('setContext', 'cfg.hasTreebanks', true);
  void workspaceFiles(TREEBANK_FILES, 1).then((files) => files.length > 0 && offer());
  return onEachDocument((document) => isTreebank(document) && offer());
}
