import * as vscode from 'vscode';
import type { ResultOf } from '../../../server/src/protocol';
import { client } from '../language-client';
import { itemsOf, type TestTree } from './test-tree';

type Outcome = ResultOf<'runChosenTests'>['outcomes'][number];

/** Adds the two ways to run tests: plainly, and with coverage, in which each rule is a statement. */
export function addRunProfiles(tree: TestTree): void {
  const details = new WeakMap<vscode.FileCoverage, vscode.StatementCoverage[]>();

  const runGrammar = async (
    run: vscode.TestRun,
    uri: vscode.Uri,
    items: vscode.TestItem[],
    coverage: boolean,
  ): Promise<void> => {
    const waiting = new Map(items.map((item) => [item.id, item]));
    for (const item of items) run.started(item);
    const answer = await tree.ask(uri, 'runChosenTests', { ids: [...waiting.keys()], coverage }, run.token);
    if (answer.status === 'refused') {
      for (const item of items) run.errored(item, new vscode.TestMessage(answer.message));
    }
    if (answer.status !== 'done') return;
    for (const outcome of answer.result.outcomes) {
      const item = waiting.get(outcome.id)!;
      if (outcome.passed) run.passed(item);
      else run.failed(item, failureMessage(tree, item, outcome));
    }
    const rules = answer.result.coverage?.map(
      ({ uses, range }) => new vscode.StatementCoverage(uses, client.protocol2CodeConverter.asRange(range)),
    );
    if (!rules) return;
    const summary = vscode.FileCoverage.fromDetails(uri, rules);
    details.set(summary, rules);
    run.addCoverage(summary);
  };

  const start = async (request: vscode.TestRunRequest): Promise<void> => {
    const run = tree.controller.createTestRun(request);
    const coverage = request.profile?.kind === vscode.TestRunProfileKind.Coverage;
    const [included, excluded] = [new Set(request.include), new Set(request.exclude)];
    const chosen = (item: vscode.TestItem, inherited: boolean): vscode.TestItem[] => {
      if (excluded.has(item)) return [];
      const wanted = inherited || included.has(item);
      if (tree.testOf(item)) return wanted ? [item] : [];
      return itemsOf(item.children).flatMap((child) => chosen(child, wanted));
    };
    try {
      for (const root of itemsOf(tree.controller.items)) {
        const items = chosen(root, request.include === undefined);
        if (items.length > 0 && !run.token.isCancellationRequested)
          await runGrammar(run, root.uri!, items, coverage);
      }
    } finally {
      run.end();
    }
  };

  const { Run, Coverage } = vscode.TestRunProfileKind;
  tree.controller.createRunProfile(vscode.l10n.t('Run'), Run, start, true);
  const profile = tree.controller.createRunProfile(vscode.l10n.t('Rule coverage'), Coverage, start, true);
  profile.loadDetailedCoverage = (_, summary) => Promise.resolve(details.get(summary) ?? []);
}

function failureMessage(tree: TestTree, item: vscode.TestItem, outcome: Outcome): vscode.TestMessage {
  const text = [outcome.message, ...(outcome.notes ?? [])].join(' ');
  const { expectation } = tree.testOf(item)!;
  const message =
    expectation?.kind === 'tree' && outcome.actualTree
      ? vscode.TestMessage.diff(text, indented(expectation.tree), indented(outcome.actualTree))
      : new vscode.TestMessage(text);
  message.location = new vscode.Location(item.uri!, item.range!);
  return message;
}

const DEEPEST_INDENT = 40;

/** A constituent on each line, so that a diff of lines is a diff of constituents. */
function indented(brackets: string): string {
  let depth = 0;
  return brackets.replace(/\\.| ?\(|\)/g, (mark) => {
    if (mark === ')') depth--;
    if (mark !== '(' && mark !== ' (') return mark;
    return depth++ === 0 ? '(' : `\n${'  '.repeat(Math.min(depth - 1, DEEPEST_INDENT))}(`;
  });
}
