import type { Progress } from '../../../server/src/protocol';
import type {
  ActionName,
  ActionParams,
  ActionResult,
  PageState,
  ToHost,
  ToPage,
} from '../../src/preview/messages';

declare function acquireVsCodeApi(): {
  postMessage(message: ToHost): void;
  setState(state: PageState): void;
};

export const vscode = acquireVsCodeApi();

export function onHostMessage(listener: (message: ToPage) => void): () => void {
  const receive = ({ data }: MessageEvent<ToPage>): void => listener(data);
  addEventListener('message', receive);
  return () => removeEventListener('message', receive);
}

export interface CallOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Has the editor do something: `call('copy', { text })`. The host itself reports a failure to the user. */
export function call<Name extends ActionName>(
  action: Name,
  params: ActionParams<Name>,
  { signal, onProgress }: CallOptions = {},
): Promise<ActionResult<Name>> {
  const id = crypto.randomUUID();
  signal?.addEventListener('abort', () => vscode.postMessage({ kind: 'cancel', id }));
  vscode.postMessage({ kind: 'call', id, action, params });
  return new Promise((resolve) => {
    const stopListening = onHostMessage((message) => {
      if (message.kind === 'progress' && message.id === id) onProgress?.(message.progress);
      if (message.kind !== 'result' || message.id !== id) return;
      stopListening();
      resolve(message.result as ActionResult<Name>);
    });
  });
}
