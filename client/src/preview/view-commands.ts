import * as vscode from 'vscode';
import { registerGrammarCommand } from '../documents';
import type { OpenPreview } from '.';

/** The palette commands that open the preview at one of its views. */
const VIEW_OF_COMMAND = {
  'cfg.generate': 'generate',
  'cfg.findAmbiguity': 'ambiguity',
  'cfg.compare': 'compare',
};

export function registerViewCommands(open: OpenPreview): vscode.Disposable {
  return vscode.Disposable.from(
    ...Object.entries(VIEW_OF_COMMAND).map(([command, view]) =>
      registerGrammarCommand(command, ({ uri }) => Promise.resolve(open({ view }, uri))),
    ),
  );
}
