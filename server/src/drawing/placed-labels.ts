/** A label, by its middle, with the lines that lead to it as SVG paths. */
export interface PlacedLabel {
  /** An index into the tree's nodes. The mark for the empty string has that of its category. */
  readonly node: number;
  readonly kind: 'category' | 'word' | 'empty';
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  /** From the parent to the row below it. */
  readonly branch: string;
  /** From that row on down to the baseline, for a word that hangs higher. */
  readonly drop: string;
  /** Where the branch begins. */
  readonly from: { readonly x: number; readonly y: number };
  /** In a derivation: the combinator, by the middle of its baseline. */
  readonly mark?: { readonly text: string; readonly x: number; readonly y: number };
}

export interface TreePicture {
  readonly width: number;
  readonly height: number;
  readonly labels: readonly PlacedLabel[];
}
