// npm runs this before it packs the project and when it installs it from git.
import { installPackages } from './setup.mjs';

// npm prepares a git URL by running `npm install` in a temporary clone, and that inherits --global. It would link
// the command to the clone, delete the clone, and report success.
const {
  _PACOTE_NO_PREPARE_: fromGit,
  npm_config_global: global,
  npm_config_install_links: copies,
} = process.env;
if (fromGit && global === 'true' && copies !== 'true') {
  console.error('To install cfgw globally from git, add an option: npm install --global --install-links URL');
  process.exit(1);
}

installPackages();
await import('./build.mjs');
