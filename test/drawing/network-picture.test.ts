import assert from 'node:assert/strict';
import { overlap } from '../../server/src/drawing/chart-frame';
import { networkToSvg, pictureNetwork } from '../../server/src/drawing/network-picture';
import { networkOf } from '../../server/src/explain/networks/network';
import { networkPart } from '../../server/src/explain/networks/parts';
import { readGrammar } from '../../server/src/formalisms';
import { forAll, randomGrammar } from '../support/grammars';

const partOf = (grammar, index = 0) => networkPart(grammar, networkOf(grammar, grammar.start), index);
const read = (text) => readGrammar(text, 'a.cfg').grammar;

/** The level stretches of a path, as thin boxes. Its curves lie between the columns. */
function stretches(line) {
  let [x, y] = [0, 0];
  return [...line.matchAll(/([MHC])([^MHC]+)/g)].flatMap(([, command, text]) => {
    const [from, numbers] = [x, text.split(' ').map(Number)];
    assert.ok(numbers.every(Number.isFinite), line);
    [x, y] = command === 'H' ? [numbers[0], y] : numbers.slice(-2);
    assert.ok(command === 'M' || x >= from, line);
    return command === 'H' && x - from > 2 ? [{ x: from + 1, y, width: x - from - 2, height: 1 }] : [];
  });
}

function check(part) {
  const { nodes, arcs, width, height } = pictureNetwork(part);
  const boxes = [...nodes, ...arcs];
  for (const box of boxes) {
    assert.ok(box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height);
    assert.equal(boxes.filter((other) => overlap(box, other)).length, 1);
    assert.ok(!arcs.some(({ line }) => stretches(line).some((stretch) => overlap(stretch, box))));
  }
}

describe('the picture of a network', () => {
  it('lets no label or line touch another label, on random grammars', () => {
    forAll(randomGrammar, 40, (grammar) => check(partOf(grammar)));
  });

  it('makes room for Chinese', () => {
    check(
      partOf(read('动词短语 → 动词 | 动词 名词短语 | 介词短语 动词短语 | 中华人民共和国 的 动词\n动词 → 读')),
    );
  });

  it('draws a part from the middle of a huge network', () => {
    const words = Array.from({ length: 200 }, (_, at) => `'w${at}'`);
    for (const joint of [' ', ' | ', " 'x' | "]) check(partOf(read(`S -> ${words.join(joint)}`), 2));
  });

  it('keeps the alternatives in the order written', () => {
    const { arcs } = pictureNetwork(partOf(read("S -> 'a' 'x' | 'b' | 'c' 'x' 'y' | 'd'")));
    assert.deepEqual(
      arcs
        .filter(({ from }) => from === 0)
        .sort((a, b) => a.y - b.y)
        .map(({ label }) => label),
      ['a', 'b', 'c', 'd'],
    );
  });

  it('keeps a word as text in SVG', () => {
    const texts = [...networkToSvg(partOf(read("S -> '<b>&' S |"))).matchAll(/>([^<>]*)<\/text>/g)].map(
      ([, text]) => text,
    );
    assert.deepEqual(texts, ['WRD', '&lt;b&gt;&amp;', 'PUSH', 'S', 'JUMP', 'POP', 'S', '1', '2']);
  });
});
