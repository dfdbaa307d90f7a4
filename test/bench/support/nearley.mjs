// Takes a grammar and sentences as JSON. Prints the time, and then the count and the time after each sentence.
import nearley from 'nearley';
import { writeSync } from 'node:fs';
import { json } from 'node:stream/consumers';

const { sentences, ...compiled } = await json(process.stdin);
const grammar = nearley.Grammar.fromCompiled(compiled);
// Its account of a failure takes longer than the parse, and is not part of the work compared.
nearley.Parser.prototype.reportError = () => '';

function countOf(sentence) {
  try {
    return new nearley.Parser(grammar).feed(sentence.split(' ')).results.length;
  } catch (error) {
    if (error.token) return 0;
    throw error;
  }
}

writeSync(1, `${Date.now()}\n`);
for (const sentence of sentences)
  writeSync(1, `${JSON.stringify({ count: countOf(sentence), at: Date.now() })}\n`);
