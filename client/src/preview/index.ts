import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { activeGrammar } from '../documents';
import type { PageState } from './messages';
import { type PanelKind, Panels } from './panels';
import { panelServices } from './services';
import { registerViewCommands } from './view-commands';

/** Opens the preview of a grammar, by default the active one, with some of its state set: `{ view: 'chart' }`. */
export type OpenPreview = (state?: PageState, uri?: vscode.Uri) => void;

const GRAMMAR_PREVIEW: PanelKind = {
  viewType: 'cfg.preview',
  page: 'grammar',
  title: (fileName) => vscode.l10n.t('Preview {0}', fileName),
};

export function registerPreview(context: vscode.ExtensionContext, client: LanguageClient): OpenPreview {
  const previews = new Panels(GRAMMAR_PREVIEW, panelServices(context, client));

  const openPreview: OpenPreview = (state, uri = activeGrammar()?.uri) => {
    if (uri) previews.open(uri, state);
    else void vscode.window.showInformationMessage(vscode.l10n.t('Open a grammar first.'));
  };

  context.subscriptions.push(
    registerViewCommands(openPreview),
    vscode.window.registerWebviewPanelSerializer(GRAMMAR_PREVIEW.viewType, previews),
    // A lens gives the uri as a string. The title bar gives a Uri, and then an object that is no sentence.
    vscode.commands.registerCommand('cfg.openPreview', (uri?: vscode.Uri | string, sentence?: unknown) =>
      openPreview(
        typeof sentence === 'string' ? { sentence } : {},
        typeof uri === 'string' ? vscode.Uri.parse(uri) : uri,
      ),
    ),
    // With no trail of earlier clicks, the view goes by the cursor.
    vscode.commands.registerCommand('cfg.showNetwork', () =>
      openPreview({ view: 'network', 'network.trail': null }),
    ),
  );
  return openPreview;
}
