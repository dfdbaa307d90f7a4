import { t } from '@vscode/l10n';
import { excerpt } from '../../base/excerpt';
import type { Problem } from '../../base/problem';
import type { TextRange } from '../../base/text';
import { branch, wordTree, type Tree } from '../../grammar/tree';
import { isSpace, matchAt, skipLine, skipSpaces } from '../lines/characters';

interface WrittenTree {
  /** An unlabelled bracket, such as the Penn Treebank's outermost, has the label ''. */
  readonly tree: Tree;
  readonly range: TextRange;
}

interface BracketedTrees {
  readonly trees: WrittenTree[];
  readonly problems: Problem[];
}

const TREE_AT_MARGIN = /[\r\n](?=[([])/g;

/**
 * Reads the trees in a stretch of text, in round brackets or in square ones, whichever opens each tree.
 * Labels and words are kept as written, -LRB- too. A tree that is not closed costs that tree only.
 * Between trees, a line that begins with #, %, ;, // or * is a comment.
 */
export function readBrackets(
  text: string,
  within: TextRange = { start: 0, end: text.length },
): BracketedTrees {
  const found: BracketedTrees = { trees: [], problems: [] };
  const report = (message: string, start: number, end: number): number => {
    found.problems.push({ code: 'syntax', message, range: { start, end } });
    return end;
  };
  // After one tree has run to the end, a bracket at the margin begins a new tree, which keeps the work linear.
  let stopAtMargin = false;
  let at = within.start;
  while ((at = skipSpaces(text, at, within.end)) < within.end) {
    if (text[at] === '(' || text[at] === '[') {
      const limit = stopAtMargin ? nextMargin(text, at, within.end) : within.end;
      const read = readTree(text, at, limit);
      if (typeof read !== 'number') {
        found.trees.push(read);
        at = read.range.end;
      } else if (stopAtMargin) {
        report(t('This tree is not closed. Closing brackets missing: {0}.', read), at, at + 1);
        at = limit;
      } else stopAtMargin = true;
    } else if (text[at] === ')' || text[at] === ']') {
      at = report(t('This bracket closes nothing.'), at, at + 1);
    } else if (/^(?:[#%;*]|\/\/)/.test(text.slice(at, at + 2))) {
      at = skipLine(text, at);
    } else {
      const stray = matchAt(/[^([\r\n]+/y, text, at)![0]
        .slice(0, within.end - at)
        .trimEnd();
      at = report(t('{0} stands outside any tree.', excerpt(stray)), at, at + stray.length);
    }
  }
  return found;
}

function nextMargin(text: string, from: number, end: number): number {
  return Math.min(matchAt(TREE_AT_MARGIN, text, from)?.index ?? end, end);
}

/** The tree that opens at `start`, or the number of brackets still open at `end`. */
function readTree(text: string, start: number, end: number): WrittenTree | number {
  const open = text.charCodeAt(start);
  const close = text[start] === '(' ? 0x29 : 0x5d;
  const skipName = (from: number): number => {
    for (; from < end; from++) {
      const code = text.charCodeAt(from);
      if (code === open || code === close || isSpace(code)) break;
    }
    return from;
  };
  const path: { label: string; children: Tree[] }[] = [];
  for (let at = start; at < end; at = skipSpaces(text, at, end)) {
    const code = text.charCodeAt(at);
    if (code === open) {
      const label = skipSpaces(text, at + 1, end);
      path.push({ label: text.slice(label, (at = skipName(label))), children: [] });
    } else if (code === close) {
      const { label, children } = path.pop()!;
      const tree = branch(label, children);
      at++;
      if (path.length === 0) return { tree, range: { start, end: at } };
      path[path.length - 1].children.push(tree);
    } else path[path.length - 1].children.push(wordTree(text.slice(at, (at = skipName(at)))));
  }
  return path.length;
}
