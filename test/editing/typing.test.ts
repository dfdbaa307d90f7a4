import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/base/text';
import { UNWATCHED } from '../../server/src/base/control';
import { actionsAt, editsOf } from '../../server/src/editing/code-actions';
import { diagnostics } from '../../server/src/editing/diagnostics';
import { findProblems } from '../../server/src/editing/problems';
import { readGrammar } from '../../server/src/formalisms';
import { DRAFTS } from './textbook-drafts';

/** Each problem that the editor marks, with the first fix that the lightbulb has for it. */
function adviceOn(text) {
  const file = readGrammar(text, 'draft.cfg');
  const marks = diagnostics(file, '').map(({ code, range }) => `${code} ${file.lines.offsetAt(range.start)}`);
  return findProblems(file)
    .filter(({ code, range }) => marks.includes(`${code} ${range.start}`))
    .map((problem) => {
      const { start, end } = problem.range;
      const isOwn = ({ finding }) => finding?.code === problem.code && finding.range.start === start;
      const fix = actionsAt(file, { start, end }).find(isOwn);
      return { ...problem, fix };
    });
}

const missing = (advice) =>
  advice.filter(({ code }) => code === 'likely-typo' || code === 'undefined').map(({ symbol }) => symbol);
const warnings = (text) => adviceOn(text).filter(({ code }) => code !== 'not-cnf');

// The finished grammar is the oracle: it says what each symbol was going to be.
for (const [name, whole] of Object.entries(DRAFTS)) {
  describe(`typing a grammar from the top down: ${name}`, () => {
    const { symbols } = readGrammar(whole).grammar;
    const isNonterminal = (written) => symbols.findNonterminal(written.replace(/^<|>$/g, '')) !== undefined;
    let steps;
    before(() => {
      steps = Array.from(whole, (_, at) => {
        const text = whole.slice(0, at + 1);
        return {
          text,
          advice: adviceOn(text),
          endsWord: /\s/.test(whole[at + 1] ?? ' '),
          endsLine: whole[at] === '\n',
        };
      });
    });
    const everywhere = (isChecked, check) => {
      for (const step of steps.filter(isChecked))
        for (const problem of step.advice)
          assert.ok(check(problem, step), `${step.text}‸\n${problem.message} => ${problem.fix?.title}`);
    };

    it('ends with no warning', () => assert.deepEqual(warnings(whole), []));

    it('suggests another name only where that is the one being typed', () =>
      everywhere(Boolean, ({ fix, range, message }) => {
        const meant = /^Change \S+ to (\S+)$/.exec(fix?.title ?? '')?.[1];
        return meant ? whole.startsWith(meant, range.start) : !/Did you mean|one symbol\./.test(message);
      }));

    it('never doubts the start symbol, or the use of a rule', () =>
      everywhere(Boolean, ({ code }) => !['wrong-start', 'unreachable', 'check-failed'].includes(code)));

    it('never puts a note on CNF over another problem', () =>
      everywhere(Boolean, ({ code, range }, { advice }) => {
        const isUnder = (other) =>
          other.severity === 'warning' && other.range.start < range.end && range.start < other.range.end;
        return code !== 'not-cnf' || !advice.some(isUnder);
      }));

    it('never calls a nonterminal a terminal, or offers first to make it one', () =>
      everywhere(
        ({ endsWord }) => endsWord,
        ({ message, fix }) => {
          const called = /has a terminal beside.* (\S+)\.$/.exec(message)?.[1] ?? '';
          const made = /^(?:Keep|Change) (\S+) (?:as a|to the) word/.exec(fix?.title ?? '')?.[1] ?? '';
          return !isNonterminal(called) && !isNonterminal(made);
        },
      ));

    it('never asks for the rule of a word', () =>
      everywhere(
        ({ endsWord }) => endsWord,
        ({ message }) => {
          const asked = /^(\S+) has no rule/.exec(message)?.[1];
          return asked === undefined || isNonterminal(asked);
        },
      ));

    it('never offers first to remove the rules of a symbol, nor any finished line', () =>
      everywhere(
        Boolean,
        ({ fix }, { endsLine }) =>
          !(endsLine ? /^Remove/ : /^Remove (the|all)( \w+)? rules/).test(fix?.title ?? ''),
      ));

    it('says after the first line which of its nonterminals have no rule yet', () => {
      const { advice, text } = steps.find(({ endsLine }) => endsLine);
      assert.ok(missing(advice).length > 0);
      for (const { code, symbol, message, fix } of advice.filter((each) => missing([each]).length > 0)) {
        assert.match(message, /has no rule yet/, code);
        assert.ok(!missing(adviceOn(applyEdits(text, editsOf(fix, UNWATCHED)))).includes(symbol));
      }
    });
  });
}

describe('symbols that have no rule yet', () => {
  for (const [text, expected] of [
    ['S -> NP VP', 'NP VP'],
    ['S -> NP VP\nNP -> Det N\nVP -> Vt NP | VP PP\nN -> square | triangle', 'Det Vt PP'],
    ['Sentence -> Subject Predicate', 'Subject Predicate'],
    ['S -> NP VP\nNP -> Pronoun | Name\nVP -> V\nV -> runs', 'Pronoun Name'],
    ["S -> NP VP\nNP -> Det N' | NP RelClause\nVP -> V_tr NP\nDet -> the", "N' RelClause V_tr"],
    ['S -> A | B', 'A B'],
    ['S -> a A b', 'A'],
    ['句子 → 主语 谓语', '主语 谓语'],
    ['文 → 名詞句 動詞句', '名詞句 動詞句'],
  ]) {
    it(`are ${expected} in ${JSON.stringify(text)}`, () => {
      const advice = adviceOn(text);
      assert.deepEqual(missing(advice), expected.split(' '));
      for (const { message } of advice) assert.doesNotMatch(message, /Did you mean|terminal beside/);
    });
  }

  for (const text of [
    'S -> NP VP\nNP -> DT JJ NN | PRP\nVP -> VBD NP',
    'Expr -> Expr PLUS Term | Term\nTerm -> ID | NUM | LPAREN Expr RPAREN',
    'E -> E + T | T\nT -> ID | NUM | ( E )',
    'Query -> SELECT Cols FROM ID\nCols -> name | age',
    'Type -> OBJECT | Type ARRAY\nAddress -> IP COLON PORT\nStart -> Type Address\n%start Start',
    'command -> cp file file\nfile -> a | b',
    'S -> A S U | C S G | G A',
    'S -> T | F | S and S',
    'S -> NP VP\nNP -> DET NOUN | PRON\nVP -> VERB NP',
    'S -> John VP\nVP -> likes Mary | sleeps',
    'S -> NP V\n# accept: NP V',
  ]) {
    it(`are none in ${JSON.stringify(text)}`, () => {
      for (const { code, message } of adviceOn(text))
        assert.ok(code === 'not-cnf' && !/no rule/.test(message), message);
    });
  }

  it('are still taken for a slip where a short name waits for its use, from either end', () => {
    for (const slip of ['PV', 'VO', 'Vp']) {
      const fixes = warnings(`S -> NP ${slip}\nNP -> she\nVP -> runs`).map(({ fix }) => fix.title);
      assert.deepEqual(fixes, [`Change ${slip} to VP`, `Change ${slip} to VP`]);
    }
  });

  it('are not taken for a slip for another category, used or not', () => {
    for (const text of [
      "S -> NP 'go' PP\nNP -> 'I'",
      "S -> NP VP\nNP -> 'I'\nPP -> 'at' NP",
      "S -> Adj Adv\nAdj -> 'old'",
      "S -> NP1 NP2\nNP1 -> 'I'",
      "S -> Stmt StmtList\nStmt -> 'x'",
      "句子 → 名词 动词\n名词 → '书'",
    ]) {
      for (const { message } of adviceOn(text)) assert.doesNotMatch(message, /Did you mean|one symbol/);
    }
  });
});

describe('a broken line', () => {
  const rest =
    'S -> NP VP\nNP -> Adj N\nVP -> V Adv\nN -> men | dogs\nV -> run | sleep\nAdv -> fast | well\n';
  for (const line of ['Adj - > old', 'Adj- >old', 'Adj > old', 'Adj -']) {
    for (const [style, others] of [
      ['bare', rest],
      ['quoted', rest.replace(/\b[a-z]+\b/g, "'$&'")],
    ]) {
      it(`draws nothing on the other lines of a ${style} file: ${line}`, () =>
        assert.deepEqual(
          adviceOn(others + line).filter(({ range }) => range.start < others.length),
          [],
        ));
    }
  }
});

describe('a note on CNF', () => {
  it('is not given for a rule with a real problem', () => {
    for (const text of ["S -> 'a' Gone 'b'", "S -> 'New York' 'is' 'big'", "S -> S | 'a'"])
      assert.ok(
        adviceOn(text).every(({ code }) => code !== 'not-cnf'),
        text,
      );
  });

  it("has its fixes after those of the rule's left side", () => {
    const text = "S -> 'a'\nB -> 'b' 'b' 'b'";
    const actions = actionsAt(readGrammar(text), { start: text.length - 2, end: text.length - 2 });
    assert.deepEqual(
      [...new Set(actions.flatMap(({ finding }) => finding?.code ?? []))],
      ['unreachable', 'not-cnf'],
    );
  });
});
