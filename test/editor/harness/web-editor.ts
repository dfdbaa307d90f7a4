import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Worker } from 'playwright-core';
import { installCodeServer, installExtension } from '../../../scripts/code-server.mjs';
import { serveWorkbench } from '../../launch/static-workbench';
import { launchChromium, SETTINGS, VIEWPORT } from '../../launch/workbench';
import { scratchFolder } from '../../support/cli';
import { Editor } from './editor';
import { eventually, PATIENCE } from './eventually';
import { registerMemoryFiles, writeInMemory } from './memory-workspace';

/** Provides the workspace, and leaves the API where Playwright can reach it. */
const DRIVER = {
  'driver/package.json': JSON.stringify({
    name: 'web-driver',
    publisher: 'cfg-workbench',
    version: '1.0.0',
    engines: { vscode: '^1.91.0' },
    browser: './main.js',
    activationEvents: ['onFileSystem:memory'],
  }),
  // tsx wraps named functions in `__name`.
  'driver/main.js': `globalThis.__name = (value) => value;
    exports.activate = () => (${registerMemoryFiles})((globalThis.vscodeApi = require('vscode')));`,
};

/** The built .vsix in a VS Code that is all in the browser, on a virtual file system. */
export class WebEditor extends Editor {
  protected override scheme = 'memory';
  private host: Worker;

  override async start() {
    const profile = scratchFolder(
      Object.fromEntries(Object.entries(DRIVER).map(([path, text]) => [`web/${path}`, text])),
    );
    installCodeServer();
    installExtension(profile);
    const unpacked = readdirSync(join(profile, 'extensions')).find((name) =>
      name.startsWith('cfg-workbench'),
    );
    const site = await serveWorkbench(profile, ['web/driver', `extensions/${unpacked}`], {
      folderUri: { scheme: 'memory', path: '/grammars' },
      configurationDefaults: SETTINGS,
      enableWorkspaceTrust: false,
    });
    this.close = async () => site.stop();
    const browser = await launchChromium(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost']);
    this.close = () => browser.close().finally(site.stop);
    this.page = await browser.newPage({ viewport: VIEWPORT });
    this.page.setDefaultTimeout(PATIENCE);
    await this.page.addInitScript('globalThis.__name = (value) => value');
    await this.page.goto(site.url, { timeout: 4 * PATIENCE });
    this.host = await eventually(async () => {
      const [host] = await this.workersWhere('"vscodeApi" in globalThis');
      if (!host) throw new Error('The web extension host did not start.');
      return host;
    }, 4 * PATIENCE);
  }

  /** The living workers in which the expression is true. A busy worker is waited for. */
  async workersWhere(expression) {
    const living = this.page.workers();
    const answers = await Promise.all(living.map((worker) => worker.evaluate(expression).catch(() => false)));
    return living.filter((_, at) => answers[at]);
  }

  override evaluate(action, ...args) {
    return this.host.evaluate(
      `(async () => JSON.parse(JSON.stringify([await (${action})(vscodeApi, ...${JSON.stringify(args)})]))[0])()`,
    );
  }

  protected override async newFolder() {
    if (this.folder) await this.remove(this.folder);
    this.folder = `/grammars/${++this.tests}`;
  }

  override async write(name, content) {
    await writeInMemory(this, `${this.folder}/${name}`, content);
    return `${this.folder}/${name}`;
  }
}
