/** The lists of terminals and variables with which a course's grammar files begin. They add no rule. */
import { t } from '@vscode/l10n';
import type { Problem } from '../../base/problem';
import type { TextRange } from '../../base/text';
import type { SymbolTable } from '../../grammar/symbols';
import { listLabelIn } from '../lines/headings';

export class SymbolLists {
  readonly terminals = new Set<string>();
  readonly problems: Problem[] = [];
  /** What the last heading announced, if no rule has come since. */
  open?: 'terminals' | 'nonterminals' | 'start';

  /** How many more lines the last number announced. */
  private counted?: number;

  constructor(private readonly symbols: SymbolTable) {}

  /** Whether the line is a list or its heading. One with no heading counts only above the rules. */
  read(written: string, range: TextRange, isAboveRules: boolean): boolean {
    const label = listLabelIn(written);
    const listed = written.slice(label?.length ?? 0);
    const names =
      listed
        .trim()
        .replace(/^\{(.*)\};?$/, '$1')
        .match(/<[^<>\s]+>|[^\s,，]+/g) ?? [];
    if (/^\d+$/.test(written) && this.symbols.findTerminal(written) === undefined && !this.counted) {
      this.counted = isAboveRules ? undefined : Number(written);
      this.open = undefined;
      return true;
    }
    if (this.counted && !/\s/.test(written)) {
      if (--this.counted === 0) this.open = 'start';
      return true;
    }
    if (label) this.open = label.kind;
    else if (!isAboveRules) return false;
    else if (!this.open)
      return /^\d+(?:\s+\d+)*$/.test(written) || (names.length > 1 && this.knowsMost(names));
    if (this.open === 'start') return names.length === 0;
    for (const name of names.map(unquoted)) {
      if (this.open === 'terminals') this.terminals.add(name);
      else if (
        this.symbols.findTerminal(name) !== undefined &&
        this.symbols.findNonterminal(name) === undefined
      ) {
        const start = range.start + written.length - listed.length + listed.indexOf(name);
        const message = t(
          '{0} is listed as a nonterminal, but it has no rule, so it is read as a terminal.',
          name,
        );
        this.problems.push({
          code: 'ambiguous-notation',
          message,
          range: { start, end: start + name.length },
        });
      }
    }
    if (names.length > 0 && !isAboveRules) this.open = undefined;
    return true;
  }

  /** All terminals or all nonterminals, but for a few that no rule uses. A rule without its arrow has both. */
  private knowsMost(written: readonly string[]): boolean {
    const names = written.map(unquoted);
    const [words, phrases] = [
      names.filter((name) => this.symbols.findTerminal(name) !== undefined).length,
      names.filter((name) => this.symbols.findNonterminal(name) !== undefined).length,
    ];
    const all = (isTerminal: boolean): number =>
      this.symbols.filter((symbol) => this.symbols.isTerminal(symbol) === isTerminal).length;
    const known = Math.max(words, phrases);
    return Math.min(words, phrases) === 0 && known * 4 >= names.length * 3 && known * 4 >= all(words > 0) * 3;
  }
}

function unquoted(name: string): string {
  return name.replace(/^(?:'(.+)'|"(.+)"|<(.+)>)$/, '$1$2$3');
}
