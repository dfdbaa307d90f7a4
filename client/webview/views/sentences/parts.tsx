import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { Button, Link } from '../../components/button';
import { Note } from '../../components/status';
import { saveTest } from '../../host/save-test';
import { setPageState } from '../../host/state';
import './sentences.css';

export const SEARCHED_WORDS = 10;

export function NumberField(props: {
  label: string;
  value: number;
  onChange: (value: number) => void;
}): JSX.Element {
  const { label, value, onChange } = props;
  return (
    <label>
      {label}
      <input
        type="number"
        min={0}
        value={value}
        onChange={({ currentTarget: input }) => {
          if (/^\d{1,9}$/.test(input.value)) onChange(Number(input.value));
          else input.value = String(value);
        }}
      />
    </label>
  );
}

/** Opens the sentence in the Tree view. */
export function SentenceLink({ sentence }: { sentence: string }): JSX.Element {
  return (
    <Link
      label={sentence || t('(the empty sentence)')}
      onClick={() => setPageState({ view: 'tree', sentence })}
    />
  );
}

export function SentenceList({ sentences }: { sentences: readonly string[][] }): JSX.Element {
  const row = (sentence: string, at: number): JSX.Element => {
    const save = (kind: 'accept' | 'reject') => () => void saveTest(sentence, { kind });
    return (
      <li key={at}>
        <Button label={t('Save as an accept test')} icon="check" iconOnly onClick={save('accept')} />
        <Button label={t('Save as a reject test')} icon="circle-slash" iconOnly onClick={save('reject')} />
        <SentenceLink sentence={sentence} />
      </li>
    );
  };
  return <ul class="sentences">{sentences.map((words, at) => row(words.join(' '), at))}</ul>;
}

/** Phrases that are not sentences of the start symbol make no tests. */
export function PhraseList({ phrases }: { phrases: readonly string[][] }): JSX.Element {
  const rows = phrases.map((words, at) => <li key={at}>{words.join(' ') || t('(the empty sentence)')}</li>);
  return <ul class="sentences">{rows}</ul>;
}

export function Notes({ notes }: { notes: readonly string[] }): JSX.Element | null {
  return notes.length > 0 ? <Note title={notes.join(' ')} /> : null;
}
