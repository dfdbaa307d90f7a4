import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findChromium } from '../../scripts/setup.mjs';
import { MASC } from './support/corpora';
import { CLI, DIST, duration, median, timedProcess, within } from './support/measure';
import { serverWith } from './support/typing';

const URI = 'file:///masc.pcfg';
const WORDS = 40;

/** Runs in the page, and stands in for the extension, which only relays the page's queries to the server. */
function playHost() {
  window.acquireVsCodeApi = () => ({
    getState: () => undefined,
    setState: () => undefined,
    async postMessage({ kind, id, params }) {
      if (kind === 'ready') postMessage({ kind: 'state', state: { view: 'chart' } }, '*');
      if (kind === 'call')
        postMessage({ kind: 'result', id, result: JSON.parse(await window.ask(params)) }, '*');
    },
  });
}

/** Runs in the page: the time from entering a sentence until a frame with its chart has been painted. */
async function timeToChart(sentence) {
  const frame = () => new Promise(requestAnimationFrame);
  const box = document.querySelector('.sentence-bar input');
  const began = performance.now();
  box.value = sentence;
  box.dispatchEvent(new InputEvent('input'));
  const shown = () =>
    [...document.querySelectorAll('.chart .word')].map((word) => word.textContent).join(' ');
  await new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (document.querySelector('.chart .entry') && sentence.startsWith(shown()))
        resolve(observer.disconnect());
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  await frame();
  await frame();
  return performance.now() - began;
}

/** The preview's own page in Chromium, on each 40-word sentence of the MASC set in turn. */
export default async function* () {
  const sentences = readFileSync(MASC.sentences, 'utf8')
    .split('\n')
    .filter((sentence) => sentence.split(' ').length === WORDS);
  const server = await serverWith(URI, timedProcess([CLI, 'induce', MASC.treebank]).value);
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-gpu'];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  const page = await browser.newPage({ viewport: { width: 800, height: 700 } });
  await page.exposeFunction('ask', async (question) => {
    const answer = await server.request('cfg/query', { uri: URI, ...question });
    assert.notEqual(answer.result?.count === '0' && answer.result.words.length, WORDS, 'No parse.');
    return JSON.stringify(answer);
  });
  await page.setContent(`<div id="page" data-boot="${encodeURIComponent('{"page":"grammar"}')}"></div>`);
  // A page without an origin lacks it.
  await page.evaluate('let ids = 0; crypto.randomUUID = () => String(ids++)');
  await page.evaluate(playHost);
  await page.addStyleTag({ path: join(DIST, 'preview.css') });
  await page.addScriptTag({ path: join(DIST, 'preview.js') });
  await page.getByText('Try “').waitFor();
  await server.diagnostics(URI);

  const times = [];
  for (const sentence of sentences) times.push(await page.evaluate(timeToChart, sentence));
  await Promise.all([browser.close(), server.stop()]);
  const work = `Induced MASC grammar, ${WORDS} words to the drawn chart`;
  const result = `the first ${duration(times[0])}, the slowest ${duration(Math.max(...times))}`;
  yield { ...within({ work, ours: median(times), most: 700 }), result };
}
