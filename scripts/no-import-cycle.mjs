/** An ESLint rule: no file imports itself by way of others, not even for types. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const ENDINGS = ['.ts', '.tsx', '/index.ts'];
const known = new Map();

/** Undefined for a package, or for what is not TypeScript. */
function fileOf(specifier, importer) {
  if (!specifier.startsWith('.')) return undefined;
  return ENDINGS.map((ending) => resolve(dirname(importer), specifier) + ending).find(existsSync);
}

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    const imports = importedFiles.flatMap(({ fileName }) => fileOf(fileName, file) ?? []);
    known.set(file, { mtimeMs, imports });
  }
  return known.get(file).imports;
}

/** The shortest chain of imports from one file to another that avoids `seen`, to which it adds. */
function chainBetween(from, to, seen) {
  const chains = [[from]];
  for (const chain of chains) {
    const last = chain.at(-1);
    if (last === to) return chain;
    if (seen.has(last)) continue;
    seen.add(last);
    for (const next of importsOf(last)) chains.push([...chain, next]);
  }
  return undefined;
}

export default {
  create(context) {
    const { filename } = context;
    const seen = new Set();
    return {
      'ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration'({ source }) {
        const imported = fileOf(source.value, filename);
        const chain = imported && chainBetween(imported, filename, seen);
        if (!chain) return;
        const names = chain.map((file) => relative(dirname(filename), file)).join(' -> ');
        context.report({ node: source, message: `Imports run in a circle: ${names}.` });
      },
    };
  },
};
