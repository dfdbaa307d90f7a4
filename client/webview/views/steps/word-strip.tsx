import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import './word-strip.css';

/** Of a long sentence, only so many words on either side of `end` are drawn. */
const REACH = 40;

interface WordStripProps {
  readonly words: readonly string[];
  /** The words between these fenceposts are shaded, and `end` is where the parser stands. */
  readonly start: number;
  readonly end: number;
}

/** The sentence between its numbered fenceposts. */
export function WordStrip({ words, start, end }: WordStripProps): JSX.Element {
  const strip = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const here = strip.current!.querySelector<HTMLElement>('.here');
    strip.current!.scrollLeft = (here?.offsetLeft ?? 0) - strip.current!.clientWidth / 2;
  }, [end, words]);
  const first = Math.max(0, end - REACH);
  const post = (at: number): JSX.Element => <span class={at === end ? 'post here' : 'post'}>{at}</span>;
  return (
    <div class="bar word-strip" ref={strip} aria-hidden="true">
      {post(first)}
      {words.slice(first, end + REACH).map((word, offset) => (
        <>
          <span class={first + offset >= start && first + offset < end ? 'word covered' : 'word'}>
            {word}
          </span>
          {post(first + offset + 1)}
        </>
      ))}
    </div>
  );
}
