import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from '../../components/button';
import { usePersisted } from '../../host/state';
import { type Moment, Player } from '../steps/player';
import { WordStrip } from '../steps/word-strip';
import type { ViewProps } from '../view';
import { Toolbar } from '../view-bar';
import { NetworkDiagram } from './network-diagram';

type NetworkMoment = Moment<'network' | 'network-table'>;

export function NetworkSteps(props: ViewProps): JSX.Element {
  const [usesTable, setUsesTable] = usePersisted('network.table', false);
  return (
    <>
      <Toolbar>
        <Button
          icon={usesTable ? 'pass-filled' : 'circle-large'}
          label={t('Substring table')}
          pressed={usesTable}
          onClick={() => setUsesTable(!usesTable)}
        />
      </Toolbar>
      <Player {...props} source={usesTable ? 'network-table' : 'network'} Picture={RunPicture} />
    </>
  );
}

function RunPicture(moment: NetworkMoment): JSX.Element {
  const { trace, at } = moment;
  const step = trace.steps[at];
  return (
    <>
      <WordStrip words={trace.words} start={step.start} end={step.position} />
      <NetworkDiagram id="steps.network" part={trace.parts[step.part]} current={step} onKey={moment.onKey} />
      <dl class="network-state">
        <dt>{t('Node, position')}</dt>
        <dd class="code ellipsis">
          {step.place}, {step.position}
        </dd>
        <dt>{t('Return stack')}</dt>
        <dd class="code ellipsis" title={step.stack}>
          {step.stack}
        </dd>
        <dt>{t('Backup states: {0}', step.backupCount)}</dt>
        <dd class="backups code">
          {step.backups
            .map((index) => trace.backups[index])
            .map((backup) => (
              <div class="ellipsis" title={backup}>
                {backup}
              </div>
            ))}
        </dd>
        {trace.source === 'network-table' && <Results {...moment} />}
      </dl>
    </>
  );
}

/** The table so far. A result leads to the step that found it. */
function Results({ trace, at, goTo }: NetworkMoment): JSX.Element {
  const { result, mark } = trace.steps[at];
  const list = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const current = list.current!.querySelector<HTMLElement>('[aria-current="true"]');
    if (current) list.current!.scrollTop = current.offsetTop - current.offsetHeight - 2;
  }, [at]);
  return (
    <>
      <dt>{t('Table')}</dt>
      <dd class={`results code ${mark ?? ''}`} ref={list}>
        {trace.table
          .filter(({ step }) => step <= at)
          .map(({ text, step }, index) => (
            <button
              type="button"
              aria-current={index === result}
              title={t('See step {0}', step + 1)}
              onClick={() => goTo(step)}
            >
              {text}
            </button>
          ))}
      </dd>
    </>
  );
}
