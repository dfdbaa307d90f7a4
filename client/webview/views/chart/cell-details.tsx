import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import type { Span } from '../../../../server/src/drawing/chart-frame';
import {
  type ChartEntry,
  type ChartValue,
  entryValue,
  spanName,
} from '../../../../server/src/drawing/chart-picture';
import { abbreviateCount } from '../../../../server/src/drawing/numbers';
import { Button } from '../../components/button';
import { VirtualList } from '../../components/virtual-list';
import { useQuery } from '../../host/use-query';
import type { ViewProps } from '../view';
import './cell-details.css';
import { valueTitles } from './chart-options';

interface CellDetailsProps extends Pick<ViewProps, 'sentence' | 'parse'> {
  readonly span: Span;
  readonly helpers: boolean;
  /** Asks for an entry's backpointers, if the grammar has any to show. */
  readonly onPick?: (entry: ChartEntry) => void;
  readonly onClose: () => void;
}

/** Every entry of one cell, with all its numbers. */
export function CellDetails({
  sentence,
  parse,
  span,
  helpers,
  onPick,
  onClose,
}: CellDetailsProps): JSX.Element {
  const { start, end } = span;
  const window = { starts: [start, start], ends: [end, end] } as const;
  const { result } = useQuery('parseChart', { sentence, helpers, window }, { after: parse });
  const entries = result?.cells[0]?.entries ?? [];
  const columns = Object.entries(valueTitles()).filter(
    ([name]) => entries[0]?.[name as ChartValue] !== undefined,
  );
  return (
    <section class="drawer cell-details" aria-label={t('Cell {0}', spanName(span))}>
      <header>
        <b>{spanName(span)}</b>
        <span class="grow ellipsis">{parse.result?.words.slice(start, end).join(' ')}</span>
        <Button icon="close" iconOnly label={t('Close')} onClick={onClose} />
      </header>
      <div class="headings muted">
        <span class="grow">
          {result && (entries.length > 0 ? t('Symbol') : t('No symbol covers these words.'))}
        </span>
        {columns.map(([, title]) => (
          <span class="number">{title}</span>
        ))}
      </div>
      <VirtualList label={t('Entries')} items={entries} rowHeight={22} onPick={onPick}>
        {(entry) => (
          <>
            <EntryName entry={entry} />
            {columns.map(([name]) => (
              <span class="number">
                {name === 'ways' ? abbreviateCount(entry.ways!) : entryValue(entry, name as ChartValue)}
              </span>
            ))}
          </>
        )}
      </VirtualList>
    </section>
  );
}

function EntryName({ entry: { label, helperFor, unused } }: { entry: ChartEntry }): JSX.Element {
  return (
    <span class="grow ellipsis muted" title={label}>
      <span class={unused ? undefined : 'symbol'}>{label}</span>
      {helperFor && ` → ${helperFor.join(' ')}`}
      {unused && <span class="remark">{t('in no tree of the sentence')}</span>}
    </span>
  );
}
