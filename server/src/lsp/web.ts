/** The language server's entry point in a browser, where it is a web worker. */
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
  type Message,
} from 'vscode-languageserver/browser';
import { webThreads } from '../host/web/threads';
import { serve } from './main';

/** The protocol is JSON. A structured clone would keep what JSON drops, and throw on a function. */
class JsonWriter extends BrowserMessageWriter {
  override write(message: Message): Promise<void> {
    return super.write(JSON.parse(JSON.stringify(message)) as Message);
  }
}

serve(createConnection(new BrowserMessageReader(globalThis), new JsonWriter(globalThis)), webThreads);
