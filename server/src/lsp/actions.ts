import { lenses } from '../language/lenses';
import type { Feature } from './server';

export const serveActions: Feature = ({ connection, documents }) => {
  connection.onCodeLens(({ textDocument: { uri } }) => {
    const snapshot = documents.get(uri);
    return snapshot ? lenses(snapshot.file, uri) : [];
  });
  return { codeLensProvider: {} };
};
