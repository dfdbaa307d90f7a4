import { t } from '@vscode/l10n';
import { ChartView } from './chart/chart-view';
import { AmbiguityView } from './language/ambiguity-view';
import { CompareView } from './language/compare-view';
import { GenerateView } from './language/generate-view';
import { ChunksView } from './chunks/chunks-view';
import { NetworkView } from './network/network-view';
import { hasSteps, StepsView } from './steps/steps-view';
import { TreeView } from './tree/tree-view';
import type { View } from './view';

/** In the order shown. The first is the default. */
export const VIEWS: readonly View[] = [
  { id: 'tree', title: () => t('Tree'), place: 'tab', subject: 'sentence', Component: TreeView },
  { id: 'chart', title: () => t('Chart'), place: 'tab', subject: 'sentence', Component: ChartView },
  {
    id: 'steps',
    title: () => t('Steps'),
    place: 'tab',
    subject: 'sentence',
    applies: hasSteps,
    Component: StepsView,
  },
  {
    id: 'network',
    title: () => t('Network'),
    place: 'more',
    subject: 'grammar',
    applies: ({ formalism }) => !formalism,
    Component: NetworkView,
  },
  {
    id: 'chunks',
    title: () => t('Chunks'),
    place: 'more',
    subject: 'sentence',
    applies: ({ formalism }) => !formalism || formalism === 'features',
    Component: ChunksView,
  },
  {
    id: 'generate',
    title: () => t('Generate sentences'),
    place: 'more',
    subject: 'grammar',
    applies: ({ formalism }) => formalism !== 'ccg',
    Component: GenerateView,
  },
  {
    id: 'ambiguity',
    title: () => t('Find an ambiguous sentence'),
    place: 'more',
    subject: 'grammar',
    applies: ({ formalism }) => !formalism,
    Component: AmbiguityView,
  },
  {
    id: 'compare',
    title: () => t('Compare'),
    place: 'more',
    subject: 'grammar',
    applies: ({ formalism }) => !formalism,
    Component: CompareView,
  },
];
