// Loaded with --require: ends standard error with the process's peak resident memory in bytes.
process.on('exit', () => require('node:fs').writeSync(2, `\n${process.resourceUsage().maxRSS * 1024}`));
