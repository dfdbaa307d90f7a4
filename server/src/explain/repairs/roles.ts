/** What a linguist would call each symbol, as far as its name, its words and its rules tell. */
import { foldName } from '../../analysis/near-names';
import { Counts } from '../../base/counts';
import { getOrAdd, memoize } from '../../base/memoize';
import type { Grammar } from '../../grammar/grammar';
import { isLexical, isWordList } from '../../grammar/parts-of-speech';
import { rulesFor } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';

export type PhraseRole = 'S' | 'CP' | 'NP' | 'Nom' | 'VP' | 'PP' | 'AP' | 'AdvP' | 'QP';
type WordRole =
  'Conj' | 'Comp' | 'Pron' | 'Det' | 'Num' | 'CL' | 'Aux' | 'Adv' | 'Adj' | 'P' | 'Part' | 'N' | 'V';
export type Role = PhraseRole | WordRole;

/** Customary names, in lower case and without punctuation. The first that fits counts. */
const PHRASE_NAMES: readonly [PhraseRole, RegExp][] = [
  ['CP', /^(cp|sbar|rc|(rel|sub|comp)\w*(cl|clause|p|phrase|satz)|nebensatz|.*从句)$/],
  ['S', /^(s|ip|tp|root|sent|sentence|clause|satz|oracion|句子?|小句)$/],
  [
    'NP',
    /^([nd]p(nom|a[ck][ck]|dat|gen|sg|pl|subj|obj)?|sn|(sub|ob)j(e[ck]t)?|[主宾]语|(noun|nominal)(phrase|group)|名词(短语|词组))$/,
  ],
  ['Nom', /^(nominal|nbar)$/],
  ['VP', /^(vp(sg|pl|inf|fin)?|sv|谓语|[vit]bar|verb(al)?(phrase|group)|动词(短语|词组))$/],
  ['PP', /^(pp|sp|pra?ep\w*(p|phrase)|介词(短语|词组))$/],
  ['AdvP', /^(adv\w*(p|phrase)|副词(短语|词组))$/],
  ['AP', /^(ap|sadj|adj\w*(p|phrase)|形容词(短语|词组))$/],
  ['QP', /^(qp|nump|clp|数量(短语|词组))$/],
];

/** A name stands for a pronoun here, since both make a noun phrase alone. */
const WORD_NAMES: readonly [WordRole, RegExp][] = [
  ['Conj', /^(c?conj|cnj|cc$|coord|konj?$|konjunk|连词)/],
  ['Comp', /^(c$|comp(l|$)|rel|sconj|sub(ord|conj))/],
  ['Pron', /^(pro(n|p|$)|prp$|pn$|nnp|nprop|nr$|name|eigenname|代词|专有名词|人名)/],
  ['Det', /^(d$|dt$|det|art|poss|限定词|冠词|指示词)/],
  ['Num', /^(num|cd$|card|数词)/],
  ['CL', /^(cl$|clf|classifier|m$|measure|量词)/],
  ['Aux', /^(aux|md$|modal|t$|infl|hilfsverb|助动词|能愿动词)/],
  ['Adv', /^(adv|rb|ad$|deg(ree)?$|neg|副词)/],
  ['Adj', /^(adj|jj|a$|形容词)/],
  ['P', /^(p$|pra?ep|in$|adp$|介词)/],
  ['Part', /^(de[cg]?$|asp?$|aspect|particle|prt$|助词)/],
  ['V', /^(v.?$|v(b|erb|tr|in|di|sg|pl)|[itd]v$|[ck]op)|verb$|动词$/],
  ['N', /^(n$|nn|n(sg|pl)$|nom$|nomen|subst)|noun|名词$/],
];

/** Function words that seldom belong to another class. */
const WORDS: readonly [WordRole, string][] = [
  ['Conj', 'and or but nor und oder aber et ou mais 和 与 或 或者 但是 而且 并且'],
  ['Comp', 'whether because although dass weil ob'],
  ['Pron', 'i you he she it we they me him us them ich du er wir 我 你 他 她 它 我们 你们 他们'],
  ['Det', 'the an every each my your our their these those der die das den dem ein eine einen 这 那'],
  ['P', 'in on at of with from to by near under through into mit auf von 在 从'],
  ['Aux', 'would should could must might shall'],
  ['Adv', 'very often always never not 很 不 也 都 常常 已经'],
  ['Part', '的 了 着 吗'],
];
const ROLE_OF_WORD = new Map(WORDS.flatMap(([role, words]) => words.split(' ').map((word) => [word, role])));

export function roleOfWord(word: string): Role | undefined {
  return ROLE_OF_WORD.get(word.toLowerCase()) ?? (/^[a-z]{3,}[^aeiloup]ly$/.test(word) ? 'Adv' : undefined);
}

/** Function words that belong to several classes. */
const OF_SEVERAL_CLASSES = new Set(
  'a as if then else that this what which who when where while than there her his its for'.split(' '),
);

export function isFunctionWord(word: string): boolean {
  return ROLE_OF_WORD.has(word.toLowerCase()) || OF_SEVERAL_CLASSES.has(word.toLowerCase());
}

/** Whether a class seldom gains a word. */
export function isClosedClass(role: Role | undefined): boolean {
  return ['Conj', 'Comp', 'Det', 'Aux', 'P', 'Part'].includes(role ?? '');
}

/** How far down the rules are followed to tell a phrase whose name says nothing. */
const DEPTH = 3;

/** Gives undefined for a symbol of which nothing tells. */
export const rolesOf = memoize((grammar: Grammar): ((symbol: SymbolId) => Role | undefined) => {
  const known = new Map<number, { role?: Role }>();
  const roleAt = (symbol: SymbolId, depth: number): Role | undefined =>
    getOrAdd(known, symbol * (DEPTH + 1) + depth, () => ({
      role:
        namedRole(grammar, symbol) ??
        (depth > 0 ? builtRole(grammar, symbol, (child) => roleAt(child, depth - 1)) : undefined),
    })).role;
  return (symbol) => roleAt(symbol, DEPTH);
});

function namedRole(grammar: Grammar, symbol: SymbolId): Role | undefined {
  const { symbols } = grammar;
  const written = symbols.name(symbol);
  const name = foldName(written)
    .replace(/['’′]$/, 'bar')
    .replace(/[^\p{L}]/gu, '');
  // As in NP_3sg.
  const [stem] = written.toLowerCase().split(/[-_]/);
  const among = (names: readonly [Role, RegExp][]): Role | undefined =>
    (names.find(([, pattern]) => pattern.test(name)) ?? names.find(([, pattern]) => pattern.test(stem)))?.[0];
  // Without quotes, a phrase that has no rule yet reads as a word.
  if (symbols.isTerminal(symbol))
    return roleOfWord(written) ?? (name.length > 1 ? among(PHRASE_NAMES) : undefined);
  const rules = rulesFor(grammar, symbol);
  const words = rules.filter(({ rhs }) => isLexical(symbols, rhs)).map(({ rhs }) => symbols.name(rhs[0]));
  if (words.length === 0 && rules.length > 0) {
    // As in V → Vt | Vi.
    const gathersClasses = rules.every(({ rhs }) => rhs.length === 1 && isWordList(grammar, rhs[0]));
    return among(PHRASE_NAMES) ?? (stem === 'nom' ? 'Nom' : gathersClasses ? among(WORD_NAMES) : undefined);
  }
  const [byName, byWords] = [among(PHRASE_NAMES) ?? among(WORD_NAMES), commonest(words.map(roleOfWord))];
  // One letter says little: P is a preposition in one textbook and a pronoun in another.
  return name.length === 1 && words.length === rules.length ? (byWords ?? byName) : (byName ?? byWords);
}

function builtRole(
  grammar: Grammar,
  symbol: SymbolId,
  roleOf: (child: SymbolId) => Role | undefined,
): Role | undefined {
  const roles = rulesFor(grammar, symbol).map(({ rhs }): Role | undefined => {
    if (isLexical(grammar.symbols, rhs) || rhs.includes(symbol)) return undefined;
    const children = rhs.map(roleOf);
    // The helper for `Adj+` stands where an adjective does.
    if (grammar.symbols.isHelper(symbol)) return rhs.length === 1 ? children[0] : undefined;
    const has = (...wanted: Role[]): boolean => wanted.some((role) => children.includes(role));
    if (children[0] === 'Comp') return 'CP';
    if (has('V', 'VP')) return children[0] === 'NP' || symbol === grammar.start ? 'S' : 'VP';
    if (children[0] === 'P') return 'PP';
    return has('N', 'Nom') || (rhs.length === 1 && has('Pron', 'NP')) ? 'NP' : undefined;
  });
  return commonest(roles);
}

function commonest(roles: readonly (Role | undefined)[]): Role | undefined {
  const votes = new Counts<Role>();
  for (const role of roles) if (role) votes.add(role);
  return [...votes].sort((a, b) => b[1] - a[1]).at(0)?.[0];
}
