import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { spanName } from '../../../../server/src/drawing/chart-picture';
import { joinSides } from '../../../../server/src/drawing/tree-nodes';
import { Button, Link } from '../../components/button';
import { classes } from '../../components/classes';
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
  // Two for each way: the state before the dot moved, and the complete state that moved it.
  const pointedTo = picked === undefined ? [] : pointersOf(states[picked]).flatMap((way) => way.slice(0, 2));
  const sources = new Set(picked === undefined ? steps[at].sources : pointedTo);
  const roleOf = (state: State, number: number): string => {
    if (number === current) return 'current';
    if (sources.has(number)) return steps[at].mark === 'good' && picked === undefined ? 'good' : 'accent';
    return picked === undefined && state.step === at ? 'good' : '';
  };
  const latest = states[states.length - 1];
  const { start, end } =
    states[picked ?? -1] ?? (latest.step === at ? latest : (states[current ?? -1] ?? latest));

  const operations = {
    start: t('Start'),
    predictor: t('Predictor'),
    scanner: t('Scanner'),
    completer: t('Completer'),
  };
  const stateRow = (state: State, number: number): JSX.Element => {
    const opensColumn = state.end !== states[number - 1]?.end;
    const from = pointersOf(state)
      .map(([previous, complete]) => `S${previous}+S${complete}`)
      .join(', ');
    return (
      <div
        class={classes('bar grow striped state', roleOf(state, number), opensColumn && 'opens')}
        data-state={number}
      >
        <span class="column">{opensColumn && <b title={t('Column {0}', state.end)}>{state.end}</b>}</span>
        <StateCells name={`S${number}`} state={state} />
        <span class={`operation ${state.operation}`}>{operations[state.operation]}</span>
        <span class="from muted ellipsis" title={from}>
          {from}
        </span>
      </div>
    );
  };
  const backpointerRow = (number: number, row: number): JSX.Element => (
    <>
      <span class="joint muted">{row % 2 === 1 ? '+' : row === 0 ? t('from') : t('or')}</span>
      <StateCells name={`S${number}`} state={states[number]} />
    </>
  );

  return (
    <>
      <WordStrip words={words} start={start} end={end} />
      <div class="stack figures earley">
        <VirtualList
          label={t('States')}
          items={states}
          rowHeight={22}
          selected={picked ?? states.length - 1}
          onPick={(_, number) => select(number)}
        >
          {stateRow}
        </VirtualList>
      </div>
      {picked === undefined ? (
        // The state that the step works on may have scrolled far out of view.
        <div class="bar worked-on">
          {current === undefined ? (
            <span class="muted">{t('Click a state to see its backpointers.')}</span>
          ) : (
            <StateCells name={t('Working on S{0}:', current)} state={states[current]} />
          )}
        </div>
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
          {pointedTo.length > 0 && (
            <VirtualList label={t('Backpointers')} items={pointedTo} rowHeight={22} onPick={select}>
              {backpointerRow}
            </VirtualList>
          )}
          {states[picked].backpointers.length === 0 && <p class="muted">{steps[states[picked].step].text}</p>}
        </section>
      )}
    </>
  );
}

function StateCells({ name, state }: { name: string; state: State }): JSX.Element {
  return (
    <>
      <span class="name muted">{name}</span>
      <DottedRule state={state} />
      <span class="muted">{spanName(state)}</span>
    </>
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
