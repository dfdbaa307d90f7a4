import { distance } from 'fastest-levenshtein';
import { getOrAdd } from '../base/memoize';

const LONGEST_NAME = 100;

/** Without letter case, accents and the difference between full and half width. */
export function foldName(name: string): string {
  if (/^[ -~]*$/.test(name)) return name.toLowerCase();
  return name
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

/** The letters to add, drop or change to turn one name into the other. One swap of neighbours counts as 1. */
export function slipsBetween(a: string, b: string): number {
  // Long names often differ in a short stretch only, and that is much quicker to compare.
  const shorter = Math.min(a.length, b.length);
  let [lead, trail] = [0, 0];
  while (lead < shorter && a.charCodeAt(lead) === b.charCodeAt(lead)) lead++;
  while (lead + trail < shorter && a.charCodeAt(a.length - 1 - trail) === b.charCodeAt(b.length - 1 - trail))
    trail++;
  const [restA, restB] = [a.slice(lead, a.length - trail), b.slice(lead, b.length - trail)];
  return restA.length === 2 && restB === restA[1] + restA[0] ? 1 : distance(restA, restB);
}

/** A bit for each letter that occurs an odd number of times. A slip changes at most two of them. */
function parityOf(name: string): number {
  let bits = 0;
  for (let at = 0; at < name.length; at++) bits ^= 1 << name.charCodeAt(at);
  return bits;
}

function mayBeTwoSlips(parityA: number, parityB: number): boolean {
  let changed = parityA ^ parityB;
  for (let bit = 0; bit < 4; bit++) changed &= changed - 1;
  return changed === 0;
}

/** How far apart two folded names are, or Infinity if one is no likely misspelling or shortening of the other. */
function remoteness(a: string, b: string, mayBeSlips: boolean): number {
  const short = a.length <= b.length ? a : b;
  const long = a.length <= b.length ? b : a;
  const allowed = long.length < 2 ? 0 : long.length < 6 ? 1 : 2;
  const slips = mayBeSlips && long.length - short.length <= allowed ? slipsBetween(a, b) : Infinity;
  if (slips <= allowed) return slips + (a[0] === b[0] ? 0 : 0.25);
  return short.length >= 3 && long.startsWith(short) ? 3 - short.length / long.length : Infinity;
}

/** The candidates that may be meant by a name, the nearest first: `Pron` finds `pron`, `Prom` and `Pronoun`. */
export function nearNames(name: string, candidates: Iterable<string>, most = 3): string[] {
  return nearNameFinder(candidates)(name).slice(0, most);
}

/** For many names among the same candidates. */
export function nearNameFinder(candidates: Iterable<string>): (name: string) => string[] {
  const known = new Candidates();
  for (const candidate of candidates) known.add(candidate);
  return (name) => known.nearTo(name).map(({ candidate }) => candidate);
}

interface NearName {
  readonly candidate: string;
  readonly remoteness: number;
}

/** A growing list of names. A name that is looked up again is compared only with those added since. */
export class Candidates {
  private readonly names: string[] = [];
  private readonly folded: string[] = [];
  private readonly parities: number[] = [];
  private readonly searches = new Map<string, { compared: number; near: NearName[] }>();

  get size(): number {
    return this.names.length;
  }

  add(candidate: string): void {
    const folded = foldName(candidate);
    this.names.push(candidate);
    this.folded.push(folded);
    this.parities.push(parityOf(folded));
  }

  /** The nearest first. */
  nearTo(name: string): readonly NearName[] {
    if (name.length > LONGEST_NAME) return [];
    const search = getOrAdd(this.searches, name, () => ({ compared: 0, near: [] }));
    const folded = foldName(name);
    const parity = parityOf(folded);
    for (let at = search.compared; at < this.size; at++) {
      const far = remoteness(folded, this.folded[at], mayBeTwoSlips(parity, this.parities[at]));
      const candidate = this.names[at];
      if (far < Infinity && candidate !== name && candidate !== '')
        search.near.push({ candidate, remoteness: far });
    }
    search.compared = this.size;
    return search.near.sort((a, b) => a.remoteness - b.remoteness);
  }
}
