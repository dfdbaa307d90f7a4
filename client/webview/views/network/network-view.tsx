import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import {
  type NetworkPart,
  networkToSvg,
  type PlacedArc,
} from '../../../../server/src/drawing/network-picture';
import { formatCount } from '../../../../server/src/drawing/numbers';
import { Button, Icon, Link, Next, Previous } from '../../components/button';
import { ExportMenu } from '../../components/export-menu';
import { Note, Placeholder, QueryStatus } from '../../components/status';
import { call } from '../../host/connection';
import { useCursor, usePersisted, usePersistedFor } from '../../host/state';
import { useQuery } from '../../host/use-query';
import { Toolbar } from '../view-bar';
import { NetworkDiagram } from './network-diagram';

const SHOWN_TRAIL = 5;

/** The networks opened so far, from the one at the cursor's `offset` through each PUSH arc that was clicked. */
interface Trail {
  readonly offset: number;
  readonly names: readonly string[];
}

/** A new place of the cursor begins a new trail, unless it is on no nonterminal. */
function useTrail(): [names: readonly string[], go: (names: readonly string[]) => void, isSettled: boolean] {
  const offset = useCursor();
  const [trail, setTrail] = usePersisted<Trail | null>('network.trail', null);
  const hasMoved = trail?.offset !== offset;
  const { status, result } = useQuery('nonterminalAt', hasMoved ? { offset } : undefined);
  const names = trail?.names ?? [];
  useLayoutEffect(() => {
    if (status === 'done') setTrail({ offset, names: result ? [result] : names });
  }, [status, result, offset]);
  return [names, (next) => setTrail({ offset, names: next }), trail !== null];
}

export function NetworkView(): JSX.Element {
  const [names, go, isSettled] = useTrail();
  const name = names.at(-1);
  const [wanted, turnTo] = usePersistedFor(name ?? '', 'network.part', 0);
  const query = useQuery('network', isSettled ? { name, part: wanted } : undefined);
  const part = query.result;
  if (!part) return <QueryStatus query={query} />;

  const { index, parts } = part;
  const before = names.slice(0, -1);
  const pick = ({ kind, label, range }: PlacedArc): void => {
    if (kind === 'PUSH') go([...before, part.name, label]);
    else if (kind === 'POP' && before.length > 0) go(before);
    else if (range) void call('reveal', { range, version: query.version });
  };
  return (
    <>
      <Toolbar>{part.arcs.length > 0 && <ExportMenu svg={() => networkToSvg(part)} />}</Toolbar>
      <nav class="bar network-trail" aria-label={t('Networks')}>
        <Button
          icon="arrow-left"
          iconOnly
          label={t('Back')}
          disabled={before.length === 0}
          onClick={() => go(before)}
        />
        {before.length > SHOWN_TRAIL && <span class="muted">…</span>}
        {before.map(
          (earlier, at) =>
            at >= before.length - SHOWN_TRAIL && (
              <>
                <Link label={earlier} onClick={() => go(names.slice(0, at + 1))} />
                <Icon name="chevron-right" />
              </>
            ),
        )}
        <strong class="ellipsis" aria-current="page">
          {query.status === 'done' ? part.name : (name ?? part.name)}
        </strong>
      </nav>
      {part.arcs.length > 0 ? (
        <NetworkDiagram id="network" part={part} onPick={pick} />
      ) : (
        <Placeholder icon="warning" title={t('{0} has no rule, so its network has no arc.', part.name)} />
      )}
      {parts > 1 && (
        <Note title={describePart(part)}>
          <Previous label={t('Previous part')} disabled={index === 0} onClick={() => turnTo(index - 1)} />
          <Next label={t('Next part')} disabled={index === parts - 1} onClick={() => turnTo(index + 1)} />
        </Note>
      )}
    </>
  );
}

function describePart({ name, arcCount, index, parts }: NetworkPart): string {
  const facts = [name, formatCount(String(arcCount)), index + 1, formatCount(String(parts))];
  return t(
    '{0} has {1} arcs, too many for one picture. This is part {2} of {3}; dashed nodes have more arcs.',
    ...facts,
  );
}
