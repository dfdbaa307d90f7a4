import { t } from '@vscode/l10n';
import { Refusal } from '../base/control';
import type { Span } from '../drawing/chart-frame';
import { type Backpointer, Backpointers } from '../explain/steps/backpointers';
import { PLAIN_STEPS } from '../explain/steps/sources';
import type { Trace, Tracer, TraceRequest } from '../explain/steps/trace';
import { type FORMALISMS, formalismOf } from '../formalisms';
import type { Grammar } from '../grammar/grammar';
import { requirePlain } from '../grammar/formalism';
import { NO_SYMBOL } from '../grammar/symbols';
import type { Table } from '../parsing/cky/table';
import { lastTable } from './last-parse';
import type { QueryContext } from './query';

/** Its `source` tells the page which picture a trace is for. */
type NamedTrace<Steps = typeof PLAIN_STEPS | (typeof FORMALISMS)[number]['steps']> =
  Steps extends Record<string, (...given: never) => Trace>
    ? { [Name in keyof Steps]: { readonly source: Name } & ReturnType<Steps[Name]> }[keyof Steps]
    : never;

export function stepsOf(grammar: Grammar): Readonly<Record<string, Tracer>> {
  return formalismOf(grammar)?.steps ?? PLAIN_STEPS;
}

export function parseSteps(
  { source, ...request }: TraceRequest & { readonly source: string },
  context: QueryContext,
): NamedTrace {
  const { grammar } = context.file;
  if (grammar.start === NO_SYMBOL) throw new Refusal(t('The grammar has no rules yet.'));
  const steps = stepsOf(grammar);
  if (!steps[source]) {
    const names = Object.keys(steps).join(', ');
    throw new Refusal(t('This kind of grammar has no "{0}" steps. It has: {1}.', source, names));
  }
  return { source, ...steps[source](request, context) } as NamedTrace;
}

/** The ways in which an entry of the chart is made. None if an edit has taken the entry away. */
export function entryBackpointers(
  { sentence, helpers, start, end, label }: Span & { sentence: string; helpers: boolean; label: string },
  context: QueryContext,
): Backpointer[] {
  requirePlain(context.file.grammar);
  const table = lastTable(sentence, context) as Table;
  const pointers = new Backpointers(context.file, table, helpers);
  const nodes = table.nodesIn(start, end).filter((node) => table.nameOf(table.chart.item(node)) === label);
  return pointers.waysOf(nodes).map((way) => pointers.backpointer(way));
}
