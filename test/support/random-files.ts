/** Seeded grammar files in every notation, slips and all, and edits to them. */

const NAMES = [
  ['S', 'NP', 'VP', 'Det', 'Noun', 'Nominal', 'Nominl', 'X1', 'ROOT'],
  ['S', 'A', 'B', 'S0', "E'"],
  ['<expr>', '<term>', '<long name>'],
  ['句子', '名词', 'S', '-LRB-'],
];
const WORDS = ['the', 'dog', 'noun', 'a', 'b', '0', '猫', 'e', "o'clock", '/', 'cat,', '...', '+', '#', '``'];
const ODD_SYMBOLS = [
  'ε',
  'λ',
  'eps',
  'NULL',
  "''",
  'aSb',
  '0S0',
  'ab',
  '(NP)',
  'A*',
  'NP+VP',
  ...['$', '#EOL', '{', '}', '[a-c]', 'NP,', 'V+CL', '||'],
  'N[NUM=sg]',
  "'a b'",
  "'x",
  '->',
];
const FEATURES = [
  '',
  '',
  '[NUM=?n]',
  '[NUM=sg, +AUX]',
  '/NP',
  '[A=(1)[x=1], B->(1)]',
  '[SEM=<a -> b>]',
  '[NUM=pl, \\\n  PER=3]',
];
const WEIGHTS = [' [0.5]', ' [1]', ' ; 0.25', ' 0.5', ' (3)', ' 7', '[0,5]', ' [2.5]', ' # 0.5'];
const OTHER_LINES = [
  ...[
    '',
    '',
    '# note',
    '% note',
    '// note',
    'Lexicon',
    'Verb rules:',
    '/* block',
    'end */',
    '(* one *) S -> a',
  ],
  ...[
    '%start S',
    '%start NP',
    'S',
    ';',
    'NP VP',
    '# accept: the dog',
    '# tree: (S (NP a))',
    '# sentences: more.txt',
  ],
  ...['# -> a', '# grammar: induced', 'S -> \ufffd\ufffd', '1\tS\tNP VP', '2 NP a', 'a : b'],
  ...['# empty: $', '# shorthand: ebnf', '# hash: symbol', '# commas: separators', 'Terminals: a b', '2'],
];
const TYPED = [..." \n\n|'\\#;->[]Sa1\t\r", '->', '/*', '*/', ' | ', '\0'];

export function randomFiles(random) {
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);
  const maybe = (chance, value, otherwise = '') => (random() < chance ? value : otherwise);

  function style(features) {
    return {
      names: features ? NAMES[0] : pick(NAMES),
      features,
      quote: maybe(0.5, pick(["'", '"'])),
      arrow: maybe(0.6, ' -> ', pick(['→', ' ::= ', '->', ' : ', ' ||| ', ' '])),
      weight: features ? '' : maybe(0.4, pick(WEIGHTS)),
      prefix: maybe(
        0.25,
        pick([(at) => `${at + 1}. `, (at) => `${at + 1} `, (at) => `(${2 * at}) `, () => '0.5 ']),
      ),
      terminator: features ? '' : maybe(0.15, pick([' ;', '.'])),
      columns: !features && random() < 0.1,
      lineEnd: maybe(0.7, '\n', pick(['\r\n', '\r'])),
      slips: pick([0, 0.05, 0.2]),
    };
  }

  function line(style, at) {
    const { names, quote, arrow, slips } = style;
    const name = () => pick(names) + (style.features ? pick(FEATURES) : '');
    const symbol = () => maybe(slips, pick(ODD_SYMBOLS), maybe(0.55, name(), quote + pick(WORDS) + quote));
    const alternative = () =>
      [maybe(0.9, symbol()), ...some(2, symbol)].join(' ') + maybe(1 - slips, style.weight);
    if (random() < 0.1 + slips) return pick(OTHER_LINES.slice(0, slips > 0 ? undefined : 7));
    if (style.columns) return `${1 + below(9)}\t${name()}\t${symbol()} ${maybe(0.5, symbol())}`;
    const bar = () => maybe(0.7, ' | ', pick(['\n  | ', ' |\n  ', ' \\\n | ', '\n  -> ', '\n\n-> ']));
    const rest = some(2, () => bar() + alternative()).join('');
    const head = (style.prefix ? style.prefix(at) : '') + name() + maybe(0.05, '\n ') + arrow;
    return head + alternative() + rest + style.terminator + maybe(0.1, ' # why');
  }

  /** `edit` gives a keystroke, a pasted line or a deletion in some later version of the text. */
  return ({ features = false, lines = 12 } = {}) => {
    const own = style(features);
    const written = Array.from({ length: 1 + below(lines) }, (_, at) => line(own, at));
    const edit = (text) => {
      const start = below(text.length + 1);
      const end = Math.min(text.length, start + pick([0, 0, 0, 1, 1, below(60)]));
      const pasted = `\n${line(maybe(0.8, own, style(features)), 0)}\n`;
      return { range: { start, end }, text: pick(['', pick(TYPED), pick(TYPED), pasted]) };
    };
    return { text: written.join('\n').replaceAll('\n', own.lineEnd) + maybe(0.7, own.lineEnd), edit };
  };
}
