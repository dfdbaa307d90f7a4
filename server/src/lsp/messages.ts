import { MessageType, ShowMessageNotification, ShowMessageRequest } from 'vscode-languageserver';
import type { Server } from './server';

// The library's own `showWarningMessage` is a request, which not every client answers.
export function warn({ connection }: Server, message: string): void {
  void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
}

export function inform({ connection }: Server, message: string): void {
  void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
}

/** Undefined if the user chooses nothing. Where the client fails to ask, the message is shown without its choices. */
export async function ask<Choice extends { readonly title: string }>(
  server: Server,
  message: string,
  choices: readonly Choice[],
): Promise<Choice | undefined> {
  const actions = choices.map(({ title }) => ({ title }));
  const answer = await server.connection
    .sendRequest(ShowMessageRequest.type, { type: MessageType.Info, message, actions })
    .catch(() => inform(server, message));
  return choices.find(({ title }) => title === answer?.title);
}
