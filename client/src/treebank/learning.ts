import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { Answer, ResultOf } from '../../../server/src/protocol';
import { showNewGrammar } from '../documents';
import { query, request } from '../language-client';
import type { PanelServices } from '../preview/panel';
import { inputFile, pickSentences, treebankPaths } from './inputs';
import type { Reports } from './reports';

type Learnt = ResultOf<'inducedGrammar'>;

const RESTARTS = 5;

export class Learning {
  constructor(
    private readonly services: PanelServices,
    private readonly reports: Reports,
  ) {}

  async induce(treebanks: readonly vscode.Uri[]): Promise<void> {
    const { client } = this.services;
    const paths = await treebankPaths(client, treebanks);
    if (!paths) return;
    const kinds = [
      {
        label: vscode.l10n.t('Refined'),
        detail: vscode.l10n.t(
          'Parses best and takes unseen words: parent annotation, Markovisation and smoothing.',
        ),
        plain: false,
      },
      {
        label: vscode.l10n.t('Plain'),
        detail: vscode.l10n.t("Easy to read: the treebank's own rules, with their relative frequencies."),
        plain: true,
      },
    ];
    const kind = await vscode.window.showQuickPick(kinds, { title: vscode.l10n.t('Which kind of grammar?') });
    if (!kind) return;
    await this.learn(vscode.l10n.t('Learning a grammar'), (ticket, token) =>
      request(client, 'cfg/induce', { files: paths.map(inputFile), plain: kind.plain, ticket }, token),
    );
  }

  async train(grammar: vscode.TextDocument): Promise<void> {
    const uri = await pickSentences(vscode.l10n.t('Train on which file? It has a sentence a line.'));
    if (!uri) return;
    const starts = [
      { label: vscode.l10n.t("The grammar's own weights"), restarts: 0 },
      {
        label: vscode.l10n.t('Also {0} sets of random weights', RESTARTS),
        detail: vscode.l10n.t('Slower, but may find a better maximum. The best run is kept.'),
        restarts: RESTARTS,
      },
    ];
    const start = await vscode.window.showQuickPick(starts, {
      title: vscode.l10n.t('Start from which weights?'),
    });
    if (!start) return;
    const params = { sentences: inputFile(uri.fsPath), restarts: start.restarts };
    await this.learn(vscode.l10n.t('Training the weights'), (ticket, token) =>
      query(this.services.client, grammar.uri, { name: 'trainedGrammar', params, ticket }, token),
    );
  }

  private async learn(
    title: string,
    ask: (ticket: string, token: vscode.CancellationToken) => Promise<Answer<Learnt>>,
  ): Promise<void> {
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    const answer = await vscode.window.withProgress(options, async (progress, token) => {
      const ours = randomUUID();
      const watching = this.services.onProgress(({ ticket, done, total, message = '' }) => {
        if (ticket === ours) progress.report({ message: `${message} (${done}/${total})` });
      });
      const answer = await ask(ours, token).finally(() => void watching.dispose());
      return token.isCancellationRequested ? undefined : answer;
    });
    if (answer?.status === 'done') await this.show(answer.result);
    else if (answer?.status === 'refused') void vscode.window.showWarningMessage(answer.message);
    else if (answer)
      void vscode.window.showWarningMessage(
        vscode.l10n.t('Training stopped, because the grammar was edited or closed.'),
      );
  }

  private async show({ text, summary, omissions, rounds }: Learnt): Promise<void> {
    await showNewGrammar(text);
    if (rounds.length + omissions.length > 0) await this.reports.show([summary, ...omissions, ...rounds]);
    if (omissions.length === 0) void vscode.window.showInformationMessage(summary);
    else
      void vscode.window.showWarningMessage(
        vscode.l10n.t('{0} Some input was left out: the report says where and why.', summary),
      );
  }
}
