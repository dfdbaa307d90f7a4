import { lastAtMost, startsOf } from './lists';

const CHUNK_LENGTH = 16_000;

/** A text in chunks. A changed one shares all the chunks that the change does not touch. */
export class Rope {
  readonly length: number;
  private readonly starts: number[];

  private constructor(
    private readonly chunks: readonly string[],
    private whole?: string,
  ) {
    this.starts = startsOf(chunks.map(({ length }) => length));
    this.length = this.starts.pop()!;
  }

  static of(text: string): Rope {
    return new Rope(chunksOf(text), text);
  }

  toString(): string {
    return (this.whole ??= this.chunks.join(''));
  }

  slice(start: number, end: number): string {
    const { chunks, starts, whole } = this;
    if (whole !== undefined) return whole.slice(start, end);
    const pieces: string[] = [];
    for (let at = lastAtMost(starts, start); at < chunks.length && starts[at] < end; at++)
      pieces.push(chunks[at].slice(Math.max(0, start - starts[at]), end - starts[at]));
    return pieces.join('');
  }

  replace(start: number, end: number, text: string): Rope {
    const { chunks, starts } = this;
    const [first, last] = [lastAtMost(starts, start), lastAtMost(starts, end)];
    const changed =
      chunks[first].slice(0, start - starts[first]) + text + chunks[last].slice(end - starts[last]);
    return new Rope(chunks.slice(0, first).concat(chunksOf(changed), chunks.slice(last + 1)));
  }

  /** For how long the two begin alike, and for how long the rest of them ends alike. */
  sharedEnds(other: Rope): { before: number; after: number } {
    const [ours, theirs] = [this.chunks, other.chunks];
    const [shorter, fewer] = [Math.min(this.length, other.length), Math.min(ours.length, theirs.length)];
    let [before, after, lead] = [0, 0, 0];
    for (; lead < fewer && ours[lead] === theirs[lead]; lead++) before += ours[lead].length;
    for (let back = 1; lead + back <= fewer && ours.at(-back) === theirs.at(-back); back++)
      after += ours.at(-back)!.length;
    const [a, b] = [this, other].map((rope) => rope.slice(before, rope.length - after));
    for (let at = 0; before + after < shorter && a[at] === b[at]; at++) before++;
    for (let back = 1; before + after < shorter && a[a.length - back] === b[b.length - back]; back++) after++;
    return { before, after };
  }
}

/** At least one, and of equal lengths, so that typing does not split off a chunk for each letter. */
function chunksOf(text: string): string[] {
  const count = Math.max(1, Math.floor(text.length / CHUNK_LENGTH));
  const cut = (at: number): number => Math.round((at * text.length) / count);
  return Array.from({ length: count }, (_, at) => text.slice(cut(at), cut(at + 1)));
}
