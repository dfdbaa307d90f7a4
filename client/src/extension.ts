import type * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { registerConversionDiff } from './conversion-diff';
import { registerEncodingOffer } from './encoding';
import { registerExpandFeatures } from './expand-features';
import { registerLanguageChoice } from './language-choice';
import { createClient, startWhenNeeded } from './language-client';
import { registerNotationStatus } from './notation-status';
import { registerPreview } from './preview';
import { registerRewrites } from './rewrites';
import { registerSample } from './sample';
import { registerTesting } from './testing';
import { registerTreebanks } from './treebank';

const FEATURES = [
  startWhenNeeded,
  registerLanguageChoice,
  registerNotationStatus,
  registerEncodingOffer,
  registerRewrites,
  registerExpandFeatures,
  registerConversionDiff,
  registerPreview,
  registerSample,
  registerTesting,
  registerTreebanks,
];

let client: LanguageClient | undefined;

export function activate(context: vscode.ExtensionContext): void {
  client = createClient(context);
  for (const register of FEATURES) register(context, client);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
