import { useLayoutEffect, useMemo } from 'preact/hooks';
import { nodesToBrackets } from '../../../../server/src/drawing/tree-nodes';
import type { ResultOf } from '../../../../server/src/protocol';
import { usePersisted, usePersistedFor } from '../../host/state';
import { type Query, useQuery } from '../../host/use-query';
import type { ViewProps } from '../view';
import type { Decision } from './choices';

export type ShownTree = NonNullable<ResultOf<'parseTree'>>;

interface ChosenTree {
  readonly tree: Query<ShownTree | null>;
  /** Runs ahead of the tree while the user pages. */
  readonly index: string;
  readonly page: (index: string) => void;
}

interface Narrowing {
  /** The list of choices is on show. Choices that are out of sight hide no tree. */
  readonly isOpen: boolean;
  readonly open: (isOpen: boolean) => void;
  readonly decisions: readonly Decision[];
  readonly decide: (decisions: readonly Decision[]) => void;
}

export function useNarrowing({ sentence, parse }: ViewProps): Narrowing {
  const [asked, open] = usePersisted('whySoMany', false);
  const [made, decide] = usePersistedFor<readonly Decision[]>(sentence, 'decisions', []);
  const isOpen = asked && parse.result?.count !== '1';
  return { isOpen, open, decisions: isOpen ? made : [], decide };
}

/** Until the user pages, the first tree. After that, the tree chosen, wherever an edit moves it in the list. */
export function useChosenTree(props: ViewProps): ChosenTree {
  const { sentence, parse, offerTree } = props;
  const { decisions } = useNarrowing(props);
  const [choice, choose] = usePersistedFor<{ index: string; like?: string } | null>(
    JSON.stringify([sentence, decisions]),
    'tree',
    null,
  );
  const tree = useQuery('parseTree', { sentence, decisions, index: '0', ...choice }, { after: parse });
  const brackets = useMemo(
    () => (tree.result ? nodesToBrackets(tree.result.nodes) : undefined),
    [tree.result],
  );
  const paging = choice !== null && choice.like === undefined;

  useLayoutEffect(() => {
    if (paging && tree.status === 'done' && brackets) choose({ ...choice, like: brackets });
  });
  useLayoutEffect(() => {
    offerTree(brackets);
    return () => offerTree(undefined);
  }, [brackets]);

  const index = (paging ? undefined : tree.result?.index) ?? choice?.index ?? '0';
  return { tree, index, page: (next) => choose({ index: next }) };
}
