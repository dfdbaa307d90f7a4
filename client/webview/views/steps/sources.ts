import { t } from '@vscode/l10n';
import type { FunctionComponent } from 'preact';
import { NetworkSteps } from '../network/network-steps';
import type { GrammarSummary, ViewProps } from '../view';
import { AStarSteps } from './astar-steps';
import { CkySteps } from './cky-steps';
import { DerivationSteps } from './derivation-steps';
import { EarleySteps } from './earley-steps';
import type { SourceName } from './player';
import { BottomUpSteps, TopDownSteps } from './search-steps';

interface StepSource {
  readonly id: SourceName;
  readonly title: () => string;
  readonly applies: (grammar: GrammarSummary) => boolean;
  /** A `Player` with the source's picture, and any controls of its own in a `Toolbar`. */
  readonly Component: FunctionComponent<ViewProps>;
}

const plain = ({ formalism }: GrammarSummary): boolean => !formalism;

/** In the order of the menu. The first that applies is the default. */
export const STEP_SOURCES: readonly StepSource[] = [
  { id: 'cky', title: () => t('CKY'), applies: plain, Component: CkySteps },
  { id: 'earley', title: () => t('Earley'), applies: plain, Component: EarleySteps },
  { id: 'top-down', title: () => t('Top-down'), applies: plain, Component: TopDownSteps },
  { id: 'bottom-up', title: () => t('Bottom-up'), applies: plain, Component: BottomUpSteps },
  {
    id: 'derivation',
    title: () => t('Derivation'),
    applies: ({ formalism }) => !formalism || formalism === 'features',
    Component: DerivationSteps,
  },
  { id: 'network', title: () => t('Networks'), applies: plain, Component: NetworkSteps },
  {
    id: 'astar',
    title: () => t('A*'),
    applies: ({ formalism }) => formalism === 'ccg',
    Component: AStarSteps,
  },
];
