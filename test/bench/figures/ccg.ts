/** Prints the figures of docs/ccg.md: npx tsx test/bench/figures/ccg.ts [induced] [nltk] */
import { readFileSync } from 'node:fs';
import { UNWATCHED } from '../../../server/src/base/control';
import { AStar } from '../../../server/src/formalisms/ccg/parsing/astar';
import { fillChart } from '../../../server/src/formalisms/ccg/parsing/chart';
import { CcgEngine } from '../../../server/src/formalisms/ccg/parsing/engine';
import { readAuto } from '../../../server/src/formalisms/ccg/treebank/auto';
import { induceLexicon } from '../../../server/src/formalisms/ccg/treebank/induce';
import { parserFor } from '../../../server/src/parsing/parser';
import { lexicon, nltk, sampleSentences, SEEDS } from '../../formalisms/ccg/oracle';
import { grammarOf, parseWith } from '../../formalisms/ccg/support';
import { sharedPath } from '../../support/shared';

const auto = (part) => readAuto(readFileSync(sharedPath(`corpora/ccg/geo-${part}.auto`), 'utf8')).derivations;

function searchAll(learntFrom, parsed, plain = false) {
  const grammar = grammarOf(induceLexicon(learntFrom, { plain }).text);
  const sentences = parsed.map(({ leaves }) =>
    parserFor(grammar).tokenise(
      leaves.map(({ word }) => word),
      { exact: true },
    ),
  );
  const timed = (search) => {
    const [engine, began] = [new CcgEngine(grammar), process.cpuUsage()];
    const results = sentences.map(({ lattice }) => search(engine.taskFor(lattice)));
    const ms = Math.round(process.cpuUsage(began).user / 1000);
    return { results, ms, edges: results.reduce((sum, { edges }) => sum + edges, 0) };
  };
  const chart = timed((task) => ({ edges: fillChart(task, UNWATCHED).edges }));
  const astar = timed((task) => new AStar(task).run(UNWATCHED));
  return {
    sentences: sentences.length,
    parse: astar.results.filter(({ goal }) => goal).length,
    'chart edges': chart.edges,
    'A* edges': astar.edges,
    'chart ms': chart.ms,
    'A* ms': astar.ms,
  };
}

function compare(seeds, at) {
  const text = lexicon(at + 1);
  const grammar = grammarOf(text);
  const sentences = sampleSentences(grammar, seeds, 1200, 8);
  const answers = nltk([[], ['slashes'], ['slashes', 'raising']].map((mend) => ({ text, sentences, mend })));
  const [stock, slashes, mended] = answers.map((lists) => lists.map(({ length }) => length > 0));
  const ours = sentences.map((sentence) => parseWith(grammar, sentence).accepted);
  const count = (test) => sentences.filter((_, at) => test(at)).length;
  return {
    sentences: sentences.length,
    'both accept': count((at) => ours[at] && stock[at]),
    'only NLTK': count((at) => !ours[at] && stock[at]),
    'of those, by slashes': count((at) => !ours[at] && stock[at] && !slashes[at]),
    'only cfgw': count((at) => ours[at] && !stock[at]),
    'differ once mended': count((at) => ours[at] !== mended[at]),
  };
}

const wanted = (part) => process.argv.length === 2 || process.argv.includes(part);
if (wanted('induced')) {
  const [train, dev] = [auto('train'), auto('dev')];
  console.table({
    both: searchAll([...train, ...dev], [...train, ...dev]),
    'held out': searchAll(train, dev),
    'held out, plain': searchAll(train, dev, true),
  });
}
if (wanted('nltk')) console.table(SEEDS.map(compare));
