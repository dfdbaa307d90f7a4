import { t } from '@vscode/l10n';
import type { Control } from '../../base/control';
import { getOrAdd } from '../../base/memoize';
import type { TextRange } from '../../base/text';
import type { TreeNode } from '../../grammar/tree';
import type { GrammarFile } from '../../notation/grammar-file';

export const MAX_STEPS = 5000;

/** A source adds whatever its picture needs. All of it is shallow JSON. */
export interface Step {
  /** One sentence that says what happens, and why. */
  readonly text: string;
  /** What the command prints beneath the sentence, in place of the picture. */
  readonly details?: readonly string[];
  /** The rule that the step uses. */
  readonly range?: TextRange;
  /** Success, a dead end, or work that is done again. */
  readonly mark?: 'good' | 'bad' | 'accent';
}

export interface Trace<Own extends Step = Step> {
  /** At least one. The first sets the scene, and the last gives the outcome. */
  readonly steps: readonly Own[];
  /** About the whole run. */
  readonly notes?: readonly string[];
}

export interface TraceRequest {
  readonly sentence: string;
  /** Show the helper symbols with which CKY splits long rules. */
  readonly helpers?: boolean;
  /** The tree to derive; by default the first. */
  readonly tree?: readonly TreeNode[];
}

export interface TraceContext<File extends GrammarFile = GrammarFile> {
  readonly file: File;
  readonly exact: boolean;
  readonly control: Control;
}

export type Tracer<File extends GrammarFile = GrammarFile> = (
  request: TraceRequest,
  context: TraceContext<File>,
) => Trace;

/** Whether a run must stop here, leaving room for its last step. Ask before each step: it also reports progress. */
export function isFull(steps: readonly Step[], control: Control): boolean {
  control.check();
  control.progress(steps.length, MAX_STEPS);
  return steps.length >= MAX_STEPS - 1;
}

/** The last step of a run that is too long to show. */
export function cutShort(): Step {
  return { text: t('The run goes on, but no more of it is shown; a shorter sentence takes fewer steps.') };
}

/** Remarks on each step that does again what an earlier one did. */
export class Repetitions {
  private readonly firstSteps = new Map<string, number>();

  /** `work` is equal for steps that do the same, and `at` is this step's index. */
  remarkOn(text: string, work: string | undefined, at: number): Step & { readonly repeats?: number } {
    const repeats = work === undefined ? at : getOrAdd(this.firstSteps, work, () => at);
    if (repeats === at) return { text };
    return { text: t('{0} (Step {1} did this already.)', text, repeats + 1), mark: 'accent', repeats };
  }
}
