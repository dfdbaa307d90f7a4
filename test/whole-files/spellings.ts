/** Small grammars as people type them, each with its rules and a sentence, worked out by hand. */

/** Written as `rulesOf` writes them. The first left side is the start. */
const WEIGHTED = [
  'S > NP VP 1',
  'NP > "otters" 0.5',
  'NP > "clams" 0.25',
  'NP > "stones" 0.05',
  'NP > NP PP 0.2',
  'VP > "crack" NP 0.6',
  'VP > VP PP 0.4',
  'PP > "on" NP 1',
];
const PLAIN = WEIGHTED.map((rule) => rule.replace(/ [\d.]+$/, ''));

// The PP joins the verb with 0.4, or the noun with 0.2; the rest of each tree is 0.5 × 0.6 × 0.25 × 0.05.
const OTTERS = { sentence: 'otters crack clams on stones', count: 2 };
const plain = (name, text, more) => ({ name, text, ...OTTERS, rules: PLAIN, ...more });
const weighted = (name, text, more) => plain(name, text, { rules: WEIGHTED, best: 0.0015, ...more });
const other = (name, text, rules, sentence, more) =>
  plain(name, text, { rules: rules.split(' ; '), sentence, count: 1, ...more });

/** The weighted grammar, a rule a line. */
const eachRule = (write) =>
  WEIGHTED.map((rule) =>
    write(
      ...rule
        .replaceAll('"', '')
        .match(/(\S+) > (.*) (\S+)/)
        .slice(1),
    ),
  ).join('\n');

const TEXTBOOK = 'S → NP VP\nNP → otters | clams | stones | NP PP\nVP → crack NP | VP PP\nPP → on NP\n';
const quoted = (open, close) => TEXTBOOK.replace(/[a-z]+/g, `${open}$&${close}`);
const WINDOWS = `# Saved by Notepad\n${TEXTBOOK}`.replaceAll('→', '->').replaceAll('\n', '\r\n');
const FRENCH = 'P -> GN GV\nGN -> "Hélène" | "le" "garçon"\nGV -> "rêve" | "préfère" GN\n';
const CHINESE =
  '句 -> 主语 谓语\n主语 -> 水獭 | 孩子们\n谓语 -> 动作 东西\n动作 -> 吃 | 打开\n东西 -> 贝壳 | 小鱼\n';

/** Node has a decoder for GBK but no encoder, so the pairs of bytes are searched. */
function inGbk(text) {
  const decoder = new TextDecoder('gbk');
  const pairs = new Map();
  for (let lead = 0xb0; lead <= 0xf7; lead++)
    for (let trail = 0xa1; trail <= 0xfe; trail++)
      pairs.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
  return Buffer.from([...text].flatMap((character) => pairs.get(character) ?? character.charCodeAt(0)));
}

/** `bytes` is given where the file is not UTF-8. */
export const SPELLINGS = [
  plain('textbook.cfg', TEXTBOOK),
  plain('tight.cfg', quoted("'", "'").replaceAll(' → ', '->').replaceAll(' | ', '|')),
  plain('curly.cfg', quoted('“', '”')),
  plain(
    'start.cfg',
    '%start S\nPP --> on NP\nVP --> crack NP | VP PP\nS --> NP VP\nNP --> otters | clams | stones | NP PP',
  ),
  plain(
    'handout.cfg',
    'Phrase rules:\n1. S => NP VP\n2. VP => crack NP\n      | VP PP   // attaches high\n3. PP => on NP\n\nNouns:\n4. NP => otters | clams |\n         stones | NP PP\n',
  ),
  plain(
    'angles.cfg',
    quoted('"', '"')
      .replace(/[A-Z]+/g, '<$&>')
      .replaceAll('→', '::='),
  ),
  plain('utf-16.cfg', WINDOWS, { bytes: Buffer.from(`\ufeff${WINDOWS}`, 'utf16le') }),
  weighted(
    'nltk.pcfg',
    "S -> NP VP [1.0]\nNP -> 'otters' [0.5] | 'clams' [0.25] | 'stones' [0.05] | NP PP [0.2]\nVP -> 'crack' NP [0.6] | VP PP [0.4]\nPP -> 'on' NP [1.0]\n",
  ),
  weighted(
    'first.pcfg',
    eachRule((lhs, rhs, weight) => `${Number(weight).toFixed(2)} ${lhs} -> ${rhs}`),
  ),
  weighted(
    'last.pcfg',
    eachRule((lhs, rhs, weight) => `${lhs} -> ${rhs}  ${weight}`),
  ),
  weighted(
    'semicolon.pcfg',
    eachRule((lhs, rhs, weight) => `${lhs} -> ${rhs} ; ${weight}`),
  ),
  weighted(
    'round.pcfg',
    eachRule((lhs, rhs, weight) => `${lhs} -> ${rhs} (${weight})`),
  ),
  weighted(
    'comma.pcfg',
    eachRule((lhs, rhs, weight) => `${lhs} -> ${rhs} [${weight.replace('.', ',')}]`),
  ),
  weighted(
    'numbers.pcfg',
    'S -> NP VP [1]\nNP -> otters [1/2] | clams [25%] | stones [5e-2] | NP PP [.2]\nVP -> crack NP [3/5] | VP PP [0.40]\nPP -> on NP [100%]\n',
  ),
  weighted(
    'columns.gr',
    `${eachRule((lhs, rhs, weight) => `${Math.round(weight * 20)}\t${lhs}\t${rhs}`)}\n3\tROOT\tS\n`,
    {
      rules: ['ROOT > S 1', ...WEIGHTED],
    },
  ),
  other(
    'letters.cfg',
    'S -> aSb | T\nT -> [T] | c\n',
    'S > "a" S "b" ; S > T ; T > "[" T "]" ; T > "c"',
    'aa[c]bb',
  ),
  other(
    'empty.cfg',
    'S -> Q Size Hue otters\nQ -> some | λ\nSize -> small | epsilon\nHue -> brown | ε\n',
    'S > Q Size Hue "otters" ; Q > "some" ; Q > ; Size > "small" ; Size > ; Hue > "brown" ; Hue >',
    'small otters',
  ),
  other(
    'near-names.cfg',
    'S -> Name Verb Letter\nName -> Lettie\nVerb -> wrote | read\nLetter -> e\n',
    'S > Name Verb Letter ; Name > "Lettie" ; Verb > "wrote" ; Verb > "read" ; Letter > "e"',
    'Lettie wrote e',
  ),
  other(
    'primes.cfg',
    "S -> NP I'\nI' -> can't V | 'll V\nNP -> O'Hara | we\nV -> swim\n",
    `S > NP I' ; I' > "can't" V ; I' > "'ll" V ; NP > "O'Hara" ; NP > "we" ; V > "swim"`,
    "O'Hara can't swim",
  ),
  other(
    'tags.cfg',
    "S -> WP$ NN , VBD .\nWP$ -> 'whose'\nNN -> 'otter' | '#'\n, -> ','\nVBD -> 'swam'\n. -> '?'\n",
    'S > WP$ NN , VBD . ; WP$ > "whose" ; NN > "otter" ; NN > "#" ; , > "," ; VBD > "swam" ; . > "?"',
    'Whose otter, swam?',
  ),
  other(
    'latin-1.cfg',
    FRENCH,
    'P > GN GV ; GN > "Hélène" ; GN > "le" "garçon" ; GV > "rêve" ; GV > "préfère" GN',
    'le garçon préfère Hélène',
    { bytes: Buffer.from(FRENCH, 'latin1') },
  ),
  other(
    'gbk.cfg',
    CHINESE,
    '句 > 主语 谓语 ; 主语 > "水獭" ; 主语 > "孩子们" ; 谓语 > 动作 东西 ; 动作 > "吃" ; 动作 > "打开" ; 东西 > "贝壳" ; 东西 > "小鱼"',
    '水獭打开贝壳。',
    { bytes: inGbk(CHINESE) },
  ),
];
