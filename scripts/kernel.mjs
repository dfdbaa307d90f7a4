import { transformSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import loadWabt from 'wabt';

const read = (name) =>
  readFileSync(new URL(`../server/src/parsing/viterbi/${name}`, import.meta.url), 'utf8');

/** The Viterbi kernel as WebAssembly, in base 64. A field such as STATE.row stands for its number in records.ts. */
export async function assembleKernel() {
  const { code } = transformSync(read('records.ts'), { loader: 'ts' });
  const records = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const text = read('kernel.wat').replace(/\b([A-Z]+)\.(\w+)/g, (_, record, field) => records[record][field]);
  const module = (await loadWabt()).parseWat('kernel.wat', text);
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString('base64');
}

/** For esbuild's `define`, which puts the kernel into a bundle. */
export async function kernelDefinition() {
  return { VITERBI_KERNEL: JSON.stringify(await assembleKernel()) };
}
