/** The names of grammars, and who else has a say in their language: the user's settings, and other extensions. */
import * as vscode from 'vscode';
import { LANGUAGE, TREEBANK_LANGUAGE } from './documents';
import { fileName } from './files';

/** Other programs use these endings too. */
export const SHARED_NAME = /\.(?:cfg|gr)$/;
const OWN_NAME = /\.(?:pcfg|fcfg|ccg)$/;

export function nameOf({ uri }: vscode.TextDocument): string {
  return fileName(uri).toLowerCase();
}

export function hasGrammarName(document: vscode.TextDocument): boolean {
  return SHARED_NAME.test(nameOf(document)) || OWN_NAME.test(nameOf(document));
}

interface Manifest {
  readonly contributes?: { readonly languages?: { readonly id: string; readonly extensions?: unknown }[] };
}

/**
 * The language that another extension has for a name, in lower case, that ends like a grammar's. With `only`, no
 * other language counts. An extension that runs in another host cannot be seen from here.
 */
export function otherOwner(name: string, only?: string): string | undefined {
  const ending = name.slice(name.lastIndexOf('.'));
  return (
    vscode.extensions.all
      .map(({ packageJSON }) => (packageJSON as Manifest).contributes?.languages)
      .filter((languages) => Array.isArray(languages))
      // Ours is the manifest with the treebank language.
      .filter((languages) => !languages.some(({ id }) => id === TREEBANK_LANGUAGE))
      .flat()
      .find(
        ({ id, extensions }) =>
          id === (only ?? id) && Array.isArray(extensions) && extensions.includes(ending),
      )?.id
  );
}

/** As in VS Code, letter case is ignored, and a pattern without a slash is about the file's name. */
export function hasAssociation(document: vscode.TextDocument, only?: string): boolean {
  const associations = vscode.workspace.getConfiguration('files').get<object>('associations') ?? {};
  const selector = Object.entries(associations)
    .filter(([glob, language]) => language === (only ?? language) && !isAmbiguous(glob, language))
    .map(([glob]) => ({ pattern: (glob.includes('/') ? glob : `**/${glob}`).toLowerCase() }));
  const uri = document.uri.with({ path: document.uri.path.toLowerCase() });
  return vscode.languages.match(selector, { ...document, uri }) > 0;
}

/** Where another extension also has `.cfg` as `cfg`, saying so again does not tell whose files they are. */
function isAmbiguous(glob: string, language: unknown): boolean {
  return glob === '*.cfg' && language === LANGUAGE && otherOwner(glob, LANGUAGE) !== undefined;
}
