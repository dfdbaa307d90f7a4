import type { FunctionComponent } from 'preact';
import type { ResultOf } from '../../../server/src/protocol';
import type { Query } from '../host/use-query';

export type GrammarSummary = ResultOf<'grammarSummary'>;
export type ParseSummary = ResultOf<'parseSummary'>;

export interface ViewProps {
  readonly grammar: GrammarSummary;
  readonly sentence: string;
  /** Give it to a view's own queries as `after`. A view of the sentence is drawn only once it has a result. */
  readonly parse: Query<ParseSummary>;
  /** Offers the tree on show, in Penn brackets, to "Save as test". */
  readonly offerTree: (brackets: string | undefined) => void;
}

export interface View {
  /** The value of the page's `view` state. */
  readonly id: string;
  readonly title: () => string;
  /** The others are under More. */
  readonly isTab?: boolean;
  readonly needsSentence?: boolean;
  /** What must be true of the grammar for the view to be offered. */
  readonly when?: 'isPlain' | 'hasPhrases';
  readonly Component: FunctionComponent<ViewProps>;
}
