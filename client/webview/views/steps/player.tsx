import { t } from '@vscode/l10n';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ParamsOf, ResultOf } from '../../../../server/src/protocol';
import { Button, Icon } from '../../components/button';
import { clamp } from '../../components/camera';
import { Note, QueryStatus } from '../../components/status';
import { VirtualList } from '../../components/virtual-list';
import { call } from '../../host/connection';
import { usePersisted, usePersistedFor } from '../../host/state';
import { useQuery } from '../../host/use-query';
import type { ViewProps } from '../view';
import './player.css';
import { type Step, Timeline } from './timeline';

export type SourceName = ParamsOf<'parseSteps'>['source'];
export type TraceOf<Name extends SourceName> = Extract<ResultOf<'parseSteps'>, { source: Name }>;

/** What a picture is given: a trace, and the index of the step to show. */
export interface Moment<Name extends SourceName> {
  readonly trace: TraceOf<Name>;
  readonly at: number;
  /** For the `subject` of a zoomable picture. */
  readonly sentence: string;
  /** Of the document that the trace is about. */
  readonly version: number;
  readonly goTo: (step: number) => void;
  /** For a `Viewport`, which would otherwise scroll on the keys that step. */
  readonly onKey: (key: string) => boolean;
}

interface PlayerProps<Name extends SourceName> extends Pick<ViewProps, 'sentence' | 'parse'> {
  readonly source: Name;
  readonly options?: Omit<ParamsOf<'parseSteps'>, 'source' | 'sentence'>;
  readonly children: (moment: Moment<Name>) => ComponentChildren;
}

const STEP_MS = 1600;
const SPEEDS = [1, 2, 4, 16];
const LEAP = 10;
const ICONS = { good: 'pass', bad: 'error', accent: 'history' };

/** Fetches a source's steps and plays them. An edit keeps the place; another sentence starts afresh. */
export function Player<Name extends SourceName>(props: PlayerProps<Name>): JSX.Element {
  const { source, sentence, options, parse, children } = props;
  const query = useQuery('parseSteps', { ...options, source, sentence }, { after: parse });
  const [place, setPlace] = usePersistedFor(sentence, `steps.at.${source}`, 0);
  const [listed, setListed] = usePersisted('steps.listed', false);
  const [speed, setSpeed] = usePersisted('steps.speed', SPEEDS[0]);
  const [playing, setPlaying] = useState(false);
  const steps: readonly Step[] = query.result?.steps ?? [];
  const last = steps.length - 1;
  const at = Math.min(place, last);

  useEffect(() => setPlaying(false), [sentence]);
  useEffect(() => {
    if (!playing || last < 0) return undefined;
    if (at === last) return setPlaying(false);
    const timer = setTimeout(() => setPlace(at + 1), STEP_MS / speed);
    return () => clearTimeout(timer);
  }, [playing, at, last, speed, sentence]);

  if (query.result?.source !== source) return <QueryStatus query={query} />;
  const trace = query.result as TraceOf<Name>;
  const { text, mark, range } = steps[at];
  const goTo = (step: number): void => {
    setPlaying(false);
    setPlace(clamp(step, 0, last));
  };
  const togglePlay = (): void => {
    if (!playing) setPlace(at === last ? 0 : at + 1);
    setPlaying(!playing);
  };
  const onKey = (key: string): boolean => {
    const by = { ArrowLeft: -1, ArrowRight: 1, PageUp: -LEAP, PageDown: LEAP, Home: -last, End: last }[key];
    if (by !== undefined) goTo(at + by);
    else if (key === ' ') togglePlay();
    return by !== undefined || key === ' ';
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === ' ' && event.target instanceof HTMLButtonElement) return;
    if (onKey(event.key)) event.preventDefault();
  };

  return (
    <div class="player" onKeyDown={onKeyDown}>
      <div class="transport" role="group" aria-label={t('Steps')}>
        <Button
          icon="chevron-left"
          iconOnly
          label={t('Step back')}
          disabled={at === 0}
          onClick={() => goTo(at - 1)}
        />
        <Button
          icon={playing ? 'debug-pause' : 'play'}
          iconOnly
          primary
          label={playing ? t('Pause') : t('Play')}
          onClick={togglePlay}
        />
        <Button
          icon="chevron-right"
          iconOnly
          label={t('Step forward')}
          disabled={at === last}
          onClick={() => goTo(at + 1)}
        />
        <Timeline steps={steps} at={at} goTo={goTo} />
        <span class="place muted" style={{ minWidth: `${2 * String(steps.length).length + 2}ch` }}>
          {at + 1} / {steps.length}
        </span>
        <button
          type="button"
          class="button speed muted"
          title={t('Speed')}
          aria-label={t('Speed: {0}×', speed)}
          onClick={() => setSpeed(SPEEDS[(SPEEDS.indexOf(speed) + 1) % SPEEDS.length])}
        >
          {speed}×
        </button>
        <Button
          icon="list-ordered"
          iconOnly
          label={t('List the steps')}
          pressed={listed}
          onClick={() => setListed(!listed)}
        />
      </div>
      <div class={`narration ${mark ?? ''}`}>
        {mark && <Icon name={ICONS[mark]} />}
        <p class="grow" aria-live={playing ? 'off' : 'polite'}>
          {text}
        </p>
        {range && (
          <Button
            icon="go-to-file"
            iconOnly
            label={t('Go to the rule')}
            onClick={() => void call('reveal', { range, version: query.version })}
          />
        )}
      </div>
      {children({ trace, at, sentence, version: query.version, goTo, onKey })}
      {listed && <StepList steps={steps} at={at} goTo={goTo} />}
      {parse.result?.unknown && <Note icon="error" title={parse.result.unknown} />}
      {query.result.notes?.map((note) => (
        <Note title={note} />
      ))}
    </div>
  );
}

function StepList({
  steps,
  at,
  goTo,
}: {
  steps: readonly Step[];
  at: number;
  goTo: (step: number) => void;
}): JSX.Element {
  return (
    <section class="drawer step-list">
      <VirtualList
        label={t('All steps')}
        items={steps}
        rowHeight={22}
        selected={at}
        onPick={(_, step) => goTo(step)}
      >
        {({ text, mark }, step) => (
          <>
            <span class={`number ${mark ?? ''}`}>{step + 1}</span>
            <span class="ellipsis" title={text}>
              {text}
            </span>
          </>
        )}
      </VirtualList>
    </section>
  );
}
