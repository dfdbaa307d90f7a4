/** A word between two fenceposts. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  /** What the grammar matches; always in the lexicon. */
  readonly terminal: string;
  /** What a tree shows. It differs from the terminal when that is a word class or a tag. */
  readonly word: string;
  /** The terminal is the word's tag, and a tree shows it above the word. */
  readonly isTagged?: boolean;
}

/** Every way to read a sentence: each path of arcs from the first fencepost to the last. */
export interface Lattice {
  /** The text between each fencepost and the next: the words, unless unspaced text has several cuts. */
  readonly pieces: readonly string[];
  /** No two have the same fenceposts and terminal. An unknown word is a piece with no arc. */
  readonly arcs: readonly Arc[];
}
