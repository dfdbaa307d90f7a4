import type { Feature } from './server';

export const serveActions: Feature = () => ({});
