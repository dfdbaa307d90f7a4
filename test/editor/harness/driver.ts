import { EventEmitter, once } from 'node:events';
import { cpSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { PATIENCE } from './eventually';

/** The tests' end of a small extension, driver/, through which they reach the VS Code API. */
export class Driver {
  private readonly events = new EventEmitter();
  private socket;
  private calls = 0;

  /** Call it before anything else is installed: VS Code looks for unlisted extensions only then. */
  constructor(profileFolder) {
    cpSync(join(__dirname, 'driver'), join(profileFolder, 'extensions/test-driver'), { recursive: true });
    const server = createServer((socket) => {
      this.socket = socket.unref();
      createInterface({ input: socket })
        .on('line', (line) => {
          const reply = JSON.parse(line);
          this.events.emit(reply.id, reply);
        })
        // A reload of the window resets the socket; a call that was under way times out.
        .on('error', () => {});
      this.events.emit('connected');
    });
    server.listen(join(profileFolder, 'driver.sock')).unref();
  }

  /** Does something that starts an extension host, and waits for that host. */
  async connectDuring(start) {
    const [started] = await Promise.all([start(), this.next('connected', 'The editor did not start.', 4)]);
    return started;
  }

  async evaluate(action, args) {
    const id = `call ${this.calls++}`;
    this.socket.write(JSON.stringify({ id, source: String(action), args }) + '\n');
    const { value, error } = await this.next(id, `The editor did not finish ${action}`);
    if (error) throw new Error(error);
    return value;
  }

  private async next(event, complaint, patience = 1) {
    const signal = AbortSignal.timeout(patience * PATIENCE);
    const [value] = await once(this.events, event, { signal }).catch(() =>
      Promise.reject(new Error(complaint)),
    );
    return value;
  }
}
