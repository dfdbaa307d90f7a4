import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Notifications } from '../../../server/src/protocol';
import type { PanelServices } from './panel';

/** A client takes only one handler for a notification, so all who watch progress share these. */
const made = new WeakMap<LanguageClient, PanelServices>();

export function panelServices(context: vscode.ExtensionContext, client: LanguageClient): PanelServices {
  const known = made.get(client);
  if (known) return known;
  const progress = new vscode.EventEmitter<Notifications['cfg/progress']>();
  context.subscriptions.push(
    progress,
    client.onNotification('cfg/progress', (report: Notifications['cfg/progress']) => progress.fire(report)),
  );
  const assets = vscode.Uri.joinPath(context.extensionUri, 'dist');
  const icon = vscode.Uri.joinPath(context.extensionUri, 'media/grammar.svg');
  const services = { client, assets, icon, onProgress: progress.event };
  made.set(client, services);
  return services;
}
