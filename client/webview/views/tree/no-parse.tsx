import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { Placeholder } from '../../components/status';
import { setPageState } from '../../host/state';
import type { ViewProps } from '../view';

export function NoParse({ parse }: ViewProps): JSX.Element {
  return (
    <Placeholder icon="circle-slash" title={t('No parse')}>
      <p>
        {parse.result?.unknown ??
          t('The grammar has every word, but its rules do not join them into a sentence.')}
      </p>
      <button type="button" class="link" onClick={() => setPageState({ view: 'chart' })}>
        {t('See what was found in the chart')}
      </button>
    </Placeholder>
  );
}
