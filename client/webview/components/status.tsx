import { t } from '@vscode/l10n';
import type { ComponentChildren, JSX } from 'preact';
import type { Query } from '../host/use-query';
import { Button, Icon } from './button';
import './status.css';

interface MessageProps {
  readonly icon?: string;
  readonly title: string;
  readonly children?: ComponentChildren;
}

/** Stands in the middle of a view that has no picture to show. */
export function Placeholder({ icon, title, children }: MessageProps): JSX.Element {
  return (
    <div class="stack placeholder" role="status">
      {icon && <Icon name={icon} />}
      <p class="title">{title}</p>
      {children}
    </div>
  );
}

/** One line about the result, above or below the picture. */
export function Note({ icon = 'info', title, children }: MessageProps): JSX.Element {
  return (
    <div class="note" role="status">
      <Icon name={icon} />
      <div class="grow">
        <span>{title}</span> {children}
      </div>
    </div>
  );
}

/** What to show in place of a query's result: its progress and a way to cancel, or why there is none. */
export function QueryStatus({ query }: { query: Query<unknown> }): JSX.Element | null {
  const { status, progress, refusal, cancel, retry } = query;
  if (status === 'refused' || status === 'stopped') {
    return (
      <Placeholder icon={refusal ? 'warning' : 'debug-stop'} title={refusal ?? t('Cancelled.')}>
        <Button label={t('Try again')} icon="refresh" onClick={retry} />
      </Placeholder>
    );
  }
  if (status !== 'slow') return null;
  return (
    <Placeholder title={progress?.message ?? t('Working…')}>
      <div class="progress" role="progressbar" aria-valuenow={progress?.done} aria-valuemax={progress?.total}>
        <div
          style={
            progress?.total ? { width: `${(100 * progress.done) / progress.total}%`, animation: 'none' } : {}
          }
        />
      </div>
      <Button label={t('Cancel')} icon="close" onClick={cancel} />
    </Placeholder>
  );
}
