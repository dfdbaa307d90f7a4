import { t } from '@vscode/l10n';
import { spell } from '../../analysis/checks/finding';
import { intendedStart } from '../../analysis/checks/start';
import { unreachableIn } from '../../analysis/checks/usage';
import { type Grammar, type Rule, rulesByLeftSide, rulesByRightSide } from '../../grammar/grammar';
import type { SymbolId } from '../../grammar/symbols';
import type { GrammarFile } from '../../notation/grammar-file';
import { editsFor } from '../../transform/rewrite-file';
import type { Fixer, Offer } from './offer';

function startAt(file: GrammarFile, start: SymbolId): Offer {
  const name = spell(file, start);
  return {
    title: file.startDeclaration ? t('Make {0} the start symbol', name) : t('Add %start {0}', name),
    preferred: start === intendedStart(file),
    edits: (control) => editsFor(file, { ...file.grammar, start }, control),
  };
}

export const fixStart: Fixer = (file, { symbol }) => [startAt(file, symbol!)];

export const fixUnreachable: Fixer = (file, finding) => {
  const symbol = finding.symbol!;
  const { all, orphans } = unreachableIn(file);
  const meant = intendedStart(file);
  // Under the wrong start nearly everything is unreachable, and removing it is no fix.
  if (meant !== undefined) return [startAt(file, meant), ...removeSymbol(file, symbol)];
  const offers = removeSymbol(file, symbol);
  const unreachable = new Set(all);
  const rules = file.grammar.rules.filter(({ lhs }) => !unreachable.has(lhs));
  if (all.length > 1 && rules.length > 0)
    offers.push(keepOnly(file, t('Remove all unreachable rules'), rules));
  return orphans.has(symbol) ? [...offers, startAt(file, symbol)] : offers;
};

export const fixUnproductive: Fixer = (file, { symbol }) => removeSymbol(file, symbol!);

function keepOnly(file: GrammarFile, title: string, rules: readonly Rule[]): Offer {
  return { title, edits: (control) => editsFor(file, { ...file.grammar, rules }, control) };
}

function removeSymbol(file: GrammarFile, symbol: SymbolId): Offer[] {
  const { grammar } = file;
  const rules = rulesWithout(grammar, symbol);
  if (!rules.some(({ lhs }) => lhs === grammar.start)) return [];
  const name = spell(file, symbol);
  const isAlone = rules.length + rulesByLeftSide(grammar)[symbol].length === grammar.rules.length;
  const title = isAlone
    ? t('Remove the rules of {0}', name)
    : t('Remove the rules of {0}, and those that need it', name);
  return [keepOnly(file, title, rules)];
}

/** The rules that use a removed symbol go too: they would be dead, and in a bare file would take it for a word. */
function rulesWithout(grammar: Grammar, symbol: SymbolId): Rule[] {
  const own = rulesByLeftSide(grammar);
  const left = own.map((rules) => rules.length);
  const gone = new Set(own[symbol]);
  const emptied = [symbol];
  for (const each of emptied) {
    for (const rule of rulesByRightSide(grammar)[each]) {
      if (gone.has(rule)) continue;
      gone.add(rule);
      if (--left[grammar.rules[rule].lhs] === 0) emptied.push(grammar.rules[rule].lhs);
    }
  }
  return grammar.rules.filter((_, at) => !gone.has(at));
}
