import { t } from '@vscode/l10n';
import { Refusal } from '../base/control';
import type { Span } from '../drawing/chart-frame';
import { type Backpointer, inTextbookOrder, TableWording, waysOf } from '../explain/steps/backpointers';
import { STEP_SOURCES, type StepSourceName } from '../explain/steps/sources';
import type { TraceRequest } from '../explain/steps/trace';
import { NO_SYMBOL } from '../grammar/symbols';
import { lastTable } from './last-parse';
import type { QueryContext } from './query';

/** Its `source` tells the page which picture a trace is for. */
type NamedTrace = {
  [Name in StepSourceName]: { readonly source: Name } & ReturnType<(typeof STEP_SOURCES)[Name]['trace']>;
}[StepSourceName];

export function parseSteps(
  { source, ...request }: TraceRequest & { readonly source: StepSourceName },
  context: QueryContext,
): NamedTrace {
  const { grammar } = context.file;
  if (grammar.start === NO_SYMBOL) throw new Refusal(t('The grammar has no rules yet.'));
  if (!STEP_SOURCES[source].applies(grammar)) {
    const others = Object.entries(STEP_SOURCES).filter(([, { applies }]) => applies(grammar));
    const names = others.map(([name]) => name).join(', ');
    throw new Refusal(t('This kind of grammar has no "{0}" steps. It has: {1}.', source, names));
  }
  return { source, ...STEP_SOURCES[source].trace(request, context) } as NamedTrace;
}

/** The ways in which an entry of the chart is made. None if an edit has taken the entry away. */
export function entryBackpointers(
  { sentence, helpers, start, end, label }: Span & { sentence: string; helpers: boolean; label: string },
  context: QueryContext,
): Backpointer[] {
  const table = lastTable(sentence, context);
  const wording = new TableWording(context.file, table, helpers);
  const nodes = table.nodesIn(start, end).filter((node) => table.nameOf(table.chart.item(node)) === label);
  const ways = nodes.flatMap((node) => waysOf(table, node));
  return inTextbookOrder(table, ways).map((way) => wording.backpointer(way));
}
