import { t } from '@vscode/l10n';
import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity } from 'd3-zoom';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Box, Size } from '../../../server/src/drawing/chart-frame';
import { usePersistedFor } from '../host/state';
import { Button } from './button';
import { useSize } from './measure';
import './viewport.css';

/** A point p of the picture is drawn at k·p + (x, y). */
interface Camera {
  readonly x: number;
  readonly y: number;
  readonly k: number;
}

const SCALES: [number, number] = [0.2, 4];
/** A picture is fitted no smaller than can be read, and no larger than looks natural. */
const FITTED_SCALES = [0.5, 1.2];
const ZOOM_STEP = 1.25;
/** So much of a picture stays in view, however far it is dragged. */
const HANDLE = 60;

export interface Zoomable {
  /** The key under which the user's zoom is kept. */
  readonly id: string;
  /** What the picture is of, such as the sentence. A new subject is fitted afresh. */
  readonly subject: string;
}

interface ViewportProps extends Zoomable {
  readonly label: string;
  readonly content: Size;
  /** The x to show first when the picture is too wide to fit. */
  readonly anchor?: number;
  /** Brought into view whenever it moves. */
  readonly follow?: Box;
  /** A line over the foot of the picture, which a screen reader also reads. */
  readonly caption?: ComponentChildren;
  /** Says whether it used the key. Arrows that it leaves pan the picture. */
  readonly onKey?: (key: string) => boolean;
  readonly onBlur?: () => void;
  /** Draws the SVG that meets `view`. */
  readonly children: (view: Box) => ComponentChildren;
}

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

function fit(content: Size, frame: Size, anchor: number): Camera {
  const wanted = Math.min(frame.width / content.width, frame.height / content.height);
  const k = clamp(wanted, FITTED_SCALES[0], FITTED_SCALES[1]);
  const spare = frame.width - k * content.width;
  const x = spare >= 0 ? spare / 2 : clamp(frame.width / 2 - k * anchor, spare, 0);
  return { x, y: clamp((frame.height - k * content.height) / 2, 0, 24), k };
}

function keepInView({ x, y, k }: Camera, content: Size, frame: Size): Camera {
  return {
    x: clamp(x, HANDLE - k * content.width, frame.width - HANDLE),
    y: clamp(y, HANDLE - k * content.height, frame.height - HANDLE),
    k,
  };
}

/** A picture that fits itself to the page until the user drags, scrolls or zooms it. */
export function Viewport(props: ViewportProps): JSX.Element {
  const { id, subject, label, content, anchor = 0, follow, caption, onKey, onBlur, children } = props;
  const svg = useRef<SVGSVGElement>(null);
  const frame = useSize(svg);
  const [chosen, choose] = usePersistedFor<Camera | null>(subject, `zoom.${id}`, null);
  const camera = chosen ? keepInView(chosen, content, frame) : fit(content, frame, anchor);
  const { x, y, k } = camera;

  const latest = useRef(choose);
  latest.current = choose;
  const gestures = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        .scaleExtent(SCALES)
        .clickDistance(4)
        .wheelDelta((event: WheelEvent) => -clamp(event.deltaY, -25, 25) / 100)
        .filter((event: MouseEvent) =>
          event.type === 'wheel' ? event.ctrlKey || event.metaKey : !event.button,
        )
        .on('zoom', ({ sourceEvent, transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
          if (sourceEvent) latest.current({ x: transform.x, y: transform.y, k: transform.k });
        }),
    [],
  );
  useLayoutEffect(() => void select(svg.current!).call(gestures).on('dblclick.zoom', null), []);
  // d3 keeps the transform on the element, and starts each gesture from there.
  useLayoutEffect(() => void select(svg.current).property('__zoom', zoomIdentity.translate(x, y).scale(k)));

  const pan = (right: number, down: number): void => choose({ x: x - right, y: y - down, k });
  const scale = (factor: number): void => {
    const ratio = clamp(k * factor, ...SCALES) / k;
    const [middle, centre] = [frame.width / 2, frame.height / 2];
    choose({ x: middle + (x - middle) * ratio, y: centre + (y - centre) * ratio, k: k * ratio });
  };

  useLayoutEffect(() => {
    if (!follow || frame.width === 0) return;
    const overshoot = (from: number, length: number, room: number): number =>
      Math.min(from, Math.max(0, from + length - room));
    const right = overshoot(x + k * follow.x, k * follow.width, frame.width);
    const down = overshoot(y + k * follow.y, k * follow.height, frame.height);
    if (Math.abs(right) + Math.abs(down) > 1) pan(right, down);
  }, [follow?.x, follow?.y]);

  const keys: Record<string, (() => void) | undefined> = {
    '+': () => scale(ZOOM_STEP),
    '=': () => scale(ZOOM_STEP),
    '-': () => scale(1 / ZOOM_STEP),
    '0': () => choose(null),
    ArrowLeft: () => pan(-HANDLE, 0),
    ArrowRight: () => pan(HANDLE, 0),
    ArrowUp: () => pan(0, -HANDLE),
    ArrowDown: () => pan(0, HANDLE),
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.shiftKey || !onKey?.(event.key)) {
      if (!keys[event.key]) return;
      keys[event.key]!();
    }
    event.preventDefault();
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) return;
    if (event.shiftKey) pan(event.deltaX || event.deltaY, 0);
    else pan(event.deltaX, event.deltaY);
  };

  const view = { x: -x / k, y: -y / k, width: frame.width / k, height: frame.height / k };
  return (
    <div
      class="viewport"
      role="application"
      aria-label={label}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onBlur={onBlur}
    >
      <svg ref={svg} onWheel={onWheel}>
        <g transform={`translate(${x} ${y}) scale(${k})`}>{frame.width > 0 && children(view)}</g>
      </svg>
      <div class="caption" aria-live="polite">
        {caption}
      </div>
      <div class="zoom" onKeyDown={(event) => event.stopPropagation()}>
        {chosen && <Button icon="screen-full" iconOnly label={t('Fit')} onClick={() => choose(null)} />}
        <Button icon="zoom-out" iconOnly label={t('Zoom out')} onClick={() => scale(1 / ZOOM_STEP)} />
        <Button icon="zoom-in" iconOnly label={t('Zoom in')} onClick={() => scale(ZOOM_STEP)} />
      </div>
    </div>
  );
}
