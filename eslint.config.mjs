import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

// A folder may import only the folders before it. docs/architecture.md says what each holds.
const CORE = [
  'base',
  'grammar',
  'notation',
  'analysis',
  'transform',
  'parsing',
  'explain',
  'sentences',
  'treebank',
  'drawing',
  'editing',
  'queries',
  'protocol',
];
const SHELLS = ['host', 'lsp', 'cli'];
const LAYERS = [...CORE, ...SHELLS];

const noNode = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: 'This code must run in a browser.',
};
const noVscode = { regex: '^vscode(-languageclient.*)?$', message: 'Only client/src knows vscode.' };
const noConnection = {
  regex: '^vscode-(jsonrpc|languageserver(-protocol)?)(/.*)?$',
  message: 'Only lsp/ knows the connection.',
};
const onlyProtocolAndDrawing = [
  {
    regex: 'server/src/(?!protocol(/|$)|drawing/)',
    message: 'Take only protocol/ and drawing/ from the server.',
  },
  { regex: 'server/src/protocol(/|$)', allowTypeImports: true, message: 'The protocol is types only.' },
];

const restrict = (files, patterns, rules = {}) => ({
  files: [files],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }], ...rules },
});
const noNodeGlobals = { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', '__dirname'] };

const layerRules = LAYERS.map((layer, index) => {
  const later = [...LAYERS.slice(index + 1), 'client'].join('|');
  const patterns = [
    { regex: `^(\\.\\./)+(${later})/`, message: `${layer}/ may not import a later layer.` },
    noVscode,
  ];
  if (layer !== 'lsp') patterns.push(noConnection);
  if (CORE.includes(layer)) patterns.push(noNode);
  return restrict(`server/src/${layer}/**`, patterns, CORE.includes(layer) ? noNodeGlobals : {});
});

export default defineConfig(
  { ignores: ['dist', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['test/**', 'scripts/**'], languageOptions: { globals: { ...globals.node, ...globals.mocha } } },
  {
    files: ['server/**/*.ts', 'client/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layerRules,
  restrict('client/src/**', onlyProtocolAndDrawing),
  restrict('client/webview/**', [...onlyProtocolAndDrawing, noNode, noVscode, noConnection], noNodeGlobals),
);
