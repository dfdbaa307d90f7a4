import type { TreeNode } from '../../grammar/tree';
import { PUNCTUATION } from '../tokens/cut';

/** A grammar does not mark its heads, so they are told by the customary names: the first pattern that fits. */
const FAMILIES: readonly [family: string, names: RegExp][] = [
  ['noun', /^(N(?!EG|UM)|PRP|PRO|PN$)/i],
  ['verb', /^(V|AUX|MD$|MODAL)/i],
  ['preposition', /^(PP?$|PREP|IN$|TO$|ADP$)/i],
  ['adjective', /^(ADJ|JJ|AP?$|形容词)/i],
  ['adverb', /^(ADV|RB|AD$|副词)/i],
];

/** Equal for a phrase and the categories that can head it. Other names go by their first letter, as 名词短语 and 名词. */
export function familyOf(label: string): string {
  const known = FAMILIES.find(([, names]) => names.test(label));
  // An SBAR is not headed by its S.
  return known?.[0] ?? (/^S/i.test(label) ? label : String.fromCodePoint(label.codePointAt(0) ?? 0));
}

export function isModifier(label: string): boolean {
  return ['adjective', 'adverb'].includes(familyOf(label));
}

/** For each node, the position of its head word; -1 if it has no words. */
export function headWords(nodes: readonly TreeNode[]): number[] {
  const heads = nodes.map(() => -1);
  const children = nodes.map((): number[] => []);
  const isLexical = (node: number): boolean => {
    const word = nodes[node].isWord ? node : children[node].length === 1 ? children[node][0] : node;
    return nodes[word].isWord && !PUNCTUATION.test(nodes[word].label);
  };
  for (let node = nodes.length - 1; node >= 0; node--) {
    const { isWord, start, end, parent } = nodes[node];
    if (start === end) continue;
    heads[node] = isWord ? start : heads[headChild(nodes, node, children[node].reverse(), isLexical)];
    children[parent]?.push(node);
  }
  return heads;
}

/**
 * The first of several with the node's own label (NP → NP and NP); else the last of its family (NP → Det Noun PP,
 * VP → Aux VP); else the last of the first run of single words (PP → 'with' NP); else the last child.
 */
function headChild(
  nodes: readonly TreeNode[],
  node: number,
  children: readonly number[],
  isLexical: (node: number) => boolean,
): number {
  const { label } = nodes[node];
  const family = familyOf(label);
  const kin = children.filter((child) => !nodes[child].isWord && familyOf(nodes[child].label) === family);
  const conjuncts = kin.filter((child) => nodes[child].label === label);
  if (conjuncts.length > 1) return conjuncts[0];
  if (kin.length > 0) return kin[kin.length - 1];
  const inRun = (child?: number): boolean =>
    child !== undefined && isLexical(child) && !isPhrase(nodes[child].label);
  return (
    children.find((child, at) => inRun(child) && !inRun(children[at + 1])) ?? children[children.length - 1]
  );
}

/** A phrase that no other's chunk takes in, whether or not its own chunks are wanted. */
export function isPhrase(label: string): boolean {
  return /^(NP|VP|PP|S|SBAR|(NOUN|VERB|PREP\w*)[-_ ]?PHRASE|[名动介]词(短语|词组))$/i.test(label);
}
