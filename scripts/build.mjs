// Bundles the extension, the command with its language server, the worker and the preview page into dist/.
import { build } from 'esbuild';
import { existsSync } from 'node:fs';

const common = { bundle: true, outdir: 'dist', minify: true, logLevel: 'warning' };
const present = (entries) =>
  Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path)));

await Promise.all([
  build({
    ...common,
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    entryPoints: present({
      extension: 'client/src/extension.ts',
      cli: 'server/src/cli/main.ts',
      server: 'server/src/lsp/main.ts',
      worker: 'server/src/host/worker.ts',
    }),
  }),
  build({
    ...common,
    target: 'chrome122',
    loader: { '.ttf': 'file' },
    entryPoints: present({ preview: 'client/webview/main.tsx' }),
  }),
]);
