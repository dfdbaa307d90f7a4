import { t } from '@vscode/l10n';
import type { Command } from 'commander';
import { createRequire } from 'node:module';
import { subcommand } from './options';

export function addLsp(program: Command): void {
  subcommand(program, 'lsp', ['lsp --stdio'])
    .description(t('run the language server, for any editor'))
    .option('--stdio', t('talk over standard input and output (the default)'))
    // Clients add flags of their own, such as --clientProcessId, which the server reads itself.
    .allowUnknownOption()
    .allowExcessArguments()
    .action(() => {
      process.argv.push('--stdio');
      // The server is a bundle of its own, so that the other commands start without it.
      createRequire(__filename)('./server.js');
    });
}
