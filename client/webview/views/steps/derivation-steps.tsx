import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { Placeholder, QueryStatus } from '../../components/status';
import { VirtualList } from '../../components/virtual-list';
import { useChosenTree } from '../tree/chosen-tree';
import { Pager } from '../tree/pager';
import type { ViewProps } from '../view';
import { Toolbar } from '../view-bar';
import { GrowingTree, type NodeLook } from './growing-tree';
import { type Moment, Player } from './player';

/** Of the tree that the Tree tab shows. */
export function DerivationSteps(props: ViewProps): JSX.Element {
  const { count } = props.parse.result!;
  const { tree, index, page } = useChosenTree(props);
  if (count === '0')
    return <Placeholder icon="error" title={t('The sentence has no tree, and so no derivation.')} />;
  if (tree.result === null && tree.status === 'done')
    return (
      <Placeholder icon="filter" title={t('No tree agrees with all the choices made in the Tree tab.')} />
    );
  if (!tree.result) return <QueryStatus query={tree} />;
  return (
    <>
      <Toolbar>
        <Pager index={index} count={tree.result.count} onPage={page} />
      </Toolbar>
      <Player
        {...props}
        source="derivation"
        options={{ tree: tree.result.nodes }}
        Picture={DerivationPicture}
      />
    </>
  );
}

function DerivationPicture({ trace, at, sentence, goTo, onKey }: Moment<'derivation'>): JSX.Element {
  const { nodes, steps } = trace;
  const current = steps[at].node;
  const lookOf = (node: number): NodeLook => {
    const { parent, isWord } = nodes[node];
    if (parent > current) return { stage: 'ahead' };
    return {
      stage: node > current && !isWord ? 'open' : undefined,
      mark: node === current ? 'active' : undefined,
    };
  };
  const forms = steps.slice(0, at + 1).flatMap(({ form }) => (form ? [form] : []));
  return (
    <>
      <GrowingTree
        id="steps.derivation"
        subject={sentence}
        nodes={nodes}
        lookOf={lookOf}
        followed={current}
        onKey={onKey}
      />
      <section class="drawer forms">
        <VirtualList
          label={t('Derivation')}
          items={forms}
          selected={forms.length - 1}
          onPick={(_, step) => goTo(step)}
        >
          {([before, added, after], step) => (
            <>
              <span class="arrow muted">{step > 0 && '⇒'}</span>
              <span class="ellipsis" title={`${before} ${added} ${after}`}>
                {before} <mark>{added || 'ε'}</mark> {after}
              </span>
            </>
          )}
        </VirtualList>
      </section>
    </>
  );
}
