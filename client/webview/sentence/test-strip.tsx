import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { abbreviateCount } from '../../../server/src/drawing/numbers';
import type { ResultOf } from '../../../server/src/protocol';
import { Icon } from '../components/button';
import { Note } from '../components/status';
import { VirtualList } from '../components/virtual-list';
import { usePersisted } from '../host/state';
import { useQuery } from '../host/use-query';
import './test-strip.css';

/** More tests than this are in the list alone. */
const MAX_CHIPS = 12;

type Test = ResultOf<'testSentences'>['tests'][number] & Partial<ResultOf<'testOutcomes'>[number]>;

interface TestStripProps {
  readonly sentence: string | null;
  readonly onPick: (sentence: string) => void;
  /** Told the first test that should parse, as the file is edited. */
  readonly onFirst: (sentence: string) => void;
}

/** The file's tests with their results: a line of them, which opens into a list. */
export function TestStrip({ sentence, onPick, onFirst }: TestStripProps): JSX.Element | null {
  const [open, setOpen] = usePersisted('tests.open', false);
  const listed = useQuery('testSentences', null);
  const outcomes = useQuery('testOutcomes', null, { background: true, after: listed });
  // The line stays while the grammar is read again, so that the picture below does not jump.
  const last = useRef(listed.result);
  const { tests: sentences = [], unreadable = [] } = (last.current = listed.result ?? last.current) ?? {};
  const results = outcomes.version === listed.version ? outcomes.result : undefined;
  const tests = sentences.map((test, at): Test => ({ ...test, ...results?.[at] }));

  const first = (sentences.find(({ rejected }) => !rejected) ?? sentences.at(0))?.sentence;
  useLayoutEffect(() => {
    if (first !== undefined) onFirst(first);
  }, [first]);

  if (tests.length + unreadable.length === 0) return null;
  const failing = tests.filter(({ passed }) => passed === false);
  const chips = (tests.length <= MAX_CHIPS ? tests : failing).slice(0, MAX_CHIPS);
  return (
    <section class="pane tests" aria-label={t('Tests')}>
      <div class="strip">
        <button type="button" class="button summary" aria-expanded={open} onClick={() => setOpen(!open)}>
          <Icon name={open ? 'chevron-down' : 'chevron-right'} />
          <span data-room={summaryOf(tests.length, 0)}>
            {summaryOf(tests.length, results && failing.length)}
          </span>
        </button>
        {!open &&
          chips.map((test) => (
            <button
              type="button"
              class="chip"
              aria-current={test.sentence === sentence}
              onClick={() => onPick(test.sentence)}
            >
              <TestLabel test={test} />
            </button>
          ))}
      </div>
      {open && (
        <VirtualList
          label={t('Tests')}
          items={tests}
          selected={tests.findIndex((test) => test.sentence === sentence)}
          onPick={(test) => onPick(test.sentence)}
        >
          {(test) => <TestLabel test={test} />}
        </VirtualList>
      )}
      {[...unreadable, outcomes.refusal].map((reason) => reason && <Note icon="warning" title={reason} />)}
    </section>
  );
}

function summaryOf(tests: number, failing: number | undefined): string {
  if (failing === undefined) return tests === 1 ? t('1 test') : t('{0} tests', tests);
  if (tests === 1) return failing === 0 ? t('1 test passes') : t('1 test fails');
  return failing === 0 ? t('{0} tests pass', tests) : t('{0} of {1} tests pass', tests - failing, tests);
}

/** A sentence that must not parse is starred, as linguists write it. */
function TestLabel({ test: { sentence, rejected, passed, count, message } }: { test: Test }): JSX.Element {
  const [icon, name] =
    passed === undefined
      ? ['circle-small', t('Not run yet')]
      : passed
        ? ['check', t('Passes')]
        : ['close', t('Fails')];
  return (
    <span class="bar grow test" title={[sentence, message].filter(Boolean).join('\n')}>
      <span class={`codicon codicon-${icon}`} role="img" aria-label={name} />
      <span class="grow ellipsis">{`${rejected ? '*' : ''}${sentence || 'ε'}`}</span>
      <span class="muted figures" data-room="0">
        {count !== undefined && abbreviateCount(count)}
      </span>
    </span>
  );
}
