import * as vscode from 'vscode';
import type { Boot } from './messages';

/** The page runs its own script alone and reaches no network. Blob images are for export as PNG. */
export function pageHtml(webview: vscode.Webview, assets: vscode.Uri, boot: Boot): string {
  const nonce = crypto.randomUUID();
  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    `font-src ${webview.cspSource}`,
    'img-src blob:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  return `<!DOCTYPE html>
<html lang="${vscode.env.language}">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${asset('preview.css')}">
  </head>
  <body>
    <div id="page" data-boot="${encodeURIComponent(JSON.stringify(boot))}"></div>
    <script nonce="${nonce}" src="${asset('preview.js')}"></script>
  </body>
</html>`;
}
