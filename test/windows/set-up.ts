// Mocha loads this first on Windows, so that every test's files are in a folder with Chinese and a space in its name.
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/shared';

assert.equal(process.platform, 'win32');
process.env.TEMP = join(ROOT, '../临时 文件');
mkdirSync(process.env.TEMP, { recursive: true });
