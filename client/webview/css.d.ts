/** The bundler gathers the styles that components import. */
declare module '*.css';
