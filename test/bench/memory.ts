import { corpus } from './support/corpora';
import { figure, median, megabytesOf } from './support/measure';
import { startTyping } from './support/typing';

const EDITS = 1000;
/** As in quick typing, some edits are overtaken before they are answered. */
const BURST = 5;
const PAUSE = 25;
/** The peak of release 0.1.0. */
const TARGET_MB = 303;
/** Collections come and go, so the two halves of a steady run differ by a few per cent. */
const STEADY = 1.1;

export default async function* () {
  const typing = await startTyping(corpus('commandtalk'));
  const resident = [];
  for (let edits = 1; edits <= EDITS; edits++) {
    await typing.edit();
    if (edits % BURST !== 0) continue;
    await Promise.all([typing.preview(), typing.diagnostics()]);
    if (edits % PAUSE === 0) await typing.pause();
    resident.push(megabytesOf(typing.server.pid, 'VmRSS'));
  }
  const peak = megabytesOf(typing.server.pid, 'VmHWM');
  await typing.server.stop();
  const quarter = resident.length >> 2;
  const [early, late] = [median(resident.slice(quarter, 2 * quarter)), median(resident.slice(-quarter))];
  yield {
    work: 'CommandTalk, the server over 1,000 edits',
    ours: `${figure(peak)} MB at the peak`,
    result: `${figure(early)} MB in the second quarter, ${figure(late)} MB in the last`,
    target: `${TARGET_MB} MB, steady`,
    met: peak <= TARGET_MB && late < STEADY * early,
  };
}
