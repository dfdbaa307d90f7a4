import { t } from '@vscode/l10n';
import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity } from 'd3-zoom';
import type { ComponentChildren, JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Box, Size } from '../../../server/src/drawing/chart-frame';
import { usePersistedFor } from '../host/state';
import { Button } from './button';
import { type Camera, clamp, sameCamera, SCALES, Stage } from './camera';
import { useSize } from './measure';
import './viewport.css';

const ZOOM_STEP = 1.25;
const SCROLL_STEP = 60;

export interface Zoomable {
  /** The key under which the user's zoom is kept. */
  readonly id: string;
  /** What the picture is of, such as the sentence. A new subject is fitted afresh. */
  readonly subject: string;
}

export interface ViewportProps extends Zoomable {
  readonly label: string;
  readonly content: Size;
  /** The x to show first when the picture is too wide to fit. */
  readonly anchor?: number;
  /** Brought into view whenever it moves. */
  readonly follow?: Box;
  /** A line over the foot of the picture, which a screen reader also reads. */
  readonly caption?: ComponentChildren;
  /** Says whether it used the key. Arrows that it leaves, or that come with Shift, scroll the picture. */
  readonly onKey?: (key: string) => boolean;
  readonly onBlur?: () => void;
  /** Draws the SVG that meets `view`. */
  readonly children: (view: Box) => ComponentChildren;
}

/** A picture that fits itself to the page until the user drags, scrolls or zooms it. */
export function Viewport(props: ViewportProps): JSX.Element {
  const { id, subject, label, content, anchor = 0, follow, caption, onKey, onBlur, children } = props;
  const svg = useRef<SVGSVGElement>(null);
  const frame = useSize(svg);
  const stage = new Stage(content, frame, anchor);
  const [chosen, choose] = usePersistedFor<Camera | null>(subject, `zoom.${id}`, null);
  const camera = chosen ? stage.confined(chosen) : stage.opening();
  const view = stage.viewOf(camera);

  const move = (next: Camera): void => {
    if (!sameCamera(next, camera)) choose(next);
  };
  const scroll = (right: number, down: number): void => move(stage.scrolled(camera, right, down));
  const zoomBy = (factor: number): void => move(stage.zoomed(camera, factor));
  const fit = (): void => choose(sameCamera(stage.whole(), stage.opening()) ? null : stage.whole());
  useGestures(svg, camera, choose);
  useLayoutEffect(() => {
    if (follow && frame.height > 0) move(stage.showing(camera, follow));
  }, [follow?.x, follow?.y, frame.height]);

  const keys: Record<string, (() => void) | undefined> = {
    '+': () => zoomBy(ZOOM_STEP),
    '=': () => zoomBy(ZOOM_STEP),
    '-': () => zoomBy(1 / ZOOM_STEP),
    '0': fit,
    ArrowLeft: () => scroll(-SCROLL_STEP, 0),
    ArrowRight: () => scroll(SCROLL_STEP, 0),
    ArrowUp: () => scroll(0, -SCROLL_STEP),
    ArrowDown: () => scroll(0, SCROLL_STEP),
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.target !== event.currentTarget) return;
    const used = !event.shiftKey && onKey?.(event.key);
    if (!used) keys[event.key]?.();
    if (used || keys[event.key]) event.preventDefault();
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) return;
    if (event.shiftKey) scroll(event.deltaX || event.deltaY, 0);
    else scroll(event.deltaX, event.deltaY);
  };

  const { x, y, k } = camera;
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
      <Thumb axis="x" view={view} content={content} k={k} onDrag={(by) => scroll(by, 0)} />
      <Thumb axis="y" view={view} content={content} k={k} onDrag={(by) => scroll(0, by)} />
      <div class="caption" aria-live="polite">
        {caption}
      </div>
      <div class="zoom">
        <Button icon="zoom-out" iconOnly label={t('Zoom out')} onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <Button icon="zoom-in" iconOnly label={t('Zoom in')} onClick={() => zoomBy(ZOOM_STEP)} />
        <Button
          icon="screen-full"
          iconOnly
          label={t('Fit')}
          disabled={sameCamera(camera, stage.whole())}
          onClick={fit}
        />
      </div>
    </div>
  );
}

/** Dragging, pinching, and the wheel with Ctrl or Cmd. */
function useGestures(
  svg: RefObject<SVGSVGElement | null>,
  { x, y, k }: Camera,
  onMove: (camera: Camera) => void,
): void {
  const latest = useRef(onMove);
  latest.current = onMove;
  useLayoutEffect(() => {
    const gestures = zoom<SVGSVGElement, unknown>()
      .scaleExtent(SCALES)
      .clickDistance(4)
      .wheelDelta((event: WheelEvent) => -clamp(event.deltaY, -25, 25) / 100)
      .filter((event: MouseEvent) =>
        event.type === 'wheel' ? event.ctrlKey || event.metaKey : !event.button,
      )
      .on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => latest.current({ ...transform }));
    select(svg.current!).call(gestures).on('dblclick.zoom', null);
  }, []);
  // d3 keeps the transform on the element, and starts each gesture from there.
  useLayoutEffect(() => void select(svg.current).property('__zoom', zoomIdentity.translate(x, y).scale(k)));
}

interface ThumbProps {
  readonly axis: 'x' | 'y';
  readonly view: Box;
  readonly content: Size;
  /** The scale. */
  readonly k: number;
  readonly onDrag: (by: number) => void;
}

/** A scroll bar, there only when some of the picture is out of view. */
function Thumb({ axis, view, content, k, onDrag }: ThumbProps): JSX.Element | null {
  const side = axis === 'x' ? 'width' : 'height';
  const [from, length, total] = [k * view[axis], k * view[side], k * content[side]];
  const [before, after] = [Math.max(0, from), Math.max(0, total - from - length)];
  if (length === 0 || before + after < 2) return null;
  const whole = before + length + after;
  return (
    <div
      class={`thumb ${axis}`}
      style={{ '--place': before / (before + after), '--length': `max(24px, ${(100 * length) / whole}%)` }}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ buttons, movementX, movementY }) => {
        if (buttons === 1) onDrag(((axis === 'x' ? movementX : movementY) * whole) / length);
      }}
    />
  );
}
