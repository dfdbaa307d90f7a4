/** What the names in textbooks tell of a symbol. */

/** A phrase is never a word or a tag. A part of speech is a nonterminal in some grammars and a tag in others. */
export type CategoryKind = 'phrase' | 'part of speech';

const oneOf = (names: string, flags = ''): RegExp =>
  new RegExp(`^(?:${names.trim().replace(/\s+/g, '|')})$`, flags);

const SHORT_PHRASE = oneOf('(?:[NVPADCITQ]|ad[jv]|aux|det|rel|wh[NP])P [SNVA]bar nom', 'i');
const PHRASE = oneOf(
  'phrase clause sentence nominal subj(?:ect)? pred(?:icate)? obj(?:ect)? complement modifier adjunct',
  'i',
);
/** Of programming languages. In small letters or capitals, a textbook may well leave them as tokens. */
const CONSTRUCT = oneOf(
  'Exp Expr Expression Term Factor Stmt Statement Block Decl Declaration Cond Condition Assignment List Tail',
);
const PART_OF_SPEECH = oneOf(
  `noun verb det(?:erminer)? art(?:icle)? adj(?:ective)? adv(?:erb)? prep(?:osition)? pro(?:n|noun)?
   conj(?:unction)? aux(?:iliary)? modal comp(?:lementi[sz]er)? propernoun particle`,
  'i',
);
const SHORT_PART_OF_SPEECH = oneOf('[NVPD] V[tid] Vtr PN [TI]V Rel Wh Poss Cop Neg Name');
/** Those of the Penn and the Chinese Treebank. */
const TREEBANK_TAG = oneOf(
  'CC CD DT IN JJ[RS]? MD NNP?S? POS PRP\\$? RB[RS]? RP TO VB[DGNPZ]? WDT WP WRB NR NT VV VA VC AD DE[CG] LC',
);
const WIDE_PHRASE =
  /.(?:短[语語]|[词詞][组組]|詞句|사구|从句|從句|子句)$|^(?:句子|[主谓謂宾賓定状狀补補述][语語]|目的語)$/;
const WIDE_PART_OF_SPEECH =
  /^.{0,3}(?:[名动動代介副助量数數连連冠]|形容|限定|方位)[词詞]$|^(?:명사|동사|형용사|부사|조사|관형사)$/;

/** The checks ask about the same names at every keystroke. */
const knownKinds = new Map<string, CategoryKind | undefined>();
const MOST_REMEMBERED = 100_000;

/** Also of names made of such parts, as `RelClause`, `NP_sg` and `V2` are. */
export function categoryKind(name: string): CategoryKind | undefined {
  if (knownKinds.size > MOST_REMEMBERED) knownKinds.clear();
  if (!knownKinds.has(name)) knownKinds.set(name, kindFromParts(name));
  return knownKinds.get(name);
}

function kindFromParts(name: string): CategoryKind | undefined {
  if (WIDE_PHRASE.test(name) || /^[NVAPCIT]['’′]$/.test(name)) return 'phrase';
  if (WIDE_PART_OF_SPEECH.test(name) || TREEBANK_TAG.test(name)) return 'part of speech';
  const parts = [name, ...name.split(/[-_\d]+|'+$|(?<=[a-z])(?=[A-Z])/)];
  if (parts.some((part) => SHORT_PHRASE.test(part) || PHRASE.test(part) || CONSTRUCT.test(part)))
    return 'phrase';
  const isPartOfSpeech = (part: string): boolean =>
    PART_OF_SPEECH.test(part) || SHORT_PART_OF_SPEECH.test(part);
  return parts.some(isPartOfSpeech) ? 'part of speech' : undefined;
}

export function isTreebankTag(name: string): boolean {
  return TREEBANK_TAG.test(name);
}
