/** The phrase rules of introductory syntax, by the roles of their symbols. */
import { memoize } from '../../base/memoize';
import type { Grammar } from '../../grammar/grammar';
import { type PhraseRole, type Role, rolesOf } from './roles';
import type { Sides } from './rule-model';

/** From what every textbook has, down to a phrase with nothing in it that could be its head. */
type Standing = 'usual' | 'possible' | 'odd' | 'headless';

interface Phrase {
  readonly heads: readonly Role[];
  /** Right sides as patterns, in which `?`, `*`, `+` and `(a|b)` are those of a regular expression. */
  readonly usual: readonly string[];
  /** Usual in a language with that order, as English and as Chinese, and possible in the other. */
  readonly modifiersLast?: readonly string[];
  readonly modifiersFirst?: readonly string[];
  readonly possible: readonly string[];
}

const ADJECTIVE = '(Adj|AP)';
const ADVERB = '(Adv|AdvP)';

const PHRASES: Record<PhraseRole, Phrase> = {
  S: {
    heads: ['S', 'VP', 'V'],
    usual: ['NP Aux? VP', 'Aux NP VP'],
    possible: [
      'VP',
      'NP AP',
      `(CP|PP|${ADVERB}) (S|NP VP)`,
      'S (CP|Part)',
      `NP ${ADVERB} VP`,
      'CP VP',
      'NP V NP?',
    ],
  },
  CP: { heads: ['Comp', 'P', 'CP'], usual: ['Comp (S|VP)'], possible: ['P S', 'Comp NP (VP|V)', 'S Part'] },
  NP: {
    heads: ['NP', 'Nom', 'N', 'Pron'],
    usual: [`Det? ${ADJECTIVE}? N`, 'Det? Nom', 'Pron', '(Det|Num) CL N', '(Num|QP) N', 'NP Part (N|NP)'],
    modifiersLast: ['NP (PP|CP)'],
    modifiersFirst: [`(QP|${ADJECTIVE}) NP`],
    possible: [
      `Det? (Num CL?|QP)? ${ADJECTIVE}* (N+|Nom) ${ADJECTIVE}? (PP|CP)?`,
      `(Det|QP|${ADJECTIVE}) NP`,
      '(Num|CP)',
      `(Pron|N|VP|S|${ADJECTIVE}) Part (N|NP)`,
    ],
  },
  Nom: {
    heads: ['Nom', 'N'],
    usual: ['N', `${ADJECTIVE} Nom`, 'Nom (N|PP|CP)'],
    possible: [`${ADJECTIVE}* N+ (PP|CP)?`, 'N Nom', `Nom ${ADJECTIVE}`],
  },
  VP: {
    heads: ['VP', 'V'],
    usual: ['V Part? NP?', 'V NP (NP|PP)', `V (PP|S|CP|${ADJECTIVE})`, `(Aux|${ADVERB}) VP`],
    modifiersLast: [`VP (PP|${ADVERB})`],
    modifiersFirst: ['PP VP'],
    possible: [
      `(Aux|${ADVERB})? V Part? NP? NP? (PP|S|CP|${ADVERB})? PP?`,
      'V P? VP',
      `Aux (NP|PP|${ADJECTIVE})`,
      `${ADVERB}? ${ADJECTIVE}`,
      '(V|VP) (Aux|Part)',
    ],
  },
  PP: { heads: ['P', 'PP'], usual: ['P NP'], possible: ['NP P', 'P (PP|S)?', `${ADVERB} PP`] },
  AP: {
    heads: ['Adj', 'AP'],
    usual: ['Adj', `${ADVERB} ${ADJECTIVE}`],
    possible: ['Adj AP', 'AP Adj', `${ADJECTIVE} (PP|CP|Part)`],
  },
  AdvP: { heads: ['Adv', 'AdvP'], usual: ['Adv'], possible: [`Adv ${ADVERB}`] },
  QP: { heads: ['Num', 'CL', 'QP'], usual: ['(Num|Det) CL', 'Num'], possible: ['Det Num CL'] },
};

function matcherOf(patterns: readonly string[]): RegExp {
  const sources = patterns.map((pattern) => pattern.replace(/\w+/g, '(?:$&,)').replaceAll(' ', ''));
  return new RegExp(`^(?:${sources.join('|')})$`);
}

const MATCHERS = new Map(
  Object.entries(PHRASES).map(
    ([role, { heads, usual, possible, modifiersLast = [], modifiersFirst = [] }]) => {
      const always = [...usual, role, `${role} Conj ${role}`];
      const matchers = {
        heads,
        modifiersLast: matcherOf([...always, ...modifiersLast]),
        modifiersFirst: matcherOf([...always, ...modifiersFirst]),
        possible: matcherOf([...possible, ...modifiersLast, ...modifiersFirst]),
      };
      return [role, matchers];
    },
  ),
);

const orderOf = memoize(({ symbols }: Grammar) =>
  symbols.words().some((word) => /\p{sc=Han}/u.test(word)) ? 'modifiersFirst' : 'modifiersLast',
);

/** Undefined if the left side is no kind of phrase that textbooks have. Punctuation does not count. */
export function standingOf(grammar: Grammar, { lhs, rhs }: Sides): Standing | undefined {
  const { symbols } = grammar;
  const roleOf = rolesOf(grammar);
  const phrase = MATCHERS.get(roleOf(lhs) ?? '');
  if (!phrase) return undefined;
  const roles = rhs
    .filter((symbol) => !symbols.isTerminal(symbol) || !/^[.,?!。，？！]$/.test(symbols.name(symbol)))
    .map(roleOf);
  const isHeaded = roles.some((role) => role && phrase.heads.includes(role));
  // A symbol of unknown role may be just what the phrase takes.
  if (roles.includes(undefined)) return isHeaded ? 'possible' : 'odd';
  const spelt = roles.map((role) => `${role},`).join('');
  if (phrase[orderOf(grammar)].test(spelt)) return 'usual';
  if (phrase.possible.test(spelt)) return 'possible';
  return isHeaded ? 'odd' : 'headless';
}

/** From 0 to 1: how far the grammar's own phrases are the textbook's. Its S, A and P may mean something else. */
export const trustInTextbook = memoize((grammar: Grammar): number => {
  const phrases = grammar.rules.filter(({ lhs, rhs }) => rhs.length > 1 && !grammar.symbols.isHelper(lhs));
  const usual = phrases.filter((rule) => standingOf(grammar, rule) === 'usual');
  return Math.min(1, (2 * usual.length) / (phrases.length || 1));
});

export function followsTextbook(grammar: Grammar): boolean {
  return trustInTextbook(grammar) > 0.5;
}
