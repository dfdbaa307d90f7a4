import * as vscode from 'vscode';
import { LANGUAGE } from './documents';

/** The commands that the walkthrough's later steps run on the sample, so that each step works by itself. */
const NEXT_STEPS = new Map([
  ['problems', 'workbench.actions.view.problems'],
  ['conversion', 'cfg.showCnfConversion'],
  ['preview', 'cfg.openPreview'],
]);

/** The sample opens as an untitled copy, so that the user can change it and save it anywhere. */
export function registerSample(context: vscode.ExtensionContext): void {
  let sample: vscode.TextDocument | undefined;

  const openSample = async (step = ''): Promise<void> => {
    if (!sample || sample.isClosed) {
      const file = vscode.Uri.joinPath(context.extensionUri, 'samples/l1.cfg');
      const content = new TextDecoder().decode(await vscode.workspace.fs.readFile(file));
      sample = await vscode.workspace.openTextDocument({ language: LANGUAGE, content });
    }
    // The preview needs the room beside the grammar, so the last step takes the walkthrough's place.
    await vscode.window.showTextDocument(sample, step === 'preview' ? vscode.ViewColumn.One : undefined);
    const command = NEXT_STEPS.get(step);
    if (command) await vscode.commands.executeCommand(command, sample.uri);
    // Ticks the step off.
    await vscode.commands.executeCommand('setContext', 'cfg.sampleStep', step);
  };

  context.subscriptions.push(vscode.commands.registerCommand('cfg.openSample', openSample));
}
