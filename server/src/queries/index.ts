import * as actions from './actions';
import * as chunks from './chunks';
import * as editing from './editing';
import * as evaluation from './evaluation';
import * as expand from './expand';
import * as explain from './explain';
import * as learning from './learning';
import * as network from './network';
import * as sentences from './sentences';
import * as parse from './parse';
import * as rewrite from './rewrite';
import * as steps from './steps';
import * as tests from './tests';
import * as treebank from './treebank';

export const QUERIES = {
  ...actions,
  ...chunks,
  ...editing,
  ...evaluation,
  ...expand,
  ...explain,
  ...learning,
  ...network,
  ...sentences,
  ...parse,
  ...rewrite,
  ...steps,
  ...tests,
  ...treebank,
};

export type QueryName = keyof typeof QUERIES;
export type ParamsOf<Name extends QueryName> = Parameters<(typeof QUERIES)[Name]>[0];
export type ResultOf<Name extends QueryName> = Awaited<ReturnType<(typeof QUERIES)[Name]>>;
