import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { spanName } from '../../../../server/src/drawing/chart-picture';
import { joinSides } from '../../../../server/src/drawing/tree-nodes';
import { Button, Link } from '../../components/button';
import { VirtualList } from '../../components/virtual-list';
import './earley-steps.css';
import { usePick } from './playback';
import { type Moment, playerOf, type TraceOf } from './player';
import { WordStrip } from './word-strip';

type State = TraceOf<'earley'>['states'][number];

export const EarleySteps = playerOf('earley', EarleyPicture);

function EarleyPicture({ trace, at, goTo }: Moment<'earley'>): JSX.Element {
  const { words, steps } = trace;
  const states = useMemo(() => trace.states.filter(({ step }) => step <= at), [trace, at]);
  const [picked, select] = usePick<number>(steps[at]);
  const pointersOf = ({ backpointers }: State): State['backpointers'] =>
    backpointers.filter(([, , step]) => step <= at);

  const current = picked ?? steps[at].state;
  const sources = new Set(
    picked === undefined
      ? steps[at].sources
      : pointersOf(states[picked]).flatMap((pointer) => pointer.slice(0, 2)),
  );
  const roleOf = (state: State, number: number): string => {
    if (number === current) return 'current';
    if (sources.has(number)) return steps[at].mark === 'good' && picked === undefined ? 'good' : 'accent';
    return picked === undefined && state.step === at ? 'good' : '';
  };
  const latest = states[states.length - 1];
  const { start, end } =
    states[picked ?? -1] ?? (latest.step === at ? latest : (states[current ?? -1] ?? latest));

  return (
    <>
      <WordStrip words={words} start={start} end={end} />
      <div class="stack earley">
        <VirtualList
          label={t('States')}
          items={states}
          rowHeight={22}
          selected={picked ?? states.length - 1}
          onPick={(_, number) => select(number)}
        >
          {(state, number) => (
            <StateRow
              {...{ state, number }}
              role={roleOf(state, number)}
              opensColumn={state.end !== states[number - 1]?.end}
              pointers={pointersOf(state)}
            />
          )}
        </VirtualList>
      </div>
      {picked === undefined ? (
        <WorkedOn states={states} number={current} />
      ) : (
        <section class="drawer earley-details" aria-label={t('Backpointers')}>
          <header>
            <b>S{picked}</b>
            <DottedRule state={states[picked]} />
            <Link
              label={t('Added in step {0}', states[picked].step + 1)}
              onClick={() => goTo(states[picked].step)}
            />
            <Button icon="close" iconOnly label={t('Close')} onClick={() => select(undefined)} />
          </header>
          <Backpointers states={states} pointers={pointersOf(states[picked])} onPick={select} />
          {states[picked].backpointers.length === 0 && <p class="muted">{steps[states[picked].step].text}</p>}
        </section>
      )}
    </>
  );
}

interface StateRowProps {
  readonly state: State;
  readonly number: number;
  readonly role: string;
  readonly opensColumn: boolean;
  readonly pointers: State['backpointers'];
}

function StateRow({ state, number, role, opensColumn, pointers }: StateRowProps): JSX.Element {
  const names = {
    start: t('Start'),
    predictor: t('Predictor'),
    scanner: t('Scanner'),
    completer: t('Completer'),
  };
  const from = pointers.map(([previous, complete]) => `S${previous}+S${complete}`).join(', ');
  return (
    <div class={`state ${role} ${opensColumn ? 'opens' : ''}`} data-state={number}>
      <span class="column">{opensColumn && <b title={t('Column {0}', state.end)}>{state.end}</b>}</span>
      <span class="name muted">S{number}</span>
      <DottedRule state={state} />
      <span class="span muted">{spanName(state)}</span>
      <span class={`operation ${state.operation}`}>{names[state.operation]}</span>
      <span class="from muted ellipsis" title={from}>
        {from}
      </span>
    </div>
  );
}

function DottedRule({ state: { lhs, found, sought } }: { state: State }): JSX.Element {
  return (
    <span class="dotted grow ellipsis" title={joinSides(lhs, `${found} • ${sought}`)}>
      {joinSides(lhs, `${found} `)}
      <b>•</b> {sought}
    </span>
  );
}

/** The state that the step works on may have scrolled far out of view. */
function WorkedOn({ states, number }: { states: readonly State[]; number?: number }): JSX.Element {
  return (
    <div class="bar worked-on">
      {number === undefined ? (
        <span class="muted">{t('Click a state to see its backpointers.')}</span>
      ) : (
        <>
          <span class="muted">{t('Working on S{0}:', number)}</span>
          <DottedRule state={states[number]} />
          <span class="muted">{spanName(states[number])}</span>
        </>
      )}
    </div>
  );
}

interface BackpointersProps {
  readonly states: readonly State[];
  readonly pointers: State['backpointers'];
  readonly onPick: (state: number) => void;
}

/** Two rows for each way: the state before the dot moved, and the complete state that moved it. */
function Backpointers({ states, pointers, onPick }: BackpointersProps): JSX.Element | null {
  if (pointers.length === 0) return null;
  const rows = pointers.flatMap(([previous, complete]) => [previous, complete]);
  return (
    <VirtualList label={t('Backpointers')} items={rows} rowHeight={22} onPick={onPick}>
      {(number, row) => (
        <>
          <span class="joint muted">{row % 2 === 1 ? '+' : row === 0 ? t('from') : t('or')}</span>
          <span class="name muted">S{number}</span>
          <DottedRule state={states[number]} />
          <span class="muted">{spanName(states[number])}</span>
        </>
      )}
    </VirtualList>
  );
}
