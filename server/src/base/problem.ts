import type { TextEdit, TextRange } from './text';

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

/** Something wrong with a file. The table of diagnostics gives each code its severity. */
export interface Problem {
  readonly code: string;
  readonly message: string;
  readonly range: TextRange;
  readonly symbol?: string;
  /** Fixes that the finder had at hand. Those that take work are made when the editor asks. */
  readonly fixes?: readonly Fix[];
}
