import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/shared';

const sourceFiles = () =>
  ['server/src', 'client']
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map((path) => `${folder}/${path}`),
    )
    .filter((path) => /\.tsx?$/.test(path))
    .sort();

const SPOKEN_ATTRIBUTES = /^(?:title|label|placeholder|alt|aria-label)$/;

/** The messages of the source, and the places where text escapes translation. */
export function findMessages() {
  const messages = new Set();
  const escapes = [];
  for (const path of sourceFiles()) {
    const file = ts.createSourceFile(
      path,
      readFileSync(join(ROOT, path), 'utf8'),
      ts.ScriptTarget.Latest,
      true,
    );
    const visit = (node) => {
      if (ts.isCallExpression(node) && /^(?:(?:vscode\.)?l10n\.)?t$/.test(node.expression.getText())) {
        const [message] = node.arguments;
        if (ts.isStringLiteralLike(message)) messages.add(message.text);
        else escapes.push(`${path}: ${node.getText()}`);
      }
      const isSpoken =
        ts.isStringLiteral(node) &&
        ts.isJsxAttribute(node.parent) &&
        SPOKEN_ATTRIBUTES.test(node.parent.name.getText());
      if ((isSpoken || ts.isJsxText(node)) && /[a-z]{2}/i.test(node.text))
        escapes.push(`${path}: ${node.text.trim()}`);
      ts.forEachChild(node, visit);
    };
    visit(file);
  }
  return { messages: [...messages], escapes };
}
