/** Every query, by its name. query.ts says what a query is. */
export * from './chunks';
export * from './editing';
export * from './evaluation';
export * from './explain';
export * from './learning';
export * from './network';
export * from './parse';
export * from './reading';
export * from './sentences';
export * from './steps';
export * from './tests';
export * from './treebank';
