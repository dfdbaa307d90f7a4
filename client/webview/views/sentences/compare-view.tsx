import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { abbreviateCount } from '../../../../server/src/drawing/numbers';
import type { ResultOf } from '../../../../server/src/protocol';
import { Button } from '../../components/button';
import { QueryStatus } from '../../components/status';
import { call } from '../../host/connection';
import { usePersisted } from '../../host/state';
import { useQuery } from '../../host/use-query';
import { Notes, NumberField, SEARCHED_WORDS, SentenceLink, SentenceList } from './parts';

export function CompareView(): JSX.Element {
  const [maxWords, setMaxWords] = usePersisted('compare.maxWords', SEARCHED_WORDS);
  const [baseline, setBaseline] = usePersisted<{ path?: string; text?: string }>('compare.baseline', {});
  const query = useQuery('comparison', { ...baseline, maxWords });
  const choose = (chosen: typeof baseline): void => {
    setBaseline(chosen);
    query.retry();
  };
  const chooseHead = async (): Promise<void> => {
    const text = await call('committedText', null);
    if (typeof text === 'string') choose({ text });
  };
  const chooseFile = async (): Promise<void> => {
    const path = await call('pickFile', { title: t('Choose the grammar to compare with') });
    if (path) choose({ path });
  };
  const { path, text } = baseline;
  return (
    <div class="stack sentence-search">
      <div class="fields">
        <div role="group" aria-label={t('Compare with')}>
          {t('Compare with')}
          <Button label={t('Saved file')} pressed={(path ?? text) === undefined} onClick={() => choose({})} />
          <Button label={t('Git HEAD')} pressed={text !== undefined} onClick={() => void chooseHead()} />
          <Button
            label={path?.split(/[\\/]/).at(-1) ?? t('Another grammar…')}
            pressed={path !== undefined}
            onClick={() => void chooseFile()}
          />
        </div>
        <NumberField label={t('Up to length')} value={maxWords} onChange={setMaxWords} />
      </div>
      {query.result ? <Changes {...query.result} /> : <QueryStatus query={query} />}
    </div>
  );
}

function Changes({ gained, lost, tests, notes }: ResultOf<'comparison'>): JSX.Element {
  return (
    <div class="findings">
      <Notes notes={notes} />
      {tests.length > 0 && <h2>{t('Tests whose number of trees changed')}</h2>}
      <ul class="sentences">
        {tests.map((test) => (
          <li key={test.sentence}>
            <SentenceLink sentence={test.sentence} />
            <span>{`${abbreviateCount(test.old)} → ${abbreviateCount(test.new)}`}</span>
          </li>
        ))}
      </ul>
      {gained.length > 0 && <h2>{t('Gained')}</h2>}
      <SentenceList sentences={gained} />
      {lost.length > 0 && <h2>{t('Lost')}</h2>}
      <SentenceList sentences={lost} />
    </div>
  );
}
