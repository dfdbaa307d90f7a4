import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json';
import strings from '../../package.nls.json';
import { DEFAULT_SEVERITIES, SEVERITIES } from '../../server/src/analysis/codes';
import { ROOT } from '../support/shared';

const settings = Object.assign({}, ...manifest.contributes.configuration.map(({ properties }) => properties));

describe('the manifest', () => {
  it('has a severity setting for each code, with its default', () => {
    const declared = Object.entries(settings)
      .filter(([name]) => name.startsWith('cfg.severity.'))
      .map(([name, setting]) => [name, setting.default, setting.enum]);
    const table = Object.entries(DEFAULT_SEVERITIES).map(([code, severity]) => [
      `cfg.severity.${code}`,
      severity,
      SEVERITIES,
    ]);
    assert.deepEqual(declared.sort(), table.sort());
  });

  it('uses exactly the strings of package.nls.json', () => {
    const used = [...JSON.stringify(manifest).matchAll(/"%([\w.-]+)%"/g)].map(([, key]) => key);
    assert.deepEqual([...new Set(used)].sort(), Object.keys(strings).sort());
  });

  it('is locked without download addresses', () => {
    assert.doesNotMatch(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'), /"resolved"/);
  });
});
