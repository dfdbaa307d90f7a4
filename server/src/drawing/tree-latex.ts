import { listNodes, type Tree, walkTree } from '../grammar/tree';
import { derivationToLatex } from './derivation/latex';
import { isDerivation } from './derivation/layout';

const COMMANDS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{"}',
};

const MAX_INDENT = 40;

function escapeLatex(text: string): string {
  return text.replace(/[\\~^<>|"#$%&_{}]/g, (character) => COMMANDS[character] ?? `\\${character}`);
}

/** The braces hide `,`, `=`, `[` and `]` from forest's own parser. */
function nodeText(label: string): string {
  const escaped = escapeLatex(label);
  return /^[\p{L}\p{N}-]+$/u.test(escaped) ? escaped : `{${escaped}}`;
}

/** A `forest` environment, with the words on one tier. */
export function treeToLatex(tree: Tree): string {
  if (isDerivation(tree)) return derivationToLatex(listNodes(tree), escapeLatex);
  const pieces = ['% \\usepackage[linguistics]{forest}\n\\begin{forest}'];
  let depth = 0;
  walkTree(
    tree,
    ({ label, isWord, children }) => {
      depth++;
      if (isWord) pieces.push(` [${nodeText(label)}, tier=word`);
      else pieces.push(`\n${'  '.repeat(Math.min(depth, MAX_INDENT))}[${nodeText(label)}`);
      if (!isWord && children.length === 0) pieces.push(' [$\\varepsilon$, tier=word]');
    },
    () => {
      depth--;
      pieces.push(']');
    },
  );
  return `${pieces.join('')}\n\\end{forest}`;
}
