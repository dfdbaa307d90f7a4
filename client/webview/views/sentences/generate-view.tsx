import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { Button } from '../../components/button';
import { QueryStatus } from '../../components/status';
import { usePersisted, usePersistedFor } from '../../host/state';
import { useQuery } from '../../host/use-query';
import { Notes, NumberField, PhraseList, SentenceList } from './parts';

const PAGE = 50;

export function GenerateView(): JSX.Element {
  const [start, setStart] = usePersisted('generate.start', '');
  const [sampled, setSampled] = usePersisted('generate.sampled', false);
  const [seed, setSeed] = usePersisted('generate.seed', 1);
  const [maxWords, setMaxWords] = usePersisted('generate.maxWords', 30);
  const options = { maxWords, ...(start && { start }), ...(sampled && { seed }) };
  const [count, setCount] = usePersistedFor(JSON.stringify(options), 'generate.count', PAGE);
  const query = useQuery('generated', { ...options, count });
  const { result } = query;
  return (
    <div class="stack sentence-search">
      <div class="fields">
        <label>
          {t('From')}
          <input
            value={start}
            placeholder={t('start symbol')}
            onInput={({ currentTarget }) => setStart(currentTarget.value.trim())}
          />
        </label>
        <NumberField label={t('Up to length')} value={maxWords} onChange={setMaxWords} />
        <div>
          <Button label={t('Shortest first')} pressed={!sampled} onClick={() => setSampled(false)} />
          <Button label={t('Sampled')} pressed={sampled} onClick={() => setSampled(true)} />
          {sampled && <NumberField label={t('Seed')} value={seed} onChange={setSeed} />}
        </div>
      </div>
      {result ? (
        <div class="findings">
          {result.areSentences ? <SentenceList {...result} /> : <PhraseList phrases={result.sentences} />}
          {result.sentences.length >= count && (
            <Button label={t('Show more')} onClick={() => setCount(count + PAGE)} />
          )}
          <Notes notes={result.notes} />
        </div>
      ) : (
        <QueryStatus query={query} />
      )}
    </div>
  );
}
