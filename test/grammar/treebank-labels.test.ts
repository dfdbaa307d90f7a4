import fc from 'fast-check';
import assert from 'node:assert/strict';
import { branch, toBrackets, wordTree } from '../../server/src/grammar/tree';
import { escapeLabel, restoreTreebankLabels, unescapeLabel } from '../../server/src/grammar/treebank-labels';

describe('the names of an induced grammar, which saved files rely on', () => {
  function check(label, name) {
    assert.equal(escapeLabel(label), name);
    assert.equal(unescapeLabel(name), label);
  }

  it('keeps letters, digits and inner hyphens', () => {
    for (const label of ['NP', 'NP-SBJ-1', '名词', 'Präp']) check(label, label);
  });

  it('spells everything else', () => {
    check('PRP$', 'PRP_dollar_');
    check('-LRB-', '_dash_LRB_dash_');
    check('P_D', 'P__D');
    check('_comma_', '__comma__');
    check('。😀 ', '_u3002__u1F600__u20_');
    check(
      '!"#%&\'()*+,./:;<=>?@[\\]^`{|}~',
      '_bang__quote__hash__percent__and__apos__lparen__rparen__star__plus__comma__stop__slash__colon_' +
        '_semicolon__less__equals__greater__query__at__lsquare__backslash__rsquare__caret__grave_' +
        '_lbrace__bar__rbrace__tilde_',
    );
  });

  it('leaves alone what is no escape', () => {
    for (const name of ['my_own_name', 'A_', '_uFFFFFF_']) assert.equal(unescapeLabel(name), name);
  });

  it('reverses any label', () => {
    const pieces = fc.oneof(fc.constantFrom('_', '-', 'u', '41', 'comma'), fc.string({ unit: 'binary' }));
    fc.assert(
      fc.property(fc.array(pieces), (parts) => {
        const label = parts.join('');
        assert.match(escapeLabel(label), /^(?!-)[\p{L}\p{N}_-]*$/u);
        assert.equal(unescapeLabel(escapeLabel(label)), label);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('removes annotation and helpers, and leaves words alone', () => {
    const noun = branch('NN^NP', [branch('NN/', [wordTree('a/b^_comma_')])]);
    const phrase = branch('NP^S^U', [branch('PRP_dollar_^NP', [wordTree('my')]), branch('NP^S/X', [noun])]);
    assert.equal(
      toBrackets(restoreTreebankLabels(branch('TOP', [phrase]))),
      '(TOP (NP (PRP$ my) (NN a/b^_comma_)))',
    );
  });

  it('flattens a chain of 50,000 helpers', () => {
    let tree = wordTree('a');
    for (let level = 0; level < 50_000; level++) tree = branch('S/', [wordTree('a'), tree]);
    assert.equal(restoreTreebankLabels(branch('S', [tree])).children.length, 50_001);
  });
});
