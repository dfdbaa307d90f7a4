import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Span } from '../../../../server/src/drawing/chart-frame';
import { type ChartEntry, type ChartTable, spanName } from '../../../../server/src/drawing/chart-picture';
import { ChartDiagram } from '../../components/chart-diagram';
import { BackpointerList, backpointerLook, type PickedEntry } from '../chart/backpointers';
import { ChartOptions, useChartOptions } from '../chart/chart-options';
import type { ViewProps } from '../view';
import { Toolbar } from '../view-bar';
import { usePick } from './playback';
import { type Moment, Player, type TraceOf } from './player';

type Step = TraceOf<'cky'>['steps'][number];

/** A cell with more entries may have no room for them all. */
const CROWDED = 8;

export function CkySteps(props: ViewProps): JSX.Element {
  const { helpers } = useChartOptions(false);
  return (
    <>
      <Toolbar>
        <ChartOptions weighted={false} hasHelpers={props.grammar.hasHelpers} />
      </Toolbar>
      <Player {...props} source="cky" options={{ helpers }} Picture={CkyPicture} />
    </>
  );
}

function CkyPicture({ trace, at, sentence, version, onKey }: Moment<'cky'>): JSX.Element {
  const { words, steps } = trace;
  const { shape } = useChartOptions(false);
  const step = steps[at];
  const [picked, select] = usePick<PickedEntry>(step);

  const past = steps.slice(0, at + 1);
  const entry = picked?.label === undefined ? undefined : { ...picked, label: picked.label };
  const ways = past.flatMap(({ cell, entry: made, way }) =>
    entry && way && made?.label === entry.label && spanName(cell!) === spanName(entry) ? [way] : [],
  );
  const { arrows, marks } = entry ? backpointerLook(entry, ways) : lookOf(step);
  const finished = useMemo(() => tableAfter(words, steps, []), [trace]);
  const reached = past.findLast(({ cell }) => cell)?.cell ?? { start: 0, end: 0 };
  return (
    <>
      <ChartDiagram
        id={`steps.${shape}`}
        subject={sentence}
        table={tableAfter(words, past, arrows.flat())}
        value="ways"
        {...{ shape, finished, arrows, marks, onKey }}
        isAhead={({ start, end }) => end > reached.end || (end === reached.end && start < reached.start)}
        selected={picked ?? step.cell}
        onSelect={(span, clicked) =>
          select(span && { ...span, label: (clicked ?? firstEntry(past, span))?.label })
        }
      />
      {entry && <BackpointerList {...{ entry, ways, version }} onChange={select} />}
    </>
  );
}

function firstEntry(steps: readonly Step[], span: Span): ChartEntry | undefined {
  return steps.find(({ cell, entry }) => entry && spanName(cell!) === spanName(span))?.entry;
}

/** The two cells of the split are marked even when they give nothing. */
function lookOf({ cell, split, entry, way, mark }: Step): ReturnType<typeof backpointerLook> {
  const look =
    entry && cell && way
      ? backpointerLook({ ...cell, label: entry.label }, [way])
      : { arrows: [], marks: new Map() };
  if (cell && mark) look.marks.set(spanName(cell), mark);
  if (cell && split !== undefined) {
    look.marks.set(spanName({ ...cell, end: split }), 'accent');
    look.marks.set(spanName({ ...cell, start: split }), 'accent');
  }
  return look;
}

/** In a crowded cell the entries that matter now come first, so that they are seen. */
function tableAfter(
  words: readonly string[],
  steps: readonly Step[],
  wanted: readonly (Span & { label: string })[],
): ChartTable {
  const cells = new Map<string, Span & { entries: Map<string, ChartEntry> }>();
  for (const { cell, entry } of steps) {
    if (!cell || !entry) continue;
    if (!cells.has(spanName(cell))) cells.set(spanName(cell), { ...cell, entries: new Map() });
    cells.get(spanName(cell))!.entries.set(entry.label, entry);
  }
  const keys = new Set(wanted.map((part) => `${spanName(part)} ${part.label}`));
  return {
    words,
    cells: [...cells].map(([name, cell]) => {
      const entries = [...cell.entries.values()];
      const rank = ({ label }: ChartEntry): number => Number(!keys.has(`${name} ${label}`));
      return {
        ...cell,
        entries: entries.length > CROWDED ? entries.sort((a, b) => rank(a) - rank(b)) : entries,
      };
    }),
  };
}
