import type { Control } from '../../base/control';
import { NONE } from '../../base/integer-lists';
import type { SymbolId } from '../../grammar/symbols';
import type { CompiledGrammar } from '../cky/compiled-grammar';
import { terminalArcs } from '../cky/terminal-arcs';
import type { ScoredTree } from '../forest/unfold';
import type { Lattice } from '../tokens/lattice';
import { SimdViterbi } from './kernel';
import { bestTree } from './tree';
import { Viterbi } from './viterbi';
import { WithoutEmpties } from './without-empties';

/** viterbi.wat, assembled and in base 64. The build defines it, so code that runs from source has none. */
declare const VITERBI_KERNEL: string | undefined;

function builtKernel(): Uint8Array | undefined {
  if (typeof VITERBI_KERNEL === 'undefined') return undefined;
  return Uint8Array.from(atob(VITERBI_KERNEL), (char) => char.charCodeAt(0));
}

/** Finds the most probable tree of a sentence of one or more words, with no forest. */
export class BestTrees {
  private readonly withoutEmpties?: WithoutEmpties;
  private readonly compiled: CompiledGrammar;
  private viterbi?: Viterbi | SimdViterbi;

  /** No way round a cycle may gain weight. */
  static suit({ body, logWeight, symbolCount }: CompiledGrammar): boolean {
    const hasEmpties = body.includes(NONE);
    return body.every((item, rule) => logWeight[rule] <= 0 || (item >= symbolCount && !hasEmpties));
  }

  constructor(
    compiled: CompiledGrammar,
    private kernel = builtKernel(),
  ) {
    if (compiled.body.includes(NONE)) this.withoutEmpties = new WithoutEmpties(compiled.grammar);
    this.compiled = this.withoutEmpties?.compiled ?? compiled;
  }

  get usesKernel(): boolean {
    return this.viterbi instanceof SimdViterbi;
  }

  find(lattice: Lattice, goal: SymbolId, control: Control): ScoredTree | undefined {
    const { leaving } = terminalArcs(lattice, this.compiled.grammar.symbols);
    // The parser is put back only if it finishes: work that is cut short leaves its tables dirty.
    const viterbi = this.viterbi ?? this.newViterbi();
    this.viterbi = undefined;
    const best = bestTree(this.compiled, viterbi.parse(leaving, control), leaving, goal);
    this.viterbi = viterbi;
    return best && this.withoutEmpties ? { ...best, tree: this.withoutEmpties.restore(best.tree) } : best;
  }

  private newViterbi(): Viterbi | SimdViterbi {
    try {
      if (this.kernel) return new SimdViterbi(this.compiled, this.kernel);
    } catch {
      // This machine has no WebAssembly, no SIMD, or too little address space for its memory.
      this.kernel = undefined;
    }
    return new Viterbi(this.compiled);
  }
}
