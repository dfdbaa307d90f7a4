import { categoryKind } from '../category-names';
import { foldName } from '../near-names';

const withoutJoints = (name: string): string => foldName(name).replace(/[-_ ]/g, '');
/** Without what tells `E'` from `E`, `NP2` from `NP1`, or `args` from `arg`. */
const stemOf = (name: string): string => name.replace(/s?[\d'’′]*$/, '');

/**
 * Whether a name with no rule may be a slip for a near one, rather than a symbol that is still to be written.
 * `isOrphan` says that nothing uses the near one, which is then waiting for a use.
 */
export function mayBeSlip(written: string, meant: string, isOrphan: boolean): boolean {
  const [short, long] = [written, meant].map(withoutJoints).sort((a, b) => a.length - b.length);
  if (short === long) return true;
  const [kind, meantKind] = [categoryKind(written), categoryKind(meant)];
  // PP is no slip for NP, nor Adj for Adv, whereas Prep and Preposition are one thing.
  if (kind && meantKind) {
    if (kind !== meantKind || short.length === long.length) return false;
    if (long.startsWith(short) && short.length >= 3 && isShortening(written, meant)) return true;
    return isOrphan && short[0] === long[0] && (kind === 'part of speech' || !long.startsWith(short));
  }
  if (short.length < long.length && stemOf(short) === stemOf(long)) return isOrphan && long === `${short}s`;
  if (stemOf(short) === stemOf(long)) return false;
  if (isOrphan) return long.length > 2 || (meantKind !== undefined && written.length > 1);
  // Short names are near each other by chance, and StmtList is a name of its own beside Stmt.
  if (kind || written.length <= 2 || (long.length <= 3 && !meantKind)) return false;
  return !long.startsWith(short) || long.length - short.length === 1 || isShortening(written, meant);
}

/** The longer name goes on with the same word, and not with a new part as in `ExprList`, `Exprs` or `NP_sg`. */
function isShortening(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return /^(?!s$)\p{Ll}+$/u.test(long.slice(short.length));
}
