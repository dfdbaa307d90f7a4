import { Lines } from '../grammar/text';
import { outlineOf } from './outline';

/** Whether a `.cfg` file is a grammar, or still empty, rather than some program's configuration. */
export function looksLikeGrammar(text: string): boolean {
  const { lines } = outlineOf(text, new Lines(text), '');
  return lines.filter(({ head }) => head).length * 2 >= lines.length;
}
