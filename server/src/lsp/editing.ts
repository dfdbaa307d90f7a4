import type { Feature } from './server';

export const serveEditing: Feature = () => ({});
