import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Size } from '../../../server/src/drawing/chart-frame';
import type { Measure } from '../../../server/src/drawing/svg';

const SAMPLE_SIZE = 100;
const widths = new Map<string, number>();
let canvas: CanvasRenderingContext2D | undefined;

/** Measures in the page's own font. */
export const measureText: Measure = (text) => {
  if (!canvas) {
    canvas = document.createElement('canvas').getContext('2d')!;
    canvas.font = `${SAMPLE_SIZE}px ${getComputedStyle(document.body).fontFamily}`;
  }
  if (!widths.has(text)) widths.set(text, canvas.measureText(text).width / SAMPLE_SIZE);
  return widths.get(text)!;
};

export function useSize(element: RefObject<Element | null>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const target = element.current!;
    const measure = (): void => setSize({ width: target.clientWidth, height: target.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, []);
  return size;
}
