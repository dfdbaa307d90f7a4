// Builds the extension and writes its .vsix: to the path given, or to cfg-workbench-VERSION.vsix.
import { ROOT } from './commands.mjs';

await import('./prepare.mjs');
const { createVSIX } = await import('@vscode/vsce');

await createVSIX({
  cwd: ROOT,
  packagePath: process.argv[2],
  // Everything is bundled.
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
