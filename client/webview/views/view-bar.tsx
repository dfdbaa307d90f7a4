import { t } from '@vscode/l10n';
import { type ComponentChildren, createContext, createPortal, type JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { Menu } from '../components/menu';
import type { View } from './view';
import './view-bar.css';

const ToolbarSlot = createContext<HTMLElement | null>(null);

/** Puts a view's controls on the line of the tabs. */
export function Toolbar({ children }: { children: ComponentChildren }): JSX.Element | null {
  const slot = useContext(ToolbarSlot);
  return slot && createPortal(children, slot);
}

interface ViewSwitchProps {
  readonly views: readonly View[];
  readonly current: View;
  readonly onSwitch: (id: string) => void;
  /** What the view shows is about to be replaced. */
  readonly busy: boolean;
  /** The current view. */
  readonly children: ComponentChildren;
}

export function ViewSwitch({ views, current, onSwitch, busy, children }: ViewSwitchProps): JSX.Element {
  const [slot, setSlot] = useState<HTMLElement | null>(null);
  const tabs = views.filter((view) => view.isTab || view === current);
  const more = views.filter(({ isTab }) => !isTab);

  const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    const next = (tabs.indexOf(current) + (key === 'ArrowLeft' ? tabs.length - 1 : 1)) % tabs.length;
    onSwitch(tabs[next].id);
    (currentTarget as HTMLElement).querySelectorAll('button')[next].focus();
  };

  return (
    <>
      <div class="bar view-bar">
        <div role="tablist" aria-label={t('Views')} onKeyDown={onKeyDown}>
          {tabs.map((view) => (
            <button
              key={view.id}
              type="button"
              role="tab"
              aria-selected={view === current}
              tabIndex={view === current ? 0 : -1}
              onClick={() => onSwitch(view.id)}
            >
              {view.title()}
            </button>
          ))}
        </div>
        {more.length > 0 && (
          <Menu
            label={t('More')}
            items={more.map(({ id, title }) => ({ label: title(), run: () => onSwitch(id) }))}
          />
        )}
        <div class="toolbar" ref={setSlot} />
      </div>
      <div class="stack view" role="tabpanel" aria-busy={busy} aria-label={current.title()}>
        <ToolbarSlot.Provider value={slot}>{children}</ToolbarSlot.Provider>
      </div>
    </>
  );
}
