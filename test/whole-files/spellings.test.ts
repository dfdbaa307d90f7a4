import assert from 'node:assert/strict';
import { readGrammar } from '../../server/src/formalisms';
import { problemsOf, rulesOf, startOf } from '../notation/summary';
import { assertClose } from '../parsing/support';
import { cfgw, scratchFolder } from '../support/cli';
import { afterEdits, reading } from '../support/editing';
import { startServer } from '../support/lsp';
import { describeNltk, runNltk } from '../support/nltk';
import { assertSameMeaning, breaksCnf } from '../transform/oracles';
import { SPELLINGS } from './spellings';

const cwd = scratchFolder(
  Object.fromEntries(SPELLINGS.map(({ name, text, bytes }) => [name, bytes ?? text])),
);
const summary = (file) => [startOf(file.grammar), ...rulesOf(file.grammar).sort(), ...problemsOf(file)];

function output(...args) {
  const { status, stdout, stderr } = cfgw(args, { cwd });
  assert.equal(status, 0, stderr);
  return stdout;
}

describe('a grammar in each notation', () => {
  let server;
  before(async () => {
    server = await startServer({
      capabilities: { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } },
      settings: { severity: { 'not-cnf': 'off' } },
    });
  });
  after(() => server.stop());

  for (const { name, text, bytes, rules, sentence, count, best } of SPELLINGS) {
    describe(name, () => {
      const read = (content) => readGrammar(content, name);
      const expected = [rules[0].split(' ')[0], ...rules.toSorted()];
      const textDocument = { uri: `file:///spellings/${name}` };
      before(() => server.open(textDocument.uri, text));

      it('has its rules, and no problem', async () => {
        assert.deepEqual(summary(read(text)), expected);
        assert.deepEqual(await server.diagnostics(textDocument.uri), []);
      });

      it('is taken for a grammar, also when opened as UTF-8', async () => {
        for (const opened of [text, String(bytes ?? text)])
          assert.equal(await server.request('cfg/isGrammar', { text: opened }), true);
      });

      it('parses its sentence from its bytes', () => {
        const result = JSON.parse(output('parse', name, sentence, '--json'));
        assert.equal(result.count, String(count));
        if (best) assertClose(Math.exp(result.trees[0].logProb), best);
      });

      it('keeps its meaning, arrow, quotes and line ends in CNF', () => {
        const converted = output('cnf', name);
        const file = read(converted);
        assert.deepEqual(problemsOf(file), []);
        assert.ok(!file.grammar.rules.some((rule) => breaksCnf(file.grammar, rule)), converted);
        assertSameMeaning(read(text).grammar, file.grammar);
        const marks = (content) => new Set(content.match(/-+>|→|=>|::=|\t|\r?\n|[“"<]/g));
        assert.deepEqual(marks(converted), marks(text));
      });

      it('is formatted by its spaces alone, once and for all', async () => {
        const format = async (content) => {
          const uri = `file:///formatted/${name}`;
          await server.open(uri, content);
          const edits = await server.request('textDocument/formatting', {
            textDocument: { uri },
            options: {},
          });
          await server.close(uri);
          return afterEdits(content, edits);
        };
        const formatted = await format(text);
        assert.equal(formatted.replace(/\s/g, ''), text.replace(/\s/g, ''));
        assert.deepEqual(summary(read(formatted)), expected);
        assert.equal(await format(formatted), formatted);
      });

      it('has each nonterminal renamed, and nothing else', async () => {
        const symbols = await server.request('textDocument/documentSymbol', { textDocument });
        const leaves = symbols.flatMap((symbol) => symbol.children ?? symbol);
        assert.deepEqual(
          new Set(leaves.map((leaf) => leaf.name)),
          new Set(rules.map((rule) => rule.split(' ')[0])),
        );
        for (const { name: old, selectionRange } of leaves) {
          const params = { textDocument, position: selectionRange.start, newName: 'Z' };
          const { changes } = await server.request('textDocument/rename', params);
          assert.deepEqual(
            reading(read(afterEdits(text, changes[textDocument.uri]))),
            reading(read(text), (each) => (each === old ? 'Z' : each)),
          );
        }
      });

      it('cut short anywhere, reports any line that it cannot read', () => {
        for (let length = 0; length < text.length; length++) {
          const { unread, problems } = read(text.slice(0, length));
          assert.ok(unread.length === 0 || problems.length > 0, text.slice(0, length));
        }
      });

      it('keeps its rules while any of its lines is typed again below', () => {
        const sides = (content) => rulesOf({ ...read(content).grammar, weighted: false });
        const whole = sides(text);
        for (const line of text.split(/\r?\n/)) {
          for (let length = 1; length < line.length; length++) {
            const typed = line.slice(0, length);
            assert.deepEqual(sides(`${text}\n${typed}`).slice(0, whole.length), whole, typed);
          }
        }
      });
    });
  }
});

describe('a whole number in square brackets, after one alternative of several', () => {
  const read = (text) => summary(readGrammar(`S -> ${text} | clams | stones`)).slice(1);

  it('is a weight, which leaves nothing for the others', () =>
    assert.deepEqual(read('otters [1]'), ['S > "clams" 0', 'S > "otters" 1', 'S > "stones" 0']));

  it('draws a warning if it touches the word, as an index would', () =>
    assert.match(read('otters[1]').at(-1), /^ambiguous-notation /));
});

const LOAD = `
def load(text, weighted):
    grammar = (nltk.PCFG if weighted else nltk.CFG).fromstring(text)
    numbers = {}
    spell = lambda s: '"%s"' % s if isinstance(s, str) else numbers.setdefault(s, len(numbers))
    rules = [[spell(r.lhs()), *map(spell, r.rhs()), round(r.prob(), 9) if weighted else 1] for r in grammar.productions()]
    return [spell(grammar.start()), rules]
result = [load(*case) for case in data]`;

/** Nonterminals are numbered as they are met, since NLTK cannot spell every name. */
function numbered({ symbols, rules, start }) {
  const met = [];
  const spell = (symbol) => {
    if (symbols.isTerminal(symbol)) return `"${symbols.name(symbol)}"`;
    return met.includes(symbol) ? met.indexOf(symbol) : met.push(symbol) - 1;
  };
  const rows = rules.map(({ lhs, rhs, weight }) => [spell(lhs), ...rhs.map(spell), +weight.toFixed(9)]);
  return [spell(start), rows];
}

describeNltk('a grammar in each notation, converted for NLTK', () => {
  it('has the same start, rules and weights there', () => {
    const loaded = runNltk(
      LOAD,
      SPELLINGS.map(({ name, best }) => [output('convert', name, '--to', 'nltk'), !!best]),
    );
    SPELLINGS.forEach(({ name, text }, at) =>
      assert.deepEqual(loaded[at], numbered(readGrammar(text, name).grammar), name),
    );
  });
});
