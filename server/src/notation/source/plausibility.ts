/**
 * How surprising some words are as the content of a code page, in bits: about -log2 of their probability. All the
 * readings of the same bytes are on one scale, so the cheapest is the likeliest.
 */
import { rowsOf } from './code-pages';
import { HAN, HANGUL, KANJI, SIMPLIFIED, TRADITIONAL } from './frequent-characters';

/** The cost of each character of a text beyond ASCII, apart from how it fits its neighbours. */
type Model = (text: string) => number;

const BITS = {
  ascii: 4.5,
  usualLetter: 6,
  letter: 11,
  borrowedLetter: 14,
  odd: 19,
  impossible: 40,
  misfit: 8,
};
const LATIN_LETTERS = 'àáâãäåçèéêëíîïñóôöøúüßšžÁÅÄÉÖØÜŠŽ';
const BEYOND_ASCII = /[^\0-\x7f]/gu;
const IMPOSSIBLE = /[\ufffd\x80-\x9f\p{Co}]/gu;

/** Signs that a grammar may have in any language. */
const SIGNS: Tier[] = [
  ['→', 4],
  ['ε｜‘’“”，。、\u3000', 8],
  ['λ∧Λ∅φΦ⇒∣：；？！（）＃－＞＜＝「」…—–„«»\xa0¿¡', 11],
  ['αβγδ×÷¬·°§€£©±∨∈≤≥≠↑←《》【】・', 14],
];

/** What betrays a wrong reading: scripts, capitals or signs in the midst of a word. */
const MISFITS = [
  /[a-z](?=[\p{sc=Han}\p{sc=Hangul}\p{sc=Katakana}])|[\p{sc=Han}\p{sc=Hangul}\p{sc=Katakana}](?=[a-z])/gu,
  /[A-Za-z](?=\p{sc=Cyrillic})|\p{sc=Cyrillic}(?=[A-Za-z])|[a-z](?=\p{sc=Greek})|\p{sc=Greek}(?=[a-z])/gu,
  /\p{Ll}(?=[^\P{Lu}A-Z])|[^\P{Ll}a-z](?=\p{Lu})/gu,
  /[^\P{Lu}A-Z](?<=\p{Lu}.)(?=\p{Ll})|[^\P{Lu}A-Z](?=\p{Lu}\p{Ll})/gu,
  /(?<=\p{L})[¡-©«-´¶-¹»-¿×÷‚„†‡‰‹›•™](?=\p{L})/gu,
  /(?<![A-Za-zÀ-ž])[À-ž]{2,}(?![A-Za-zÀ-ž])|(?<=[À-ž]{3})[À-ž]/gu,
];

type Tier = readonly [characters: string, bits: number];

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** A character costs what the first tier that has it says. The tiers are made when first needed. */
function tiered(tiers: () => readonly Tier[]): Model {
  let costs: Map<string, number> | undefined;
  return (text) => {
    if (!costs) {
      costs = new Map();
      for (const [characters, bits] of [...tiers()].reverse())
        for (const character of characters) costs.set(character, bits);
      for (const [signs, bits] of SIGNS)
        for (const sign of signs) costs.set(sign, Math.min(bits, costs.get(sign) ?? bits));
    }
    let total = 0;
    for (const character of text.match(BEYOND_ASCII) ?? []) total += costs.get(character) ?? BITS.odd;
    return total;
  };
}

/** An alphabet of its own, with the commonest letters first. */
function alphabet(letters: string, vowels: string, impossible: RegExp): Model {
  const model = tiered(() =>
    [...letters].flatMap((letter, rank): Tier[] => [
      [letter, 3.3 + rank / 7],
      [letter.toUpperCase(), 5.3 + rank / 7],
    ]),
  );
  const unspeakable = new RegExp(`[${vowels}]{3}|(?:(?![${vowels}])[${letters}]){4}`, 'giu');
  return (text) =>
    model(text) + (BITS.misfit / 2) * count(text, unspeakable) + BITS.misfit * count(text, impossible);
}

/** A language of the Latin alphabet: its accented letters, and where they usually stand. V is a vowel and C a consonant. */
function latin(letters: string, usual: string, rarity = 0): Model {
  const vowels = 'aeiouyàáâãäåăąèéêëěęìíîïıòóôõöőùúûüůűý';
  const classes = usual.replaceAll('V', `[${vowels}]`).replaceAll('C', `[^\\P{L}${vowels}]`);
  const pattern = new RegExp(classes.replaceAll('$', '(?!\\p{L})'), 'gu');
  const model = tiered(() => [
    [letters + letters.toUpperCase().replace(/[A-Z]/g, ''), BITS.letter],
    [LATIN_LETTERS, BITS.borrowedLetter],
  ]);
  return (text) =>
    rarity + model(text) - (BITS.letter - BITS.usualLetter) * count(text.toLowerCase(), pattern);
}

const either =
  (...models: Model[]): Model =>
  (text) =>
    Math.min(...models.map((model) => model(text)));

const kana = (first: number, last: number): string =>
  String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, at) => first + at));

const JAPANESE = tiered(() => [
  ['ぁぃぅぇぉゎゐゑヮヰヱヵヂヅ', 14],
  [kana(0x3041, 0x3093), 7],
  [`${kana(0x30a1, 0x30f6)}ー々`, 8],
  [KANJI + HAN + TRADITIONAL, 11],
  [rowsOf('euc-jp', 0xb0, 0xcf), 13.5],
  [kana(0xff66, 0xff9f), 11],
]);

/** Each with the bits by which it is less usual than GBK and Windows-1252. */
const CODE_PAGES: Record<string, readonly [rarity: number, model: Model]> = {
  gbk: [
    0,
    either(
      tiered(() => [
        [HAN + SIMPLIFIED, 10],
        [rowsOf('gbk', 0xb0, 0xd7), 13.5],
        [rowsOf('gbk', 0xa3, 0xa3), 12],
        [rowsOf('gbk', 0xd8, 0xf7), 18],
      ]),
      tiered(() => [
        [HAN + TRADITIONAL, 11],
        [rowsOf('big5', 0xa4, 0xc5, 0x40), 15],
      ]),
    ),
  ],
  'windows-1252': [
    0,
    either(
      latin(
        'àâçèéêëîïôùûüœ',
        'é|à$|(?<!V)[èê](?=C)|(?<=[aiou])[èê](?=C)|ç(?=[aou])|[âôîû](?=C)|(?<=o)ù|œ(?=u)|(?<=[au])ï',
      ),
      latin('äöüß', '[äöü]|(?<=V)ß'),
      latin('áéíñóúü', '[áéíóú]|(?<=V)ñ(?=V)'),
      latin('àáâãçéêíóôõúªº', '[áéíóú]|ã(?=[oe]|s?$)|õ(?=es|e$)|ç(?=V)|[âô](?=C)|ê(?=[nms])|(?<=[cvl])ê$', 1),
      latin('àèéìòù', '[àèéòù]$|ì$', 1),
      latin('àçèéíïòóúü', '[àéíóú]|(?<!V)[èò](?=C)|ç', 3),
      latin('åäöé', '[äö]|å(?!V)', 1),
      latin('åæøé', 'å(?!V)|(?<!V)[æø](?!V)|ø(?=[jy])', 1),
      latin('éèëïöü', '(?<=V)[ëï]|é', 2),
      latin('áæðéíóöúýþ', '[áéíóöúð]|(?<!\\p{L})þ|(?<!V)æ', 4),
      latin('äõöüšž', '[äõöüš]', 4),
    ),
  ],
  'euc-kr': [
    5,
    tiered(() => [
      [HANGUL, 9],
      [rowsOf('euc-kr', 0xb0, 0xc8), 15],
      ['ㄴㄹㅁㅂㅆ', 13],
      [rowsOf('euc-kr', 0xa3, 0xa3), 12],
    ]),
  ],
  shift_jis: [2, JAPANESE],
  big5: [
    3,
    tiered(() => [
      [HAN + TRADITIONAL, 10],
      [rowsOf('big5', 0xa4, 0xc5, 0x40), 14],
    ]),
  ],
  'windows-1250': [
    3,
    either(
      latin('ąćęłńóśźż', '[ąłóśźż]|(?<!V)ę|(?<=i)ę|(?<=V|[śź])ć|(?<=V)ń(?!V)'),
      latin('áčďéěíňóřšťúůýž', '[áéíšúýžť]|(?<=[bdfmnptv])ě|(?<=V)[čřň]|[čř](?=V)|(?<!\\p{L})č|(?<=C)ů|ď$'),
      latin('áäčďéíĺľňóôŕšťúýž', '[áéíľóšťúýž]|(?<=V)[čňď]|[čňď](?=V)|(?<=C)ô', 1),
      latin('áéíóöőúüű', '[áéíóöúüőű]', 1),
      latin('čćđšž', '[šž]|(?<=V)[čć]|[čćđ](?=V)|(?<!\\p{L})č', 1),
      latin('ăâîşţ', '[şţ]|ă(?![oe])|[âî](?=C)', 1),
    ),
  ],
  'windows-1251': [
    3,
    alphabet(
      'оеаинтсрвлкмдпуіяыьгзбчйхжшюцщэфїєёъјњљћђџґў',
      'аеёиоуыэюяіїє',
      /(?<!\p{L})[ыьъ]|[аеиоуыэюя][ыьъ]/giu,
    ),
  ],
  'windows-1254': [4, latin('çğıöşüâîİ', '[çöşü]|(?<=V)ğ|(?<!V)ı(?!V)')],
  'windows-1253': [5, alphabet('αοιετσνηυρπκμλςάέίόήωδγχύθφβώξζψϊ', 'αεηιουωάέήίόύώ', /ς\p{L}|σ(?!\p{L})/gu)],
  'euc-jp': [9, JAPANESE],
  'koi8-r': [
    10,
    alphabet('оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъ', 'аеёиоуыэюя', /(?<!\p{L})[ыьъ]|[аеиоуыэюя][ыьъ]/giu),
  ],
};

export const GUESSED_CODE_PAGES = Object.keys(CODE_PAGES);

export function surprise(text: string, encoding: string): number {
  const [rarity, model] = CODE_PAGES[encoding];
  const misfits = MISFITS.reduce((sum, pattern) => sum + count(text, pattern), 0);
  // A two-byte character may swallow an ASCII byte, which the other readings must then pay for too.
  const ascii = count(text, /[\0-\x7f]/g);
  return (
    rarity +
    model(text) +
    BITS.ascii * ascii +
    BITS.misfit * misfits +
    BITS.impossible * count(text, IMPOSSIBLE)
  );
}
