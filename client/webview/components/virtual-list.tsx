import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from './camera';
import { useSize } from './measure';
import './virtual-list.css';

const SPARE_ROWS = 5;

interface VirtualListProps<Item> {
  readonly label: string;
  readonly items: readonly Item[];
  readonly rowHeight?: number;
  /** The row to mark and keep in view. */
  readonly selected?: number;
  /** A click, or Enter. */
  readonly onPick?: (item: Item, at: number) => void;
  readonly children: (item: Item, at: number) => ComponentChildren;
}

/** A list that draws only the rows in view. It shrinks to its parent, which should be a flex column. */
export function VirtualList<Item>(props: VirtualListProps<Item>): JSX.Element {
  const { label, items, rowHeight = 24, selected = -1, onPick, children } = props;
  const list = useRef<HTMLDivElement>(null);
  const { height } = useSize(list);
  const [scrollTop, setScrollTop] = useState(0);
  const [focused, setFocused] = useState(0);
  const [id] = useState(() => crypto.randomUUID());

  const focusRow = (row: number): void => {
    const at = clamp(row, 0, items.length - 1);
    const element = list.current!;
    const lowest = (at + 1) * rowHeight - element.clientHeight;
    element.scrollTop = Math.min(Math.max(element.scrollTop, lowest), at * rowHeight);
    setFocused(at);
  };
  useLayoutEffect(() => {
    if (selected >= 0) focusRow(selected);
  }, [selected]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== list.current) return;
    const page = Math.floor(height / rowHeight);
    const steps = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -Infinity,
      End: Infinity,
    };
    if (event.key in steps) focusRow(focused + steps[event.key as keyof typeof steps]);
    else if (event.key === 'Enter' && focused < items.length) onPick?.(items[focused], focused);
    else return;
    event.preventDefault();
  };

  const first = Math.max(0, Math.floor(scrollTop / rowHeight) - SPARE_ROWS);
  const row = (item: Item, at: number): JSX.Element => (
    <div
      key={at}
      id={`${id}-${at}`}
      class={at === focused ? 'bar row focused' : 'bar row'}
      role="option"
      aria-selected={at === selected}
      aria-posinset={at + 1}
      aria-setsize={items.length}
      style={{ top: `${at * rowHeight}px`, height: `${rowHeight}px` }}
      onClick={() => {
        setFocused(at);
        onPick?.(item, at);
      }}
    >
      {children(item, at)}
    </div>
  );
  return (
    <div
      ref={list}
      class={onPick ? 'virtual-list pickable' : 'virtual-list'}
      role="listbox"
      aria-label={label}
      aria-activedescendant={`${id}-${focused}`}
      tabIndex={0}
      onScroll={({ currentTarget }) => setScrollTop(currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
    >
      <div role="presentation" style={{ height: `${items.length * rowHeight}px` }}>
        {items
          .slice(first, Math.ceil((scrollTop + height) / rowHeight) + SPARE_ROWS)
          .map((item, offset) => row(item, first + offset))}
      </div>
    </div>
  );
}
