import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { abbreviateCount, formatCount } from '../../../../server/src/drawing/numbers';
import { TreeExportMenu } from '../../components/export-menu';
import { Note, QueryStatus } from '../../components/status';
import { TreeDiagram } from '../../components/tree-diagram';
import { call } from '../../host/connection';
import type { ViewProps } from '../view';
import { Toolbar } from '../view-bar';
import { type ShownTree, useChosenTree } from './chosen-tree';
import { NoParse } from './no-parse';
import { Pager } from './pager';
import { Probability } from './probability';

export function TreeView(props: ViewProps): JSX.Element {
  const parse = props.parse.result!;
  const { tree, index, page } = useChosenTree(props);
  if (parse.count === '0') return <NoParse {...props} />;
  return (
    <>
      <Toolbar>
        <Pager index={index} count={parse.count} onPage={page} />
        {tree.result && <Probability tree={tree.result} parse={parse} />}
        {tree.result && <TreeExportMenu nodes={tree.result.nodes} />}
      </Toolbar>
      {tree.result ? (
        <LinkedTree tree={tree.result} version={tree.version} sentence={props.sentence} />
      ) : (
        <QueryStatus query={tree} />
      )}
      <CountNote count={parse.count} />
      {tree.result?.unranked && (
        <Note title={t('This far down the list, trees are not in order of probability.')} />
      )}
    </>
  );
}

/** A tree whose nodes lead to their rules in the editor. */
function LinkedTree({
  tree,
  version,
  sentence,
}: {
  tree: ShownTree;
  version: number;
  sentence: string;
}): JSX.Element {
  const { nodes, rules } = tree;
  const ruleOf = (at: number): ShownTree['rules'][number] | undefined =>
    rules[(nodes[at].isWord ? nodes[nodes[at].parent] : nodes[at])?.rule ?? -1];
  const reveal = (node: number): void => {
    const rule = ruleOf(node);
    if (rule) void call('reveal', { range: rule.range, version });
  };
  return (
    <TreeDiagram
      id="tree"
      subject={sentence}
      nodes={nodes}
      describe={(node) => ruleOf(node)?.text}
      onPick={reveal}
    />
  );
}

/** Says what the pager has no room for. */
function CountNote({ count }: { count: string }): JSX.Element | null {
  if (count === 'infinite')
    return <Note title={t('A cycle in the grammar gives this sentence infinitely many trees.')} />;
  if (abbreviateCount(count) === formatCount(count)) return null;
  return <Note title={t('There are exactly {0} trees.', formatCount(count))} />;
}
