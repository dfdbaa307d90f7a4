import assert from 'node:assert/strict';
import {
  abbreviateCount,
  finiteLog,
  formatCount,
  formatProbability,
  formatShare,
} from '../../server/src/drawing/numbers';

const check = (format, inputs, expected) =>
  assert.deepEqual(
    inputs.map((input) => format(input)),
    expected,
  );

describe('numbers for display', () => {
  it('gives probabilities to four digits, even below the smallest double', () => {
    check(formatProbability, [1, 0.0009072, 2.304e-8, 9.99999e-7].map(Math.log), [
      '1',
      '0.0009072',
      '2.304e-8',
      '1e-6',
    ]);
    check(formatProbability, [Math.log(2.5) - 1000 * Math.LN10], ['2.5e-1000']);
  });

  it('tells zero from a divergent sum after a trip through JSON', () => {
    check(formatProbability, JSON.parse(JSON.stringify([-Infinity, Infinity].map(finiteLog))), ['0', '∞']);
  });

  it('never rounds a share to none or all', () => {
    check(formatShare, [0, 1e-9, 4 / 7, 0.99999, 1], ['0%', '<0.1%', '57.1%', '>99.9%', '100%']);
  });

  it('gives counts exactly, or short', () => {
    const counts = ['36122', '10113918591637898134020', 'infinite'];
    check(formatCount, counts, ['36,122', '10,113,918,591,637,898,134,020', '∞']);
    check(abbreviateCount, counts, ['36,122', '≈1.01e22', '∞']);
    check(abbreviateCount, ['148675297497'], ['148,675,297,497']);
  });

  it('rounds a count that has no room, and says so', () => {
    const counts = ['9999999', '148675297497', '12345000', '99949999', '99950000', '7'.repeat(400)];
    check((count) => abbreviateCount(count, 7), counts, [
      '9,999,999',
      '≈1.49e11',
      '≈1.23e7',
      '≈9.99e7',
      '≈1.00e8',
      '≈7.78e399',
    ]);
  });
});
