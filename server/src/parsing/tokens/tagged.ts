import { t } from '@vscode/l10n';
import { cutText } from './cut';
import type { Arc } from './lattice';
import type { Lexicon } from './lexicon';
import { droppedNotes, joinCuts, oneWord, readAs, type Reading } from './reading';

type Choice = Omit<Arc, 'from' | 'to'>;

interface Tagged {
  readonly token: string;
  readonly word: string;
  readonly tag: string;
}

/** Reads `word/TAG` as that tag only. Undefined unless the tag is a symbol of the grammar. */
export function withTag(token: string, lexicon: Lexicon, position: number): Reading | undefined {
  const tagged = splitTag(token, lexicon);
  if (!tagged) return undefined;
  const whole = bound(tagged, lexicon, position);
  const [, tag, marks] = /^(.*\P{P})(\p{P}{1,8})$/u.exec(tagged.tag) ?? [];
  if (whole || tag === undefined) return whole;
  // The last word of a clause may have its punctuation after the tag.
  const word = bound({ ...tagged, tag }, lexicon, position);
  if (!word) return undefined;
  const cut = joinCuts([{ ...word, dropped: [] }, cutText(marks, lexicon)]);
  return { ...cut, notes: [...word.notes, ...droppedNotes(cut)] };
}

/** Reads a known word whose tag means nothing to the grammar. */
export function withoutTag(token: string, lexicon: Lexicon): Reading | undefined {
  const { word, tag } = splitTag(token, lexicon) ?? {};
  const spellings = word === undefined ? [] : lexicon.spellingsOf(word);
  if (spellings.length === 0) return undefined;
  const note = lexicon.vocabulary.tags
    ? t('Read "{0}" as "{1}", without its tag: the grammar has no symbol {2}.', token, spellings[0], tag!)
    : t('Read "{0}" as "{1}", without its tag.', token, spellings[0]);
  return oneWord(spellings.map(asItself), [note]);
}

function splitTag(token: string, lexicon: Lexicon): Tagged | undefined {
  const slash = token.lastIndexOf('/');
  const [word, tag] = [token.slice(0, slash), token.slice(slash + 1)];
  if (slash < 1 || tag === '') return undefined;
  // Where the slash is a terminal, as in arithmetic, `a/b` is three words.
  const { vocabulary } = lexicon;
  if (!vocabulary.classesOf && vocabulary.has('/') && cutText(token, lexicon).unknownWords.length === 0)
    return undefined;
  return { token, word, tag };
}

function bound(tagged: Tagged, lexicon: Lexicon, position: number): Reading | undefined {
  const { token, word, tag } = tagged;
  const { tags, classesOf } = lexicon.vocabulary;
  const categories = tags?.categoriesOf(tag) ?? [];
  const listed = categories.length > 0 ? asListed(tagged, lexicon, position) : undefined;
  if (listed) return listed;

  const spellings = classesOf ? [] : lexicon.spellingsOf(word).filter((spelling) => spelling !== tag);
  // A word that stands only within longer rules has no tag there to disagree with.
  const keywords = spellings.filter((spelling) => tags?.entriesOf(spelling).length === 0).map(asItself);
  const orKeyword = (choices: Choice[], note: string): Reading =>
    keywords.length === 0
      ? oneWord(choices, [note])
      : oneWord(
          [...keywords, ...choices],
          [
            t(
              'Read "{0}" both as {1} and as the word "{2}" that longer rules have.',
              token,
              tag,
              keywords[0].word,
            ),
          ],
        );
  if (!classesOf && lexicon.vocabulary.has(tag) && (tags || spellings.length === 0)) {
    if (word === tag) return oneWord([asItself(word)], [readAs(token, [word])]);
    return orKeyword(
      [{ terminal: tag, word, isTagged: true }],
      t('Read "{0}" as its tag "{1}".', token, tag),
    );
  }
  if (categories.length === 0) return undefined;
  return orKeyword(
    categories.map((category) => ({ terminal: word, word, category })),
    t('Took "{0}" as {1} because of its tag; no rule says so.', word, tag),
  );
}

/** By the rules that give the word this tag: as it is written, or else in another case or as its class. */
function asListed({ word, tag }: Tagged, lexicon: Lexicon, position: number): Reading | undefined {
  const { tags, classesOf } = lexicon.vocabulary;
  const others = classesOf ? [word.toLowerCase(), ...classesOf(word, position)] : lexicon.inAnyCase(word);
  const terminal = [word, ...others].find((each) => tags!.entriesOf(each, tag).length > 0);
  if (terminal === undefined) return undefined;
  const shown = classesOf ? word : terminal;
  return oneWord(
    tags!.entriesOf(terminal, tag).map((entry) => ({ ...entry, terminal, word: shown })),
    [
      t('A word with a tag is read only as that tag.'),
      ...(terminal === word ? [] : [readAs(word, [terminal])]),
    ],
  );
}

function asItself(word: string): Choice {
  return { terminal: word, word };
}
