import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver-types';
import { shorten } from '../../../base/excerpt';
import type { Choices } from '../../../editing/capabilities';
import type { FeatureGrammar } from '../model/feature-grammar';
import type { FeatureFile } from '../notation/feature-file';
import { atomsOfFeature, type Vocabulary, vocabularyOf } from './vocabulary';

type Choice = Pick<CompletionItem, 'label' | 'kind' | 'detail'>;

/** Quotes and formulas, whole or being typed; then what opens and closes features, with the name before it. */
const MARKS =
  /'[^']*'?|"[^"]*"?|<(?:->|[^>])*>?|(?:(?<![\p{L}\p{N}_-])([\p{L}\p{N}_-]+)(?:\s*=\s*)?)?\[|\]/gu;
const TYPED = /[?+-]?[\p{L}\p{N}_]*$/u;
/** No name is longer, and the patterns are slow on a long run of letters. */
const NEAR = 200;

/** What fits between a category's brackets or after its slash, best first. Undefined anywhere else. */
export function featureChoices(
  { text, lines, grammar, comments }: FeatureFile,
  offset: number,
): Choices | undefined {
  if (comments.some(({ start, end }) => start < offset && offset <= end)) return undefined;
  const line = lines.lineAt(offset);
  const before = text.slice(lines.start(line), offset);
  const owners: string[] = [];
  let open = '';
  for (const { 0: mark, 1: owner, index } of before.matchAll(MARKS)) {
    if (mark === ']') owners.pop();
    else if (!/^['"<]/.test(mark)) owners.push(owner ?? '');
    else if (index + mark.length === before.length) open = mark;
  }
  const near = before.slice(-NEAR);
  const slashed = open ? null : /\/([\p{L}\p{N}_-]*)$/u.exec(near);
  if (slashed) {
    const names = [...grammar.symbols.nonterminalNames()];
    return { typed: slashed[1], choices: names.map((label) => ({ label, kind: CompletionItemKind.Class })) };
  }
  if (owners.length === 0) return undefined;
  const typed = /^['"]/.test(open) ? open : TYPED.exec(near)![0];
  const lead = near.slice(0, Math.max(0, near.length - typed.length));
  const variables = new Set(
    text
      .slice(lines.start(line), offset - typed.length)
      .concat(' ', text.slice(offset, lines.end(line)))
      .match(/\?[\p{L}_][\p{L}\p{N}_]*/gu),
  );
  return {
    typed,
    choices: choicesAfter(lead, owners.at(-1)!, open.startsWith('<'), variables, grammar),
  };
}

function choicesAfter(
  lead: string,
  owner: string,
  inLogic: boolean,
  variables: Set<string>,
  features: FeatureGrammar,
): Choice[] {
  const vocabulary = vocabularyOf(features);
  if (!inLogic && /[[,]\s*$/.test(lead)) return featureNames(vocabulary, owner);
  const feature = inLogic ? undefined : /([^\s[,=]+)\s*=\s*$/.exec(lead)?.[1];
  const values = [...(vocabulary.valuesOf.get(feature ?? '') ?? [])].filter((value) => !/^[+-]$/.test(value));
  const atoms = values.filter((value) => !value.startsWith('?'));
  return [...new Set([...atoms, ...variables, ...values])].map((label) => ({
    label,
    kind: label.startsWith('?') ? CompletionItemKind.Variable : CompletionItemKind.EnumMember,
  }));
}

/** Those that the category has elsewhere come first. */
function featureNames(vocabulary: Vocabulary, owner: string): Choice[] {
  const names = new Set([...(vocabulary.featuresIn.get(owner) ?? []), ...vocabulary.valuesOf.keys()]);
  return [...names].flatMap((name) => {
    const atoms = atomsOfFeature(vocabulary, name);
    const others = atoms.filter((atom) => !/^[+-]$/.test(atom));
    const signed = others.length < atoms.length ? [`+${name}`, `-${name}`] : [];
    const detail = shorten(others.slice(0, 30).join(', '), 60);
    return [{ label: `${name}=`, detail }, ...signed.map((label) => ({ label }))].map((choice) => ({
      ...choice,
      kind: CompletionItemKind.Property,
    }));
  });
}
