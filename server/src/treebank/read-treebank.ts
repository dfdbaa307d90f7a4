import { t } from '@vscode/l10n';
import { type Control, UNWATCHED } from '../base/control';
import type { Problem } from '../base/problem';
import type { TextRange } from '../base/text';
import { type Tree, walkTree } from '../grammar/tree';
import { readBrackets } from '../notation/tests/brackets';
import { ROOT_LABELS } from './constituents';

export interface TreebankEntry {
  /** As written, traces and function tags included. Undefined if the tree is broken. */
  readonly tree?: Tree;
  readonly range: TextRange;
}

export interface Treebank {
  readonly text: string;
  /** A broken tree keeps its place, so that two files stay in step. */
  readonly entries: readonly TreebankEntry[];
  readonly problems: readonly Problem[];
}

/** The Chinese Treebank puts each tree between lines such as `<S ID=1>` and `</S>`. */
const MARKUP = /^<.*>$/;

/** Reads round or square brackets in any layout. No piece of a broken tree is taken for a tree. */
export function readTreebank(text: string, control: Control = UNWATCHED): Treebank {
  const whole = readStretch(text, { start: 0, end: text.length });
  if (!whole.broken) return { text, entries: whole.entries, problems: whole.problems };

  // Brackets no longer tell where a tree ends, so the layout must.
  const parts = stretchesAtMargin(text).map((range) => {
    control.check();
    const { entries, problems, broken } = readStretch(text, range);
    if (!broken) return { entries, problems };
    const end = range.start + text.slice(range.start, range.end).trimEnd().length;
    return { entries: [{ range: { start: range.start, end } }], problems: [broken] };
  });
  return {
    text,
    entries: parts.flatMap(({ entries }): TreebankEntry[] => entries),
    problems: parts.flatMap(({ problems }) => problems),
  };
}

function readStretch(
  text: string,
  within: TextRange,
): { entries: TreebankEntry[]; problems: Problem[]; broken?: Problem } {
  const { trees, problems } = readBrackets(text, within);
  const merged = trees.find(
    ({ tree, range }) => /[\r\n][([]/.test(text.slice(range.start, range.end)) && hasInnerRoot(tree),
  );
  const broken =
    problems.find(({ range }) => '()[]'.includes(text[range.start])) ??
    (merged && {
      code: 'syntax',
      message: t('This tree is not closed before the next one begins.'),
      range: { start: merged.range.start, end: merged.range.start + 1 },
    });
  const strays = problems.filter(({ range }) => !MARKUP.test(text.slice(range.start, range.end)));
  return { entries: trees, problems: strays, broken };
}

/** One tree with a bracket too few and a later one with a bracket too many would otherwise read as one. */
function hasInnerRoot(tree: Tree): boolean {
  let top = tree;
  while (top.children.length === 1 && ROOT_LABELS.includes(top.children[0].label)) top = top.children[0];
  let hasOne = false;
  walkTree(top, (node) => {
    hasOne ||=
      node !== top &&
      !node.isWord &&
      (node.label === '' || (node.label === tree.label && ROOT_LABELS.includes(node.label)));
  });
  return hasOne;
}

/** Cuts the text before each line that opens a bracket no further right than the first such line does. */
function stretchesAtMargin(text: string): TextRange[] {
  const openings = [...text.matchAll(/^[ \t]*(?=[([])/gm)];
  const width = (indent: string): number => indent.replaceAll('\t', ' '.repeat(8)).length;
  const atMargin = openings.filter(([indent]) => width(indent) <= width(openings[0][0]));
  const starts = [0, ...atMargin.map(({ index }) => index)];
  return starts.map((start, at) => ({ start, end: starts[at + 1] ?? text.length }));
}
