import { notePunctuation, noteShorthand } from '../guess/shorthand';
import { findToken, type ScannedAlternative, type ScannedRule, type Token } from '../lines/scanned';
import type { Reading } from '../reading';
import { spellsEmpty } from '../rules/empty';
import { Deriver, withRoundTerminals } from './derive';
import { type GroupedAlternative, groupsOf, type Item, itemsIn } from './groups';
import { marksAreSure, mayBeShorthand } from './marks';
import { isPlainlyRange } from './ranges';

/** Gives each statement with shorthand the rules that it stands for, or a fault. */
export function readShorthand(rules: readonly ScannedRule[], reading: Reading): void {
  const { guesses } = reading;
  const isSure = marksAreSure(reading);
  if (!isSure) notePunctuation(rules, reading);
  if (!findToken(rules, mayBeShorthand)) return;
  for (const rule of rules) {
    if (rule.fault || !findToken([rule], mayBeShorthand)) continue;
    const glued =
      guesses.letters && !findToken([rule], isPlainlyRange) ? undefined : groupsOf(rule, reading, false);
    const spaced = isSure ? glued : groupsOf(rule, reading, true);
    noteShorthand(Array.isArray(glued) ? glued : [], Array.isArray(spaced) ? spaced : [], reading);
    const read = guesses.shorthand === 'none' ? undefined : guesses.spacedMarks ? spaced : glued;
    if (Array.isArray(read)) derive(rule, read, reading);
    else rule.fault = read;
  }
}

function derive(rule: ScannedRule, grouped: readonly GroupedAlternative[], reading: Reading): void {
  const { guesses, leftSides } = reading;
  const withoutEmpty = (items: readonly Item[]): Item[] =>
    items.flatMap((item): Item | [] => {
      if (item.kind === 'group') return { ...item, choices: item.choices.map(withoutEmpty) };
      const isSign = item.kind === 'bare' && spellsEmpty(item.name, guesses) && !leftSides.has(item.name);
      return items.length === 1 && isSign ? [] : item;
    });
  const sides = grouped.map(({ items }) => withoutEmpty(withRoundTerminals(items, reading)));
  const written = grouped.map(({ items, first, last }, at): ScannedAlternative => ({
    ...rule.alternatives[first],
    weight: rule.alternatives[last].weight,
    tokens: itemsIn(sides[at]).filter(
      (item): item is Token => item.kind !== 'group' && item.kind !== 'member',
    ),
    extent: items.length > 0 ? { start: items[0].start, end: items[items.length - 1].end } : undefined,
  }));
  rule.alternatives = written;
  if (!sides.some((items) => items.some(({ kind }) => kind === 'group'))) return;
  rule.derived = new Deriver(reading).rulesFor(sides, written);
  reading.evidence.note('derived rule', rule.head.lhs);
}
