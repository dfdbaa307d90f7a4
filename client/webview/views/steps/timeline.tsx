import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ResultOf } from '../../../../server/src/protocol';

export type Step = Pick<ResultOf<'parseSteps'>['steps'][number], 'text' | 'mark' | 'range'>;

interface TimelineProps {
  readonly steps: readonly Step[];
  readonly at: number;
  readonly goTo: (step: number) => void;
}

/** A slider, with a tick for each success and dead end above it, and for repeated work below. */
export function Timeline({ steps, at, goTo }: TimelineProps): JSX.Element {
  const last = steps.length - 1;
  const ticks = useMemo(
    () =>
      (['accent', 'bad', 'good'] as const).map((kind) => {
        const top = kind === 'accent' ? 16 : 3;
        return (
          <path
            class={kind}
            d={steps.map(({ mark }, step) => (mark === kind ? `M${step} ${top}v5` : '')).join('')}
          />
        );
      }),
    [steps],
  );
  return (
    <div class="timeline grow">
      <svg viewBox={`0 0 ${Math.max(1, last)} 24`} preserveAspectRatio="none" aria-hidden="true">
        {ticks}
      </svg>
      <input
        type="range"
        min={0}
        max={last}
        value={at}
        style={{ '--done': `${(100 * at) / Math.max(1, last)}%` }}
        aria-label={t('Step')}
        aria-valuetext={t('{0} of {1}', at + 1, steps.length)}
        onInput={({ currentTarget }) => goTo(currentTarget.valueAsNumber)}
      />
    </div>
  );
}
