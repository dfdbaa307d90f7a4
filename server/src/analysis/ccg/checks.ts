import { t } from '@vscode/l10n';
import {
  argumentsOf,
  type Category,
  type Primitive,
  primitive,
  primitivesIn,
  subsumes,
  targetOf,
} from '../../grammar/ccg/category';
import { type CcgLexicon, CONJUNCTIONS, lexiconOf, PUNCTUATION } from '../../grammar/ccg/lexicon';
import { rulesByRightSide } from '../../grammar/grammar';
import { NAME } from '../../notation/ccg/category';
import type { GrammarFile } from '../../notation/grammar-file';
import { type Check, figure, type Finding } from '../checks/finding';

/** Weights are often rounded. */
const SUM_TOLERANCE = 0.01;

const ofLexicon =
  (check: (file: GrammarFile, lexicon: CcgLexicon) => Finding[]): Check =>
  (file) =>
    check(file, lexiconOf(file.grammar)!);

/** Either has all the other's features, as type raising allows. */
function fit(a: Primitive, b: Primitive): boolean {
  return subsumes(a, b) || subsumes(b, a);
}

class PrimitiveSet {
  private readonly byName = new Map<string, Map<string, Primitive>>();

  /** Whether it is new. */
  add(member: Primitive): boolean {
    if (!this.byName.has(member.name)) this.byName.set(member.name, new Map());
    const members = this.byName.get(member.name)!;
    return members.size < members.set(member.text, member).size;
  }

  fits(other: Primitive): boolean {
    const members = this.byName.get(other.name);
    if (!members || members.has(other.text)) return members !== undefined;
    for (const member of members.values()) if (fit(member, other)) return true;
    return false;
  }
}

/** An unreadable line is taken at its best, so that a half-typed line draws no warning on other lines. */
function inUnreadLines({ text, unread }: GrammarFile, { families }: CcgLexicon): Primitive[] {
  const names = new RegExp(NAME.source, 'gu');
  return unread
    .flatMap(({ range }) => text.slice(range.start, range.end).match(names) ?? [])
    .flatMap((name) => primitivesIn(families.get(name) ?? primitive(name)));
}

/**
 * What a sentence may have a use for: the goals, and whatever is in an argument of a category that ends in
 * something of use. Undefined if that is anything, since such a category takes a `var` and does not give it back.
 */
function wantedIn(file: GrammarFile, lexicon: CcgLexicon): PrimitiveSet | undefined {
  const { entries, goals, changes, switches } = lexicon;
  const waiting = new Map<string, Map<string, { target: Primitive; wants: Category[] }>>();
  const queue: Category[] = [...goals, ...inUnreadLines(file, lexicon)];
  const offer = (key: string, category: Category, wants: Category[]): void => {
    const target = targetOf(category);
    if (target.kind === 'variable') return void queue.push(...wants.flatMap(primitivesIn));
    if (!waiting.has(target.name)) waiting.set(target.name, new Map());
    waiting.get(target.name)!.set(key, { target, wants });
  };
  for (const { category } of entries) offer(category.text, category, argumentsOf(category));
  for (const { from, to } of changes) offer(`${from.text} ${to.text}`, to, [from, ...argumentsOf(to)]);
  if (switches.includes('ccgbank'))
    for (const name of [...PUNCTUATION, ...CONJUNCTIONS]) queue.push(primitive(name));

  const wanted = new PrimitiveSet();
  for (const category of queue) {
    if (targetOf(category).kind === 'variable') return undefined;
    for (const member of primitivesIn(category).filter((each) => wanted.add(each))) {
      for (const [key, { target, wants }] of waiting.get(member.name) ?? []) {
        if (!fit(member, target)) continue;
        waiting.get(member.name)!.delete(key);
        queue.push(...wants);
      }
    }
  }
  return wanted;
}

const checkConsumed = ofLexicon((file, lexicon) => {
  const wanted = wantedIn(file, lexicon);
  return lexicon.entries.flatMap(({ category, range, lhs }) => {
    const target = targetOf(category);
    if (!wanted || target.kind === 'variable' || wanted.fits(target)) return [];
    const message = (): string =>
      t(
        'Nothing in a sentence can consume {0}, so this entry is in no derivation. Add a category that takes {0} as an argument.',
        target.text,
      );
    return { code: 'never-consumed', range, symbol: lhs, message };
  });
});

/** An argument that no category ends in. */
const checkSupplied = ofLexicon((file, lexicon) => {
  const { entries, changes } = lexicon;
  const supplied = new PrimitiveSet();
  const categories = [...entries.map(({ category }) => category), ...changes.map(({ to }) => to)];
  for (const category of categories.concat(inUnreadLines(file, lexicon))) {
    const target = targetOf(category);
    if (target.kind === 'primitive') supplied.add(target);
    else if (!argumentsOf(category).some(({ kind }) => kind === 'variable')) return [];
  }
  return entries.flatMap(({ category, range }) => {
    const missing = argumentsOf(category)
      .map(targetOf)
      .find((target): target is Primitive => target.kind === 'primitive' && !supplied.fits(target));
    if (!missing) return [];
    const message = (): string =>
      t(
        '{0} waits for {1}, which no entry gives. Add a word whose category ends in {1}.',
        category.text,
        missing.text,
      );
    return {
      code: 'unproductive',
      range,
      symbol: file.grammar.symbols.findNonterminal(missing.name),
      message,
    };
  });
});

const checkRepeatedEntries = ofLexicon(({ statements, lines }, { entries }) =>
  statements.flatMap(({ alternatives: [{ range, rule }] }) => {
    const first = entries[rule];
    if (first.range === range) return [];
    const line = lines.lineAt(first.range.start) + 1;
    const message = (): string =>
      t('{0} is already on line {1}, and only that line counts.', first.written, line);
    return { code: 'duplicate-rule', range, message };
  }),
);

/** Less than 1 is usual: a supertagger's unlikely categories are left out. */
const checkWordSums = ofLexicon(({ grammar }, { entries }) =>
  (grammar.weighted ? rulesByRightSide(grammar) : []).flatMap((rules, word) => {
    const sum = rules.reduce((total, rule) => total + entries[rule].weight, 0);
    if (sum <= 1 + SUM_TOLERANCE) return [];
    const message = (): string =>
      t(
        'The weights of "{0}" add up to {1}. Each is the probability of a category given the word, so lower them to 1 in all.',
        grammar.symbols.name(word),
        figure(sum),
      );
    return { code: 'probability-sum', range: entries[rules[0]].range, symbol: word, message };
  }),
);

/** They stand in for all the checks of a grammar of rules. */
export const LEXICON_CHECKS = {
  'never-consumed': checkConsumed,
  unproductive: checkSupplied,
  'duplicate-rule': checkRepeatedEntries,
  'probability-sum': checkWordSums,
};
