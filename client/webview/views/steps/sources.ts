import { t } from '@vscode/l10n';
import type { FunctionComponent } from 'preact';
import { NetworkSteps } from '../network/network-steps';
import type { ViewProps } from '../view';
import { AStarSteps } from './astar-steps';
import { CkySteps } from './cky-steps';
import { DerivationSteps } from './derivation-steps';
import { EarleySteps } from './earley-steps';
import type { SourceName } from './player';
import { BottomUpSteps, TopDownSteps } from './search-steps';

interface StepSource {
  readonly id: SourceName;
  readonly title: () => string;
  /** A `Player` with the source's picture, and any controls of its own in a `Toolbar`. */
  readonly Component: FunctionComponent<ViewProps>;
}

/** In the order of the menu. The first that the grammar has is the default. */
export const STEP_SOURCES: readonly StepSource[] = [
  { id: 'cky', title: () => t('CKY'), Component: CkySteps },
  { id: 'earley', title: () => t('Earley'), Component: EarleySteps },
  { id: 'top-down', title: () => t('Top-down'), Component: TopDownSteps },
  { id: 'bottom-up', title: () => t('Bottom-up'), Component: BottomUpSteps },
  { id: 'derivation', title: () => t('Derivation'), Component: DerivationSteps },
  { id: 'network', title: () => t('Networks'), Component: NetworkSteps },
  { id: 'astar', title: () => t('A*'), Component: AStarSteps },
];
