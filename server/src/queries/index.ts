import * as parse from './parse';

export const QUERIES = { ...parse };

export type QueryName = keyof typeof QUERIES;
export type ParamsOf<Name extends QueryName> = Parameters<(typeof QUERIES)[Name]>[0];
export type ResultOf<Name extends QueryName> = ReturnType<(typeof QUERIES)[Name]>;
