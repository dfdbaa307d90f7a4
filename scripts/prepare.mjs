// npm runs this before it packs the project and when it installs it from git.
import { installPackages } from './setup.mjs';

installPackages();
await import('./build.mjs');
