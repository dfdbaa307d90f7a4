import type { SymbolId } from '../../grammar/symbols';
import type { CompiledGrammar } from './compiled-grammar';
import { NONE, PairMap } from './tables';

/** Stands for the logarithm of a zero weight, since a tree of probability 0 is still better than no tree. */
const ZERO_WEIGHT = -1e30;

/** What the Viterbi kernel looks up beyond the compiled grammar. */
export interface Steps {
  readonly logWeight: Float64Array;
  /** The symbols that are some prefix's right part, numbered densely; NONE for the others. */
  readonly rightNumber: Int32Array;
  readonly rightCount: number;
  /** The number of the right part of each of the compiled grammar's `extensions`. */
  readonly extensionRight: Int32Array;
  /** 1 for each item that a longer right side goes on from. */
  readonly goesOn: Uint8Array;
  /** Rules of two or more symbols share an ending if they have the same left side and the same last symbol. */
  readonly endingOf: Int32Array;
  readonly endingLhs: Int32Array;
  readonly endingRight: Int32Array;
}

export function compileSteps(compiled: CompiledGrammar): Steps {
  const { symbolCount, itemCount, lhs, body, left, right } = compiled;
  const rightNumber = new Int32Array(symbolCount).fill(NONE);
  const goesOn = new Uint8Array(itemCount);
  let rightCount = 0;
  for (let prefix = symbolCount; prefix < itemCount; prefix++) {
    goesOn[left[prefix]] = 1;
    if (rightNumber[right[prefix]] === NONE) rightNumber[right[prefix]] = rightCount++;
  }
  const endings = new PairMap();
  const endingLhs: SymbolId[] = [];
  const endingRight: number[] = [];
  const endingOf = body.map((prefix, rule) => {
    if (prefix < symbolCount) return NONE;
    if (endings.get(lhs[rule], right[prefix]) === NONE) {
      endings.add(lhs[rule], right[prefix], endingLhs.length);
      endingLhs.push(lhs[rule]);
      endingRight.push(rightNumber[right[prefix]]);
    }
    return endings.get(lhs[rule], right[prefix]);
  });
  return {
    logWeight: compiled.logWeight.map((value) => Math.max(value, ZERO_WEIGHT)),
    rightNumber,
    rightCount,
    extensionRight: compiled.extensions.values.map((prefix) => rightNumber[right[prefix]]),
    goesOn,
    endingOf,
    endingLhs: Int32Array.from(endingLhs),
    endingRight: Int32Array.from(endingRight),
  };
}
