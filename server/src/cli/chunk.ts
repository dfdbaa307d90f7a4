import { t } from '@vscode/l10n';
import { type Command, Option } from 'commander';
import { orRefusal, Refusal } from '../base/control';
import { firstFew } from '../base/excerpt';
import { bioTags, chunksToBrackets, chunksToColumns } from '../drawing/chunk-text';
import type { Grammar } from '../grammar/grammar';
import {
  categoriesOf,
  type ChunkedSentence,
  chunkSentence,
  usualCategories,
} from '../parsing/chunks/chunker';
import { loadGrammar } from './grammar-input';
import { EXIT, markFailed, print, printJson, tell, terminalControl } from './io';
import { type CommonFlags, exactOption, jsonOption, subcommand } from './options';
import { sentencesFrom } from './sentence-input';

interface Flags extends CommonFlags {
  readonly input?: string;
  readonly categories?: string;
  readonly format: 'brackets' | 'bio';
}

export function addChunk(program: Command): void {
  subcommand(program, 'chunk <grammar>', [
    'chunk chunks.cfg "The morning flight from Denver has arrived"',
    'chunk chunks.cfg --input sentences.txt --categories NP --format bio',
  ])
    .description(t('find the flat phrases of sentences, even of those with no parse'))
    .argument('[sentence]', t('in quotes; without it or --input, sentences are read from standard input'))
    .option('--input <file>', t('a file with a sentence on each line'))
    .option('--categories <names>', t('the phrases to find, with commas between (default: NP,VP,PP)'))
    .addOption(
      new Option('--format <format>', t('brackets, or BIO tags in CoNLL columns'))
        .choices(['brackets', 'bio'])
        .default('brackets'),
    )
    .addOption(exactOption())
    .addOption(jsonOption().conflicts('format'))
    .action(chunk);
}

async function chunk(path: string, sentence: string | undefined, flags: Flags): Promise<void> {
  const blocks = sentencesFrom(sentence, flags.input);
  const { grammar } = await loadGrammar(path);
  const categories = chosenCategories(grammar, flags.categories);
  const control = terminalControl();
  let done = 0;
  for await (const block of blocks) {
    for (const placed of block) {
      const chunked = chunkOrRefuse(grammar, placed.sentence, categories, flags);
      await show(chunked, flags, placed.place);
      control.progress(++done, 0, t('sentences parsed'));
    }
  }
}

function chosenCategories(grammar: Grammar, written?: string): string[] {
  const all = categoriesOf(grammar);
  const named = written?.split(/[,，]/).map((name) => name.trim());
  const chosen = named?.filter(Boolean) ?? usualCategories(grammar);
  const phrases = firstFew(
    [...all.keys()].filter((name) => all.get(name)),
    ', ',
  );
  if (all.size === 0) throw new Refusal(t('The grammar has no rules yet.'));
  if (chosen.length === 0)
    throw new Refusal(t('Name the phrases to find with --categories. The grammar has {0}.', phrases));
  const missing = chosen.find((name) => !all.has(name));
  if (missing !== undefined)
    throw new Refusal(t('The grammar has no category {0}. Its phrases are {1}.', missing, phrases));
  return chosen;
}

/** A sentence past a limit keeps its rows, so that those after it still line up with a gold file's. */
function chunkOrRefuse(grammar: Grammar, text: string, categories: string[], flags: Flags): ChunkedSentence {
  const chunked = orRefusal(() => chunkSentence(grammar, text, categories, { exact: flags.exact }));
  if (!(chunked instanceof Refusal)) return chunked;
  markFailed(EXIT.refusal);
  const words = text.trim().split(/\s+/);
  return { words: words.map((word) => ({ word })), chunks: [], parsed: false, notes: [chunked.message] };
}

async function show(chunked: ChunkedSentence, { format, json }: Flags, place?: string): Promise<void> {
  const { words, chunks, parsed, unknown } = chunked;
  const notes = unknown ? [...chunked.notes, unknown] : [...chunked.notes];
  if (!parsed) markFailed();
  const tokens = words.map(({ word }) => word);
  if (json) return printJson({ tokens, parsed, chunks, tags: bioTags(chunked), notes });
  if (!parsed && chunks.length > 0)
    notes.push(
      t('The sentence has no parse, so its chunks come from the fewest constituents that cover it.'),
    );
  else if (!parsed) notes.push(t('The sentence has no parse, and no chunk was found in it.'));
  for (const note of notes) tell(place ? `${place}: ${note}` : note);
  await print(format === 'bio' ? chunksToColumns(chunked) : `${chunksToBrackets(chunked)}\n`);
}
