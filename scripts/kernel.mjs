import { readFileSync } from 'node:fs';
import loadWabt from 'wabt';

/** The Viterbi kernel as WebAssembly. */
export async function assembleKernel() {
  const source = 'server/src/parsing/viterbi/kernel.wat';
  const module = (await loadWabt()).parseWat('kernel.wat', readFileSync(source, 'utf8'));
  module.validate();
  return module.toBinary({}).buffer;
}

/** For esbuild's `define`, which puts the kernel into a bundle. */
export async function kernelDefinition() {
  return { VITERBI_KERNEL: JSON.stringify(Buffer.from(await assembleKernel()).toString('base64')) };
}
