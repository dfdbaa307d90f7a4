import { t } from '@vscode/l10n';
import { ChartView } from './chart/chart-view';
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
];
