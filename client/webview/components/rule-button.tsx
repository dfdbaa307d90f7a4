import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import type { ActionParams } from '../../src/preview/messages';
import { call } from '../host/connection';
import { Button } from './button';

/** Selects a rule in the editor. */
export function RuleButton(place: ActionParams<'reveal'>): JSX.Element {
  return (
    <Button
      icon="go-to-file"
      iconOnly
      label={t('Go to the rule')}
      onClick={() => void call('reveal', place)}
    />
  );
}
