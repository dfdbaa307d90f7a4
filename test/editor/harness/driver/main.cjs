// Runs the functions that ../driver.ts sends, a line of JSON each, over a socket in the private profile folder.
const { connect } = require('node:net');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const vscode = require('vscode');

exports.activate = () => {
  const socket = connect(join(__dirname, '../../driver.sock'));
  createInterface({ input: socket }).on('line', async (line) => {
    const { id, source, args } = JSON.parse(line);
    try {
      // tsx wraps named functions in `__name`.
      const action = new Function('__name', `return ${source}`)((value) => value);
      socket.write(JSON.stringify({ id, value: await action(vscode, ...args) }) + '\n');
    } catch (error) {
      socket.write(JSON.stringify({ id, error: String(error?.stack ?? error) }) + '\n');
    }
  });
};
