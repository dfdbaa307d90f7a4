import type { ServerCapabilities } from 'vscode-languageserver';
import { isPlainlyGrammar } from '../editing/plainly-grammar';
import { readingOf } from '../editing/reading';
import { formalismOf, readGrammar } from '../formalisms';
import { looksLikeGrammar } from '../notation/guess/sniff';
import type { Encoding } from '../notation/source/decode';
import { betterEncodings } from '../notation/source/reopening';
import type { Snapshot } from './documents';
import { onRequest, type Server } from './server';

/** What the extension needs to know of a file as a whole, since it reads none itself. */
export function serveFileRequests(server: Server): ServerCapabilities {
  const { documents } = server;
  onRequest(server, 'cfg/isGrammar', ({ text, fileName }) => looksLikeGrammar(text, fileName));
  onRequest(server, 'cfg/isPlainlyGrammar', ({ text, fileName }) =>
    isPlainlyGrammar(readGrammar(text, fileName)),
  );
  onRequest(server, 'cfg/notation', ({ uri }) => {
    const snapshot = documents.get(uri);
    if (!snapshot) return null;
    const { file } = snapshot;
    const formalism = formalismOf(file.grammar);
    return {
      description: readingOf(file),
      formalism: formalism?.name,
      induced: file.grammar.induced,
      convertsTo: formalism ? formalism.toPlain && 'plain' : 'nltk',
    };
  });
  onRequest(server, 'cfg/encoding', ({ uri }) => {
    const snapshot = documents.get(uri);
    return snapshot ? encodingsToOffer(server, snapshot) : [];
  });
  return {};
}

async function encodingsToOffer({ files }: Server, { file, source }: Snapshot): Promise<Encoding[]> {
  const bytes = await files.readBytes(source.path).catch(() => undefined);
  const isGarbled = file.problems.some(({ code }) => code === 'encoding');
  return bytes ? betterEncodings(bytes, source.lines.text, isGarbled) : [];
}
