import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { abbreviateCount } from '../../../../server/src/drawing/numbers';
import { Note, Placeholder, QueryStatus } from '../../components/status';
import { TreePair } from '../../components/tree-pair';
import { usePersisted } from '../../host/state';
import { useQuery } from '../../host/use-query';
import { NumberField, SEARCHED_WORDS, SentenceLink } from './parts';

export function AmbiguityView(): JSX.Element {
  const [maxWords, setMaxWords] = usePersisted('ambiguity.maxWords', SEARCHED_WORDS);
  const query = useQuery('ambiguity', { maxWords });
  const body = (): JSX.Element => {
    if (!query.result) return <QueryStatus query={query} />;
    const { witness, notes } = query.result;
    if (!witness) return <Placeholder icon="search" title={notes.join(' ')} />;
    const sentence = witness.tokens.join(' ');
    const title =
      witness.count === 'infinite'
        ? t('A shortest ambiguous sentence, with infinitely many trees:')
        : t('A shortest ambiguous sentence, with {0} trees:', abbreviateCount(witness.count));
    const [left, right] = witness.trees.map((nodes, at) => ({ nodes, title: t('Tree {0}', at + 1) }));
    return (
      <>
        <Note title={title}>
          <SentenceLink sentence={sentence} />
        </Note>
        <TreePair id="ambiguity" subject={sentence} left={left} right={right} />
      </>
    );
  };
  return (
    <div class="stack sentence-search">
      <div class="fields">
        <NumberField label={t('Up to length')} value={maxWords} onChange={setMaxWords} />
      </div>
      {body()}
    </div>
  );
}
