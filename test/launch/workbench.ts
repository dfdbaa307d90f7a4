import { mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { editorAddress, installCodeServer, startCodeServer } from '../../scripts/code-server.mjs';
import { findChromium } from '../../scripts/setup.mjs';
import { PATIENCE } from '../editor/harness/eventually';
import { scratchFolder } from '../support/cli';

export const VIEWPORT = { width: 1280, height: 760 };

/** Nothing that moves, pops up or saves by itself. */
export const SETTINGS = {
  'breadcrumbs.enabled': false,
  'chat.commandCenter.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'git.enabled': false,
  'window.commandCenter': false,
  'window.title': '${activeEditorShort}',
  'workbench.colorTheme': 'Default Light Modern',
  'workbench.layoutControl.enabled': false,
  'workbench.reduceMotion': 'on',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

/** A scratch editor profile with an empty workspace in it. */
export function createProfile() {
  const folder = realpathSync(scratchFolder({ 'user/User/settings.json': JSON.stringify(SETTINGS) }));
  const workspace = join(folder, 'grammars');
  mkdirSync(workspace);
  return { folder, workspace };
}

export function launchChromium(flags = []) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium or Chrome was found. Set CHROMIUM to its path.');
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-gpu'];
  return chromium.launch({ executablePath, args: [...args, ...flags], headless: !process.env.HEADED });
}

/** Starts code-server on the profile and opens its workspace in Chromium. */
export async function openWorkbench({ folder, workspace }, { paths = {} } = {}) {
  installCodeServer();
  const browser = await launchChromium();
  let server;
  const close = () => Promise.all([browser.close(), server?.stop()]);
  try {
    server = await startCodeServer(folder, { auth: 'none' });
    const permissions = ['clipboard-read', 'clipboard-write'];
    const page = await browser.newPage({ viewport: VIEWPORT, permissions });
    page.setDefaultTimeout(PATIENCE);
    // tsx wraps named functions in `__name`, also those that a test sends to the page.
    await page.addInitScript('globalThis.__name = (value) => value');
    await page.goto(editorAddress(server.url, workspace, paths), { timeout: 4 * PATIENCE });
    return { page, close };
  } catch (error) {
    await close();
    throw error;
  }
}
