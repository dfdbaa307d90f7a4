import assert from 'node:assert/strict';
import { looksLikeGrammar } from '../../server/src/notation/guess/sniff';

const GRAMMARS = [
  '',
  ' \n',
  '# My first grammar',
  '# accept: a b',
  'S -> ',
  'S->aSb',
  'NP -> Det N',
  'S -> NP VP\nNP',
  "noun -> 'dog' | 'cat'",
  'sentence => subject verb\nsubject => she',
  '[Grammar]\nS -> NP VP',
  "S -> NP[NUM=?n] VP[NUM=?n]\nNP[NUM=sg] -> 'it'",
  'stmt -> id = expr\nexpr -> id | expr + id',
];

const CONFIGURATIONS = [
  '[metadata]\nname = tool\ndescription = maps a -> b\n\n[options]\ninstall_requires =\n  six>=1',
  '[replace]\nold -> new',
  '# Uncomment to change the port\n# port = 80',
  "set default=0\nmenuentry 'Linux -> safe' {\n  linux /vmlinuz root=/dev/sda1\n}",
  'server {\n  listen 80; # http -> https\n}',
  'input {\n  path => "/var/log"\n  type => "syslog"\n}',
  'host => localhost\nport => 8080',
  '/old -> /new\n/a -> /b',
  'mirror -> http://example.org\nbackup -> 10.0.0.1',
  '// mouse -> zoom\nbind "MOUSE2" "+zoom"\nsensitivity 2',
  'WIDTH := 80\nHEIGHT := 25',
  '1 first 10\n2 second 20',
  'SPECIFICATION Spec\nINVARIANT TypeOK',
];

describe('looksLikeGrammar', () => {
  it('takes grammars, even those just begun', () =>
    assert.deepEqual(
      GRAMMARS.filter((text) => !looksLikeGrammar(text)),
      [],
    ));
  it('leaves configuration files alone', () =>
    assert.deepEqual(
      CONFIGURATIONS.filter((text) => looksLikeGrammar(text)),
      [],
    ));

  it('tells the grammars named .gr from graphs and Grain programs', () => {
    const grammars = ['# to do', '1 ROOT a', '1\tNoun\tpickle\n2\tNoun\tfloor', 'S -> a S | b'];
    const others = [
      'c roads\np sp 3 2\na 1 2 10\na 2 3 7',
      'p tw 3 2\n1 2\n2 3',
      '1\t2\t10\n2\t3\t7',
      'module Main\nlet f = x => match (x) {\n  A => B,\n  B => A | C\n}',
      'print("hello")',
    ];
    assert.deepEqual(
      grammars.concat(others).filter((text) => looksLikeGrammar(text, 'a.gr')),
      grammars,
    );
  });
});
