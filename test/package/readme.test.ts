import assert from 'node:assert/strict';
import { publicAddresses, withoutRelativeLinks } from '../../scripts/readme.mjs';

describe('the address for the README of the .vsix', () => {
  const onGitHub = [
    'https://github.com/owner/project',
    'git+https://github.com/owner/project.git#main',
    'https://name:secret@github.com/owner/project.git/',
    'git@github.com:owner/project.git',
    'ssh://git@github.com:22/owner/project.git',
    'github:owner/project',
  ];
  for (const remote of onGitHub) {
    it(`comes from ${remote}`, () =>
      assert.deepEqual(publicAddresses(remote), {
        baseContentUrl: 'https://github.com/owner/project/blob/HEAD',
        baseImagesUrl: 'https://github.com/owner/project/raw/HEAD',
      }));
  }

  it('follows the layout of GitLab', () => {
    const { baseImagesUrl } = publicAddresses('git@gitlab.com:group/part/project.git');
    assert.equal(baseImagesUrl, 'https://gitlab.com/group/part/project/-/raw/HEAD');
  });

  it('is none for a folder, or for a host whose layout is not known', () => {
    const folders = ['/srv/github.com/a/b', 'github.com/a/b', '../b.git', 'C:\\a\\b', 'file:///a/b'];
    for (const remote of [undefined, '', ...folders, 'https://example.org/a/b', 'git@github.com.example:a/b'])
      assert.equal(publicAddresses(remote), undefined, remote);
  });

  it('is not needed once the pictures and links are gone', () => {
    const table = '## Documentation\n\n| Page |\n| --- |\n| [A](docs/a.md) |\n\n';
    const readme = `One.\n\n![A tree](docs/a.png)\n\nSee [limits](docs/a.md#b), [B](https://example.org).\n\n${table}End.\n`;
    assert.equal(
      withoutRelativeLinks(readme),
      'One.\n\nSee limits (`docs/a.md` in the source), [B](https://example.org).\n\nEnd.\n',
    );
  });
});
