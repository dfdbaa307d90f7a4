import * as vscode from 'vscode';
import { registerGrammarCommand } from '../documents';
import type { PageState } from './messages';
import { type PanelKind, Panels } from './panels';

const GRAMMAR_PREVIEW: PanelKind = {
  viewType: 'cfg.preview',
  page: 'grammar',
  title: (fileName) => vscode.l10n.t('Preview {0}', fileName),
};

/** The commands that open the preview at one of its views. */
const VIEW_COMMANDS: Record<string, PageState> = {
  // With no trail of earlier clicks, the view goes by the cursor.
  'cfg.showNetwork': { view: 'network', 'network.trail': null },
  'cfg.generate': { view: 'generate' },
  'cfg.findAmbiguity': { view: 'ambiguity' },
  'cfg.compare': { view: 'compare' },
};

export function registerPreview(context: vscode.ExtensionContext): void {
  const previews = new Panels(GRAMMAR_PREVIEW, context.extensionUri);
  context.subscriptions.push(
    previews.register(),
    // A lens gives a sentence. The title bar gives an object in its place.
    registerGrammarCommand('cfg.openPreview', ({ uri }, sentence) =>
      previews.open(uri, typeof sentence === 'string' ? { sentence } : {}),
    ),
    ...Object.entries(VIEW_COMMANDS).map(([command, state]) =>
      registerGrammarCommand(command, ({ uri }) => previews.open(uri, state)),
    ),
  );
}
