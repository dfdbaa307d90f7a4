import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import type { Span } from '../../../../server/src/drawing/chart-frame';
import { spanName } from '../../../../server/src/drawing/chart-picture';
import type { ResultOf } from '../../../../server/src/protocol';
import { Button, Link } from '../../components/button';
import type { Arrow } from '../../components/chart-arrows';
import { RuleButton } from '../../components/rule-button';
import type { Mark } from '../../components/tree-diagram';
import { VirtualList } from '../../components/virtual-list';
import './cell-details.css';

type Way = ResultOf<'entryBackpointers'>[number];

/** A cell, perhaps one of its entries, and perhaps one of the ways in which that is made. */
export interface PickedEntry extends Span {
  readonly label?: string;
  readonly way?: number;
}

type Entry = PickedEntry & { readonly label: string };

function chosenWay({ way = 0 }: Entry, ways: readonly Way[]): number {
  return Math.min(way, ways.length - 1);
}

/** For a `ChartDiagram`: arrows from the entry to the parts of its chosen way, whose cells are marked. */
export function backpointerLook(
  entry: Entry,
  ways: readonly Way[],
): { arrows: Arrow[]; marks: Map<string, Mark> } {
  const parts = ways[chosenWay(entry, ways)]?.parts.filter(({ start, end }) => start < end) ?? [];
  const sources = parts.filter(({ isWord }) => !isWord).map(spanName);
  return {
    arrows: parts.map((part) => [entry, part]),
    marks: new Map(sources.filter((name) => name !== spanName(entry)).map((name) => [name, 'accent'])),
  };
}

interface BackpointerListProps {
  readonly entry: Entry;
  /** Undefined while they are being fetched. */
  readonly ways?: readonly Way[];
  /** Of the document that they are about. */
  readonly version: number;
  readonly onChange: (picked?: PickedEntry) => void;
  readonly onCell?: () => void;
}

/** Each way in which an entry is made. Its parts lead on to their own backpointers. */
export function BackpointerList({
  entry,
  ways,
  version,
  onChange,
  onCell,
}: BackpointerListProps): JSX.Element {
  const { label } = entry;
  const chosen = chosenWay(entry, ways ?? []);
  const range = ways?.[chosen]?.range;
  return (
    <section class="drawer cell-details" aria-label={t('Backpointers of {0} {1}', label, spanName(entry))}>
      <header>
        <b class="ellipsis">{label}</b>
        {onCell ? (
          <Link label={spanName(entry)} title={t('List the whole cell')} onClick={onCell} />
        ) : (
          spanName(entry)
        )}
        <span class="grow ellipsis muted">
          {ways && (ways.length === 1 ? t('1 backpointer') : t('{0} backpointers', ways.length))}
        </span>
        {range && <RuleButton range={range} version={version} />}
        <Button icon="close" iconOnly label={t('Close')} onClick={() => onChange(undefined)} />
      </header>
      <VirtualList
        label={t('Backpointers')}
        items={ways ?? []}
        rowHeight={22}
        selected={chosen}
        onPick={(_, way) => onChange({ ...entry, way })}
      >
        {({ rule, parts }) => (
          <>
            <span class="grow ellipsis" title={rule}>
              {rule}
            </span>
            {parts.map((part) => (
              <PartLink part={part} onChange={onChange} />
            ))}
          </>
        )}
      </VirtualList>
    </section>
  );
}

function PartLink({
  part,
  onChange,
}: { part: Way['parts'][number] } & Pick<BackpointerListProps, 'onChange'>): JSX.Element {
  const { label, start, end, isEntry } = part;
  const text = `${label} ${spanName(part)}`;
  if (!isEntry) return <span class="part ellipsis muted">{text}</span>;
  const follow = (event: MouseEvent): void => {
    event.stopPropagation();
    onChange({ start, end, label });
  };
  return (
    <button type="button" class="part link ellipsis" onClick={follow}>
      {text}
    </button>
  );
}
