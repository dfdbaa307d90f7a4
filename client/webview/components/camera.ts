import type { Box, Size } from '../../../server/src/drawing/chart-frame';

/** A point p of the picture is drawn at k·p + (x, y). */
export interface Camera {
  readonly x: number;
  readonly y: number;
  readonly k: number;
}

export const SCALES: [number, number] = [0.2, 4];
const LARGEST_FIT = 1.2;
const SMALLEST_FIT = 0.6;
/** In a narrower frame, a picture is fitted if it would be in this one. */
const USUAL_WIDTH = 800;
const READABLE = 0.85;
const TOP_MARGIN = 24;
/** So much of a picture stays in view, however far it is dragged. */
const HANDLE = 60;

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

/** A picture and the frame through which it is seen. */
export class Stage {
  constructor(
    private readonly content: Size,
    private readonly frame: Size,
    private readonly anchor: number,
  ) {}

  /** The whole picture if it can be read so; otherwise its top, around the anchor, at a size that can. */
  opening(): Camera {
    const whole = this.whole();
    const smallest = SMALLEST_FIT * Math.min(1, this.frame.width / USUAL_WIDTH);
    return whole.k >= smallest ? whole : this.centred(READABLE);
  }

  whole(): Camera {
    const { content, frame } = this;
    const k = Math.min(frame.width / content.width, frame.height / content.height);
    return this.centred(clamp(k, SCALES[0], LARGEST_FIT));
  }

  confined({ x, y, k }: Camera): Camera {
    return {
      x: clamp(x, HANDLE - k * this.content.width, this.frame.width - HANDLE),
      y: clamp(y, HANDLE - k * this.content.height, this.frame.height - HANDLE),
      k,
    };
  }

  /** Scrolling stops at the picture's edges, as it does in a document. */
  scrolled({ x, y, k }: Camera, right: number, down: number): Camera {
    const move = (from: number, by: number, spare: number): number =>
      clamp(from - by, Math.min(from, spare), Math.max(from, 0));
    return {
      x: move(x, right, this.frame.width - k * this.content.width),
      y: move(y, down, this.frame.height - k * this.content.height),
      k,
    };
  }

  zoomed({ x, y, k }: Camera, factor: number): Camera {
    const ratio = clamp(k * factor, ...SCALES) / k;
    const [middle, centre] = [this.frame.width / 2, this.frame.height / 2];
    return { x: middle + (x - middle) * ratio, y: centre + (y - centre) * ratio, k: k * ratio };
  }

  /** Moved as little as it takes to have `box` well in view. */
  showing(camera: Camera, box: Box): Camera {
    const { x, y, k } = camera;
    const overshoot = (from: number, length: number, room: number): number =>
      Math.min(from - HANDLE / 2, Math.max(0, from + length + HANDLE / 2 - room));
    const right = overshoot(x + k * box.x, k * box.width, this.frame.width);
    return this.scrolled(camera, right, overshoot(y + k * box.y, k * box.height, this.frame.height));
  }

  /** The part of the picture that the frame holds. */
  viewOf({ x, y, k }: Camera): Box {
    return { x: -x / k, y: -y / k, width: this.frame.width / k, height: this.frame.height / k };
  }

  private centred(k: number): Camera {
    const { content, frame, anchor } = this;
    const spare = frame.width - k * content.width;
    const x = spare >= 0 ? spare / 2 : clamp(frame.width / 2 - k * anchor, spare, 0);
    return { x, y: clamp((frame.height - k * content.height) / 2, 0, TOP_MARGIN), k };
  }
}

export function sameCamera(a: Camera, b: Camera): boolean {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y) < 1 && a.k === b.k;
}
