import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import type { ResultOf } from '../../../server/src/protocol';
import { call } from '../host/connection';
import type { Query } from '../host/use-query';
import { Link } from './button';
import { Note } from './status';

/** A banner for a page that goes on with the readable lines of a grammar. */
export function BrokenGrammar({
  summary,
}: {
  summary: Query<ResultOf<'grammarSummary'>>;
}): JSX.Element | null {
  const { result, version } = summary;
  if (!result?.broken) return null;
  const { lines, line, range } = result.broken;
  const title =
    lines === 1
      ? t('A line of the grammar cannot be read. This is what the rest gives.')
      : t('{0} lines of the grammar cannot be read. This is what the rest gives.', lines);
  return (
    <div class="banner">
      <Note icon="warning" title={title}>
        <Link label={t('Go to line {0}', line)} onClick={() => void call('reveal', { range, version })} />
      </Note>
    </div>
  );
}
