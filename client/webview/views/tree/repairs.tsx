import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { abbreviateCount } from '../../../../server/src/drawing/numbers';
import type { ResultOf } from '../../../../server/src/protocol';
import { Icon } from '../../components/button';
import { Note, QueryStatus } from '../../components/status';
import { call } from '../../host/connection';
import { askOrReport, type Query } from '../../host/use-query';

type Repair = ResultOf<'repairs'>['repairs'][number];

interface RepairsProps {
  readonly query: Query<ResultOf<'repairs'>>;
  readonly weighted: boolean;
}

export function Repairs({ query, weighted }: RepairsProps): JSX.Element {
  const { result, version } = query;
  // The version is that of the search, so a repair is never applied to a grammar that it was not verified on.
  const apply = async (additions: Repair['additions']): Promise<void> => {
    const answer = await askOrReport('repairEdits', { additions });
    if (answer) await call('applyEdits', { edits: answer.result, version });
  };
  const row = ({ add, additions, count, breaks }: Repair): JSX.Element => (
    <button
      key={add.join('\n')}
      type="button"
      class="repair"
      title={t('Add {0}', add.join(', '))}
      onClick={() => void apply(additions)}
    >
      <Icon name="add" />
      <span class="code grow">
        {add.map((rule) => (
          <div key={rule}>{rule}</div>
        ))}
      </span>
      {breaks.length > 0 && (
        <span class="breaks" title={breaks.join('\n')}>
          {breaks.length === 1 ? t('breaks a test') : t('breaks {0} tests', breaks.length)}
        </span>
      )}
      <span class="muted">{count === '1' ? t('1 tree') : t('{0} trees', abbreviateCount(count))}</span>
    </button>
  );
  return (
    <section class="drawer explain" aria-label={t('Repairs')}>
      <header>
        <b>{t('Repairs')}</b>
        {result && result.repairs.length > 0 && (
          <span class="muted ellipsis">
            {weighted
              ? t('Click one to add it, with a share of its siblings’ weight.')
              : t('Click one to add it to the grammar.')}
          </span>
        )}
      </header>
      <div class="rows">
        {result?.repairs.map(row)}
        {result?.notes.map((note) => (
          <Note key={note} title={note} />
        ))}
        {!result && <QueryStatus query={query} />}
      </div>
    </section>
  );
}
