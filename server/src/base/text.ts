/** A half-open stretch of a file's text, in UTF-16 code units. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit {
  readonly range: TextRange;
  readonly text: string;
}

/** Counted from 0 in UTF-16 code units, as the Language Server Protocol counts. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** Edits must not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const ordered = edits.toSorted((a, b) => a.range.start - b.range.start || a.range.end - b.range.end);
  const pieces: string[] = [];
  let copied = 0;
  for (const { range, text: replacement } of ordered) {
    if (range.start < copied) throw new Error(`Edits overlap at offset ${range.start}.`);
    pieces.push(text.slice(copied, range.start), replacement);
    copied = range.end;
  }
  pieces.push(text.slice(copied));
  return pieces.join('');
}

/** The end counts as inside, since a cursor right after a word is on that word. */
export function touches(range: TextRange, offset: number): boolean {
  return range.start <= offset && offset <= range.end;
}

/** The lines of a text, ended by LF, CRLF or CR. */
export class Lines {
  private readonly starts: number[] = [0];

  constructor(private readonly text: string) {
    if (text.includes('\r') && /\r(?!\n)/.test(text)) {
      for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) this.starts.push(lineEnd.lastIndex);
    } else {
      // Several times quicker.
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
    }
  }

  get count(): number {
    return this.starts.length;
  }

  /** Where a line begins; the end of the text for a line past the last. */
  start(line: number): number {
    return line < this.starts.length ? this.starts[line] : this.text.length;
  }

  /** Where a line's content ends, before its line break. */
  end(line: number): number {
    if (line + 1 >= this.starts.length) return this.text.length;
    const next = this.starts[line + 1];
    return next - (next >= 2 && this.text[next - 2] === '\r' && this.text[next - 1] === '\n' ? 2 : 1);
  }

  lineAt(offset: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, character: offset - this.starts[line] };
  }

  offsetAt({ line, character }: Position): number {
    return Math.min(this.start(line) + character, this.end(line));
  }

  offsetsOf({ start, end }: { start: Position; end: Position }): TextRange {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  positionsOf({ start, end }: TextRange): { start: Position; end: Position } {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }
}
