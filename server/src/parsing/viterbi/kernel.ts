import { Refusal } from '../../base/control';
import { allocating, checkChartBytes } from '../cky/tables';

/** kernel.wat, assembled and in base 64. The build defines it, and so do the tests. */
declare const VITERBI_KERNEL: string;

// Node's types do not have it, and the browser's would bring the whole DOM.
declare const WebAssembly: {
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer; grow(pages: number): void };
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Functions };
};

/** kernel.wat says what each does. */
interface Functions {
  begin(free: number, firstEnd: number, width: number, hasSpanScores: boolean): void;
  addRow(state: number, end: number): number;
  symbolsTop(): number;
  applyUnitRules(end: number): void;
  stepByNonterminals(end: number, runs: number): void;
  stepByTerminal(end: number, terminal: number): void;
  makeMoves(end: number, runs: number): void;
}

/** One memory, seen in two ways: the address `at` is `ints[at >> 2]` and `floats[at >> 3]`. */
export interface Views {
  readonly ints: Int32Array;
  readonly floats: Float64Array;
}

const PAGE = 65_536;
const SPARE_PAGES = 32;

let compiled: object | undefined;

/** A running copy of kernel.wat, with a memory of its own. The views are replaced whenever that grows. */
export class Kernel implements Views {
  readonly functions: Functions;
  ints = new Int32Array(0);
  floats = new Float64Array(0);
  private readonly memory: InstanceType<typeof WebAssembly.Memory>;

  /** Throws NoKernel on a host with no WebAssembly SIMD, or with too little address space for its memory. */
  constructor(imports: object) {
    try {
      compiled ??= new WebAssembly.Module(
        Uint8Array.from(atob(VITERBI_KERNEL), (char) => char.charCodeAt(0)),
      );
      this.memory = new WebAssembly.Memory({ initial: 0 });
      const host = { ...imports, memory: this.memory, reserve: (bytes: number) => this.reserve(bytes) };
      this.functions = new WebAssembly.Instance(compiled, { host }).exports;
    } catch (cause) {
      throw new NoKernel(undefined, { cause });
    }
  }

  /** Makes the memory so many bytes long at least, and returns its length. Throws Refusal. */
  reserve(bytes: number): number {
    const lacking = bytes - this.ints.byteLength;
    if (lacking > 0) {
      checkChartBytes(bytes);
      allocating(() => this.memory.grow(Math.ceil((lacking + bytes / 8) / PAGE) + SPARE_PAGES), bytes);
      this.ints = new Int32Array(this.memory.buffer);
      this.floats = new Float64Array(this.memory.buffer);
    }
    return this.ints.byteLength;
  }
}

/** Never shown: the forest gives the best tree instead. */
export class NoKernel extends Refusal {}
