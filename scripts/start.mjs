// Opens the samples with the extension loaded: in desktop VS Code if there is one, otherwise in the browser.
import { spawn } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  CACHE,
  editorAddress,
  installCodeServer,
  installExtension,
  startCodeServer,
} from './code-server.mjs';
import { findOnPath, ROOT, run } from './commands.mjs';

const SAMPLES = join(ROOT, 'samples');
const FIRST_SAMPLE = join(SAMPLES, 'l1.cfg');

async function startOnDesktop() {
  await import('./prepare.mjs');
  run('code', ['--new-window', `--extensionDevelopmentPath=${ROOT}`, SAMPLES, FIRST_SAMPLE]);
}

async function startInBrowser() {
  if (process.platform === 'win32') {
    throw new Error('code-server does not run on Windows. Install VS Code, with `code` on the PATH.');
  }
  const profile = join(CACHE, 'profile');
  mkdirSync(profile, { recursive: true, mode: 0o700 });
  installCodeServer();
  console.log('Building and installing the extension');
  installExtension(profile);
  const { url } = await startCodeServer(profile);
  const address = editorAddress(url, SAMPLES, { openFile: FIRST_SAMPLE });
  const [, password] = /^password: (.*)$/m.exec(readFileSync(join(profile, 'config.yaml'), 'utf8'));
  console.log(`\nOpen      ${address}\nPassword  ${password}\nCtrl+C stops the editor.`);
  const opener = process.platform === 'darwin' ? 'open' : process.env.DISPLAY && findOnPath('xdg-open');
  if (opener) spawn(opener, [address], { stdio: 'ignore', detached: true }).unref();
}

await (findOnPath('code') ? startOnDesktop() : startInBrowser());
