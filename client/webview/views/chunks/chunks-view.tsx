import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { bioTags, chunksToBrackets, chunksToColumns } from '../../../../server/src/drawing/chunk-text';
import type { ResultOf } from '../../../../server/src/protocol';
import { Menu } from '../../components/menu';
import { Note, QueryStatus } from '../../components/status';
import { call } from '../../host/connection';
import { usePersisted } from '../../host/state';
import { useQuery } from '../../host/use-query';
import type { ViewProps } from '../view';
import { Toolbar } from '../view-bar';
import './chunks-view.css';

type Chunks = ResultOf<'sentenceChunks'>;

const COLOURS = ['blue', 'green', 'orange', 'purple', 'red', 'yellow'];

function colourOf({ offered }: Chunks, category?: string): Record<string, string> {
  if (category === undefined) return {};
  return { '--colour': `var(--vscode-charts-${COLOURS[offered.indexOf(category) % COLOURS.length]})` };
}

export function ChunksView({ sentence, parse }: ViewProps): JSX.Element {
  const [categories, choose] = usePersisted<readonly string[] | undefined>('chunks.categories', undefined);
  const query = useQuery('sentenceChunks', { sentence, categories }, { after: parse });
  const { result } = query;
  if (!result) return <QueryStatus query={query} />;
  const chosen = categories ?? result.chosen;
  const toggle = (category: string): void =>
    choose(chosen.includes(category) ? chosen.filter((other) => other !== category) : [...chosen, category]);
  const copies = [
    { label: t('Copy as brackets'), run: () => call('copy', { text: chunksToBrackets(result) }) },
    { label: t('Copy as CoNLL columns'), run: () => call('copy', { text: chunksToColumns(result) }) },
  ];
  return (
    <>
      <Toolbar>
        <Menu label={t('Export')} icon="export" items={copies} />
      </Toolbar>
      <div class="bar chunk-categories" role="group" aria-label={t('Categories')}>
        {result.offered.map((category) => (
          <button
            key={category}
            type="button"
            aria-pressed={chosen.includes(category)}
            style={colourOf(result, category)}
            onClick={() => toggle(category)}
          >
            {category}
          </button>
        ))}
        {result.others.length > 0 && (
          <select
            aria-label={t('Another category')}
            value=""
            onChange={({ currentTarget }) => toggle(currentTarget.value)}
          >
            <option value="" disabled>
              {t('Another category')}
            </option>
            {result.others.map((category) => (
              <option key={category} value={category}>
                {category}
              </option>
            ))}
          </select>
        )}
      </div>
      <div class="chunks" tabIndex={0} role="group" aria-label={t('Chunks')}>
        <Brackets result={result} />
        <Columns result={result} />
      </div>
      {result.chosen.length === 0 && <Note title={t('Choose the categories to find.')} />}
      {result.unknown && <Note icon="error" title={result.unknown} />}
      {!result.parsed && (
        <Note
          title={t(
            'The sentence has no parse, so its chunks come from the fewest constituents that cover it.',
          )}
        />
      )}
    </>
  );
}

function Brackets({ result }: { result: Chunks }): JSX.Element {
  const { words, chunks } = result;
  const pieces = words.map(({ word }): JSX.Element | null => <span class="outside">{word}</span>);
  for (const { category, start, end } of chunks) {
    pieces.fill(null, start, end)[start] = (
      <span class="chunk" style={colourOf(result, category)}>
        <b>{category}</b>{' '}
        {words
          .slice(start, end)
          .map(({ word }) => word)
          .join(' ')}
      </span>
    );
  }
  return <p class="brackets">{pieces}</p>;
}

function Columns({ result }: { result: Chunks }): JSX.Element {
  const tags = bioTags(result);
  const categories = tags.map((): string | undefined => undefined);
  for (const { category, start, end } of result.chunks) categories.fill(category, start, end);
  return (
    <table>
      <thead>
        <tr>
          <th>{t('Word')}</th>
          <th>{t('Word class')}</th>
          <th>{t('BIO tag')}</th>
        </tr>
      </thead>
      <tbody>
        {result.words.map(({ word, tag }, at) => (
          <tr class={tags[at].startsWith('I') ? 'goes-on' : ''} style={colourOf(result, categories[at])}>
            <td>{word}</td>
            <td class="muted">{tag}</td>
            <td class="code bio">{tags[at]}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
