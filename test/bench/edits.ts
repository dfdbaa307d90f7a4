import { runNltk } from '../support/nltk';
import { commandTalkTimes, corpus } from './support/corpora';
import { duration, figure, median, type Row, versus, within } from './support/measure';
import { latencies } from './support/typing';

const MOST_GROWTH = 3;
/** A wait that nobody sees: one frame of a screen. */
const FRAME_MS = 17;

const NLTK_LOADS = `
import time
def load():
    began = time.perf_counter()
    nltk.CFG.fromstring(data)
    return (time.perf_counter() - began) * 1000
result = [load() for _ in range(5)]
`;

function growth(answer, small, large): Row {
  return {
    work: `Ten times the rules, an edit to ${answer}`,
    ours: duration(large),
    against: `CommandTalk: ${duration(small)}`,
    result: `${figure(large / small)}× as long`,
    target: `at most ${MOST_GROWTH}×`,
    met: large <= MOST_GROWTH * small,
  };
}

export default async function* () {
  const commandTalk = corpus('commandtalk');
  const peer = { peer: 'NLTK loading it', theirs: median(runNltk(NLTK_LOADS, commandTalk.text)) };
  const [toDiagnostics, toTree] = await latencies(commandTalk, ['diagnostics', 'preview']);
  const row = versus({
    work: 'CommandTalk, an edit to its diagnostics',
    ours: toDiagnostics,
    ...peer,
    target: 12,
  });
  yield { ...row, target: `${row.target} (goal 30×)` };
  yield versus({ work: 'CommandTalk, an edit to the new tree', ours: toTree, ...peer, target: 8 });

  const tenfold = await latencies(commandTalkTimes(10), ['diagnostics', 'preview', 'hover']);
  yield growth('its diagnostics', toDiagnostics, tenfold[0]);
  yield growth('the new tree', toTree, tenfold[1]);
  yield within({
    work: 'Ten times the rules, a hover straight after an edit',
    ours: tenfold[2],
    most: FRAME_MS,
  });
}
