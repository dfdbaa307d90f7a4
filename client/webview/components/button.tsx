import type { JSX } from 'preact';
import './button.css';

export function Icon({ name }: { name: string }): JSX.Element {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

interface ButtonProps {
  /** Written on the button; or, with `iconOnly`, its tooltip and its name for a screen reader. */
  readonly label: string;
  readonly icon?: string;
  readonly iconOnly?: boolean;
  readonly primary?: boolean;
  /** Makes it a toggle. */
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

export function Button(props: ButtonProps): JSX.Element {
  const { label, icon, iconOnly, primary, pressed, disabled, onClick } = props;
  // A button with the `disabled` attribute would drop the keyboard's focus.
  return (
    <button
      type="button"
      class={primary ? 'button primary' : 'button'}
      title={iconOnly ? label : undefined}
      aria-label={iconOnly ? label : undefined}
      aria-pressed={pressed}
      aria-disabled={disabled}
      onClick={disabled ? undefined : onClick}
    >
      {icon && <Icon name={icon} />}
      {!iconOnly && label}
    </button>
  );
}

type PagingProps = Pick<ButtonProps, 'label' | 'disabled' | 'onClick'>;

export const Previous = (props: PagingProps): JSX.Element => (
  <Button icon="chevron-left" iconOnly {...props} />
);
export const Next = (props: PagingProps): JSX.Element => <Button icon="chevron-right" iconOnly {...props} />;

interface LinkProps {
  readonly label: string;
  readonly title?: string;
  readonly onClick: () => void;
}

export function Link({ label, title, onClick }: LinkProps): JSX.Element {
  return (
    <button type="button" class="link" title={title} onClick={onClick}>
      {label}
    </button>
  );
}
