// Finds desktop VS Code, whose `code` command is not always on the PATH.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { findOnPath } from './commands.mjs';

/** Where the installers put the command: for one user, then for all. */
function usualPlaces(platform, env, home) {
  if (platform === 'win32') {
    return [
      env.LOCALAPPDATA && join(env.LOCALAPPDATA, 'Programs'),
      env.ProgramFiles,
      env['ProgramFiles(x86)'],
    ]
      .filter(Boolean)
      .map((folder) => join(folder, 'Microsoft VS Code/bin/code.cmd'));
  }
  if (platform !== 'darwin') return [];
  return [join(home, 'Applications'), '/Applications'].map((folder) =>
    join(folder, 'Visual Studio Code.app/Contents/Resources/app/bin/code'),
  );
}

export function findVsCode({ platform, env } = process, home = homedir()) {
  return findOnPath('code') ?? usualPlaces(platform, env, home).find((path) => existsSync(path));
}
