// npm runs this before it packs the project and when it installs it from git.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from './commands.mjs';
import { installPackages } from './setup.mjs';

/**
 * npm prepares a git URL by running `npm install` in a temporary clone, and that inherits --global: it links the
 * package's global folder to the clone, unpacks through the link, then deletes the clone. This runs once inside
 * that install and once after it, and the second time it puts a real folder back.
 */
function undoLinkToTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: insideInstall, npm_config_global_prefix: prefix } = process.env;
  if (insideInstall || !prefix || !basename(ROOT).startsWith('git-clone')) return;
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/cfg-workbench');
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink()) return;
  if (realpathSync(folder) !== realpathSync(ROOT)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

installPackages();
await import('./build.mjs');
undoLinkToTemporaryClone();
