import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { formatProbability, formatShare } from '../../../../server/src/drawing/numbers';
import type { ParseSummary } from '../view';
import type { ShownTree } from './chosen-tree';
import './probability.css';

/** The tree's probability and its share of the sentence's. Nothing for a grammar without weights. */
export function Probability({ tree, parse }: { tree: ShownTree; parse: ParseSummary }): JSX.Element | null {
  const { logProb, share } = tree;
  if (logProb === undefined) return null;
  const own = formatProbability(logProb);
  const explanation =
    share === undefined || parse.logProb === undefined
      ? t('This tree has the probability {0}.', own)
      : tree.merged
        ? t(
            "This tree's best derivation has the probability {0}, which is {1} of the sentence's {2}.",
            own,
            formatShare(share),
            formatProbability(parse.logProb),
          )
        : t(
            "This tree has the probability {0}, which is {1} of the sentence's {2}.",
            own,
            formatShare(share),
            formatProbability(parse.logProb),
          );
  return (
    <span class="bar figures probability" role="img" aria-label={explanation} title={explanation}>
      <span>
        <i class="muted">p</i> {own}
      </span>
      {share !== undefined && parse.count !== '1' && (
        <>
          <span class="share" style={{ '--share': `${100 * share}%` }} />
          <span>{formatShare(share)}</span>
        </>
      )}
    </span>
  );
}
