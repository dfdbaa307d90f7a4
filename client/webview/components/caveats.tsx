import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../host/connection';
import { type Query, useQuery } from '../host/use-query';
import { Link } from './button';
import { Note } from './status';

/** A banner for whatever in the grammar may have decided the result below it. It waits for that result. */
export function Caveats({
  after,
  unparsed,
}: {
  after: Query<unknown>;
  unparsed: boolean;
}): JSX.Element | null {
  const { result, version } = useQuery('caveats', { unparsed }, { after });
  const [showsAll, setShowsAll] = useState(false);
  if (!result?.length) return null;
  return (
    <div class="banner">
      {(showsAll ? result : result.slice(0, 1)).map(({ message, line, range, isGuess }) => (
        <Note key={range.start} icon="warning" title={message}>
          <Link label={t('Go to line {0}', line)} onClick={() => void call('reveal', { range, version })} />
          {isGuess && <Link label={t('Change…')} onClick={() => void call('changeReading', null)} />}
          {!showsAll && result.length > 1 && (
            <Link label={t('{0} more', result.length - 1)} onClick={() => setShowsAll(true)} />
          )}
        </Note>
      ))}
    </div>
  );
}
