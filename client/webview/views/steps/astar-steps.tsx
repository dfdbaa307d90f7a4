import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { spanName } from '../../../../server/src/drawing/chart-picture';
import type { TreeNode } from '../../../../server/src/drawing/tree-nodes';
import { TreeDiagram } from '../../components/tree-diagram';
import { VirtualList } from '../../components/virtual-list';
import './astar-steps.css';
import { type Moment, playerOf, type TraceOf } from './player';
import { WordStrip } from './word-strip';

type Edge = TraceOf<'astar'>['edges'][number];

export const AStarSteps = playerOf('astar', AStarPicture);

/** The edge just taken, the agenda that is left, and the derivation of that edge or of one picked. */
function AStarPicture({ trace, at, sentence }: Moment<'astar'>): JSX.Element {
  const { edges, steps, words } = trace;
  const agenda = useMemo(
    () => edges.filter(({ added, removed = Infinity }) => added <= at && at < removed),
    [trace, at],
  );
  const [picked, pick] = useState<Edge>();
  const taken = edges[steps[at].taken ?? -1] as Edge | undefined;
  const shown = picked && agenda.includes(picked) ? picked : (taken ?? agenda.at(0));
  const nodes = useMemo(() => shown && derivationOf(shown, edges), [shown]);
  return (
    <>
      <WordStrip words={words} start={shown?.start ?? 0} end={shown?.end ?? 0} />
      <div class="agenda">
        <div class="edge taken">
          {taken ? (
            <EdgeCells edge={taken} />
          ) : (
            <span class="muted">{t('No edge is taken in this step.')}</span>
          )}
        </div>
        <div class="edge heading muted">
          <span class="grow">{t('Agenda ({0})', agenda.length)}</span>
          <span class="cost" title={t('The cost of its own categories')}>
            g
          </span>
          <span class="cost" title={t('The least that the words outside it can cost')}>
            h
          </span>
          <span class="cost" title="g + h">
            f
          </span>
        </div>
        <VirtualList
          label={t('Agenda')}
          items={agenda}
          rowHeight={22}
          selected={shown && agenda.indexOf(shown)}
          onPick={pick}
        >
          {(edge) => (
            <div class={at > 0 && edge.added === at ? 'edge good' : 'edge'}>
              <EdgeCells edge={edge} />
            </div>
          )}
        </VirtualList>
      </div>
      <section class="agenda-derivation">
        {nodes && (
          <TreeDiagram id="steps.astar" subject={`${sentence} ${edges.indexOf(shown!)}`} nodes={nodes} />
        )}
      </section>
    </>
  );
}

function EdgeCells({ edge }: { edge: Edge }): JSX.Element {
  return (
    <>
      <span class="category ellipsis" title={edge.category}>
        {edge.category}
      </span>
      <span class="muted">{spanName(edge)}</span>
      <span class="words ellipsis" title={edge.words}>
        {edge.words}
      </span>
      <span class="cost">{edge.g}</span>
      <span class="cost">{edge.h}</span>
      <b class="cost">{edge.f}</b>
    </>
  );
}

function derivationOf(top: Edge, edges: readonly Edge[]): TreeNode[] {
  const nodes: (TreeNode & { end: number })[] = [];
  const pending = [{ edge: top, parent: -1 }];
  let position = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { category, combinator, parts, words } = next.edge;
    const span = { start: position, end: position + 1 };
    const parent =
      nodes.push({ label: category, combinator, isWord: false, parent: next.parent, ...span }) - 1;
    for (const part of parts.toReversed()) pending.push({ edge: edges[part], parent });
    if (parts.length > 0) continue;
    nodes.push({ label: words, isWord: true, parent, ...span });
    position++;
  }
  for (let at = nodes.length - 1; at > 0; at--) {
    const parent = nodes[nodes[at].parent];
    parent.end = Math.max(parent.end, nodes[at].end);
  }
  return nodes;
}
