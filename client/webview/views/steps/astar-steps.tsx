import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { spanName } from '../../../../server/src/drawing/chart-picture';
import { listNodes, type Tree, wordTree } from '../../../../server/src/drawing/tree-nodes';
import { classes } from '../../components/classes';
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
  const derivations = useMemo(() => derivationsOf(edges), [edges]);
  const nodes = useMemo(() => shown && listNodes(derivations[edges.indexOf(shown)]), [shown]);
  const costs = {
    g: t('The cost of its own categories'),
    h: t('The least that the words outside it can cost'),
    f: 'g + h',
  };
  return (
    <>
      <WordStrip words={words} start={shown?.start ?? 0} end={shown?.end ?? 0} />
      <div class="stack figures agenda">
        <div class="bar striped edge taken">
          {taken ? (
            <EdgeCells edge={taken} />
          ) : (
            <span class="muted">{t('No edge is taken in this step.')}</span>
          )}
        </div>
        <div class="bar striped edge heading muted">
          <span class="grow">{t('Agenda ({0})', agenda.length)}</span>
          {Object.entries(costs).map(([name, title]) => (
            <span class="cost" title={title}>
              {name}
            </span>
          ))}
        </div>
        <VirtualList
          label={t('Agenda')}
          items={agenda}
          rowHeight={22}
          selected={shown && agenda.indexOf(shown)}
          onPick={pick}
        >
          {(edge) => (
            <div class={classes('bar striped edge', at > 0 && edge.added === at && 'good')}>
              <EdgeCells edge={edge} />
            </div>
          )}
        </VirtualList>
      </div>
      <section class="stack agenda-derivation">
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

function derivationsOf(edges: readonly Edge[]): Tree[] {
  const trees = edges.map(({ category, combinator }) => ({
    label: category,
    combinator,
    isWord: false,
    children: [] as Tree[],
  }));
  edges.forEach(({ parts, words }, at) => {
    trees[at].children = parts.length > 0 ? parts.map((part) => trees[part]) : [wordTree(words)];
  });
  return trees;
}
