import * as vscode from 'vscode';
import type { FileOperations, FileReply, FileRequest } from '../../server/src/protocol';
import { client } from './language-client';

/** A function takes only so many arguments. */
const BYTES_AT_ONCE = 8192;

const OPERATIONS: { [Name in keyof FileOperations]: (uri: vscode.Uri) => Promise<FileOperations[Name]> } = {
  async read(uri) {
    const bytes = await vscode.workspace.fs.readFile(uri);
    let characters = '';
    for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE)
      characters += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + BYTES_AT_ONCE));
    return characters;
  },
  async stat(uri) {
    const { type, size, mtime } = await vscode.workspace.fs.stat(uri);
    const { File, Directory } = vscode.FileType;
    return { kind: type & File ? 'file' : type & Directory ? 'folder' : 'other', size, modified: mtime };
  },
  async list(uri) {
    const entries = await vscode.workspace.fs.readDirectory(uri);
    return entries.map(([name, type]) => ({ name, isFolder: type === vscode.FileType.Directory }));
  },
};

/** Reads for the server what it cannot reach: a virtual file system, and in a browser every file. */
export function registerFileRequests(context: vscode.ExtensionContext): void {
  context.subscriptions.push(client.onRequest('cfg/file', answer));
}

async function answer({ operation, uri }: FileRequest): Promise<FileReply> {
  try {
    return { result: await OPERATIONS[operation](vscode.Uri.parse(uri)) };
  } catch (error) {
    const { code = 'Unknown', message } = error as Partial<vscode.FileSystemError>;
    return { code, message };
  }
}
