// Bundles the extension, the command with its language server, the worker and the preview page into dist/.
import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { kernelDefinition } from './kernel.mjs';
import { noticesFor } from './notices.mjs';

const common = { bundle: true, outdir: 'dist', minify: true, metafile: true, logLevel: 'warning' };

const bundles = await Promise.all([
  build({
    ...common,
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    define: await kernelDefinition(),
    entryPoints: {
      extension: 'client/src/extension.ts',
      cli: 'server/src/cli/main.ts',
      server: 'server/src/lsp/main.ts',
      worker: 'server/src/host/worker.ts',
    },
  }),
  build({
    ...common,
    target: 'chrome122',
    loader: { '.ttf': 'file' },
    assetNames: '[name]',
    entryPoints: { preview: 'client/webview/main.tsx' },
  }),
]);

const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(inputs));
