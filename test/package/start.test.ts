import assert from 'node:assert/strict';
import { join } from 'node:path';
import { findVsCode } from '../../scripts/desktop.mjs';
import { scratchFolder } from '../support/cli';

// test/windows has the same for Windows.
describe('npm start on macOS', () => {
  const { PATH } = process.env;
  afterEach(() => (process.env.PATH = PATH));

  it('takes the code on the PATH, or else that among the applications', () => {
    const inApplication = 'Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';
    const home = scratchFolder({ [inApplication]: '', 'bin/code': '' });
    process.env.PATH = join(home, 'bin');
    assert.equal(findVsCode({ platform: 'darwin' }, home), join(home, 'bin/code'));
    process.env.PATH = home;
    assert.equal(findVsCode({ platform: 'darwin' }, home), join(home, inApplication));
  });
});
