/**
 * VS Code as vscode.dev serves it: static files and no remote host, not cross-origin isolated, with the extensions on
 * another origin. The files are code-server's.
 */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { VSCODE_FILES } from '../../scripts/code-server.mjs';

const WORKBENCH = '/out/vs/code/browser/workbench/workbench';
/** Undoes the changes by which code-server ties the workbench to a server. */
const UNTIED = [
  [',remoteAuthority:location.host', ''],
  ['{scheme:K.vscodeRemote}),"User")', '{scheme:K.vscodeUserData}),"User")'],
];
const CODE_SERVER_OPTIONS = {
  userDataPath: '/',
  isEnabledFileDownloads: true,
  isEnabledFileUploads: true,
  isEnabledCoderGettingStarted: false,
};
const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** `extensions` names folders in `extensionsFolder`. `options` are the workbench's. */
export async function serveWorkbench(extensionsFolder, extensions, options) {
  const gallery = await serveFolder(extensionsFolder);
  const configuration = {
    ...CODE_SERVER_OPTIONS,
    ...options,
    webviewEndpoint: '/out/vs/workbench/contrib/webview/browser/pre',
    productConfiguration: { enableTelemetry: false, extensionsGallery: {} },
    additionalBuiltinExtensions: extensions.map((name) => ({
      scheme: 'http',
      authority: gallery.host,
      path: `/${name}`,
    })),
  };
  const values = {
    WORKBENCH_WEB_CONFIGURATION: JSON.stringify(configuration).replaceAll('"', '&quot;'),
    WORKBENCH_NLS_FALLBACK_URL: '/out/nls.messages.js',
  };
  const read = (extension) => readFileSync(join(VSCODE_FILES, WORKBENCH + extension), 'utf8');
  const script = UNTIED.reduce((text, [tied, untied]) => {
    assert.ok(text.includes(tied), `The workbench no longer holds ${tied}`);
    return text.replace(tied, untied);
  }, read('.js'));
  const site = await serveFolder(VSCODE_FILES, {
    '/index.html': read('.html')
      .replace(/{{(\w+)}}/g, (_, name) => values[name] ?? '')
      .replace(/baseUrl = .*/, 'baseUrl = location.origin;'),
    [`${WORKBENCH}.js`]: script,
  });
  return { url: `http://${site.host}/index.html`, stop: () => [site, gallery].forEach(({ stop }) => stop()) };
}

async function serveFolder(folder, replaced = {}) {
  const server = createServer(async ({ url }, response) => {
    const { pathname } = new URL(url, 'http://localhost');
    const body = replaced[pathname] ?? (await readFile(join(folder, pathname)).catch(() => undefined));
    const type = TYPES[extname(pathname)] ?? 'application/octet-stream';
    response.writeHead(body ? 200 : 404, { 'content-type': type, 'access-control-allow-origin': '*' });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  // The content security policies of the workbench allow plain HTTP only under this name.
  return { host: `localhost:${server.address().port}`, stop: () => server.close().closeAllConnections() };
}
