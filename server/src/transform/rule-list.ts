import { t } from '@vscode/l10n';
import { Refusal } from '../base/control';
import { LIMITS } from '../base/limits';
import type { Grammar, Rule } from '../grammar/grammar';
import { RuleIndex } from '../grammar/rule-index';

/** Many long rules fill the memory well before there are too many of them. */
const MOST_SYMBOLS = LIMITS.grammarWords;

/** Refuses a result of this many rules, with this many symbols on their right sides, if it is too big. */
export function checkSize(rules: number, symbols = 0): void {
  if (rules > LIMITS.rules) {
    throw new Refusal(t('The result would have more than {0} rules, which is the limit.', LIMITS.rules));
  }
  if (symbols > MOST_SYMBOLS) {
    throw new Refusal(
      t('The rules would be more than {0} symbols long in all, which is the limit.', MOST_SYMBOLS),
    );
  }
}

/** The rules of a grammar in the making. One that comes again keeps its place and gains the weight. */
export class RuleList {
  private readonly rules: Rule[] = [];
  private readonly places = new RuleIndex();
  private length = 0;

  constructor(private readonly source: Grammar) {}

  add(rule: Rule): void {
    const place = this.places.indexOf(rule);
    if (place === this.rules.length) {
      this.rules.push(this.source.weighted || rule.weight === 1 ? rule : { ...rule, weight: 1 });
      checkSize(this.rules.length, (this.length += rule.rhs.length));
    } else if (this.source.weighted) {
      this.rules[place] = { ...this.rules[place], weight: this.rules[place].weight + rule.weight };
    }
  }

  toGrammar(symbols = this.source.symbols, start = this.source.start): Grammar {
    return { ...this.source, symbols, start, rules: this.rules };
  }
}
