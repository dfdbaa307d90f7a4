import type { Feature } from './server';

export const serveDiagnostics: Feature = () => ({});
