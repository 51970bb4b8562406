// Pages through a recording, be it a file or what a bed has recorded.
import { drawDetail, drawPage, isDated, isSame, timeText } from './reader-canvas.js';
import { fetchJson, floatsOf } from './server.js';
import { byId, withOffset, write } from './text.js';

const ROW_UV = [2, 5, 10, 20, 30, 50, 70, 100, 150, 200, 300, 500, 700, 1e3, 2e3, 5e3, 1e4];
const LATEST_SECONDS = 1e11;
// More rows get fewer columns, so that a page costs about the same for any count.
const MOST_POINTS = 64_000;
const CLICK_PIXELS = 6;

const paper = byId('paper');
const number = (id) => Number(byId(id).value);
let from = 0;
let firstRow = 0;
let layout = null;
let drag = null;
let gainIsChosen = false;
let asked = 0;

/** What is shown, the chosen event, and what to do with a drag. */
export const reader = { page: null, chosen: null, onDrag: () => {} };

export const isReading = () => !byId('reader').hidden;

export function say(words, isFault = false) {
  write(byId('said'), words);
  byId('said').classList.toggle('fault', isFault);
}

function draw() {
  if (!reader.page || !isReading()) return;
  layout = drawPage(paper, reader.page, number('gain') * (byId('negative').checked ? -1 : 1), reader.chosen, drag);
}

function fitGain({ values }) {
  const sizes = values.filter((uv, i) => i % 7 === 0 && Math.abs(uv) > 0).map(Math.abs).sort();
  if (sizes.length === 0) return;
  byId('gain').value = ROW_UV.findLast((uv) => uv <= 24 * sizes[sizes.length >> 1]) ?? ROW_UV[0];
  gainIsChosen = true;
}

function describe() {
  const { chosen, page } = reader;
  const verdict = page?.events.find(({ event }) => isSame(event, chosen))?.verdict;
  write(byId('chosen'), !chosen ? 'Click an event, or press N.' : [
    `${chosen.kind === 'hfo' ? 'HFO' : chosen.kind} at ${timeText(chosen.onset)}`,
    chosen.channel && `\u2068${chosen.channel}\u2069`,
    chosen.artifact ? `likely an artifact (${chosen.detail})` : chosen.detail,
    chosen.kind !== 'alert' && `confidence ${chosen.confidence.toFixed(2)}`,
    verdict?.toUpperCase(),
  ].filter(Boolean).join(' · '));
}

/** Fetches the page anew. Of several requests under way, only the last counts. */
export async function load() {
  const own = ++asked;
  const [seconds, rows] = [number('seconds'), number('reader-rows')];
  const columns = Math.round(Math.min(2048, paper.clientWidth, MOST_POINTS / Math.min(rows, reader.page?.labels.length ?? 64)));
  const filters = Object.fromEntries(['montage', 'low', 'high', 'notch'].map((id) => [id, byId(id).value]));
  try {
    const page = await fetchJson('signal', { from, seconds, columns: Math.max(1, columns), first: firstRow, rows, ...filters });
    if (own !== asked) return;
    reader.page = { ...page, seconds, values: floatsOf(page.values) };
    ({ from, firstRow } = page);
    if (!gainIsChosen) fitGain(reader.page);
    Object.assign(byId('place'), { min: page.start, max: Math.max(page.start, page.end - seconds), value: from });
    byId('reader-paging').hidden = page.labels.length <= 16;
    paper.setAttribute('aria-label', `${seconds} s from ${timeText(from)}, with ${page.events.length} events`);
    say(`${isDated(from) ? withOffset(1000 * from) : timeText(from)}, of ${timeText(page.start)} to ${timeText(page.end)}`);
    draw();
    describe();
  } catch (failure) {
    if (own === asked) say(`This page could not be read. ${failure.message}`, true);
  }
}

async function showDetail(event) {
  const wanted = event?.kind === 'hfo' || event?.kind === 'spike';
  const detail = wanted && (await fetchJson('detail', event).catch(() => null));
  if (event !== reader.chosen) return;
  byId('detail').hidden = !detail;
  if (detail) drawDetail(byId('detail'), { ...detail, raw: floatsOf(detail.raw), filtered: floatsOf(detail.filtered), map: floatsOf(detail.map) });
}

export function choose(event) {
  reader.chosen = event;
  draw();
  describe();
  showDetail(event);
}

/** `canGoLive` is false for a file. */
export function showReader(canGoLive, reading = true) {
  byId('reader').hidden = !reading;
  byId('live').hidden = !canGoLive;
  document.querySelector('main').hidden = reading;
  byId('overview').hidden = true;
  document.body.classList.toggle('reading', reading);
  (reading ? paper : byId('look-back')).focus();
  return reading && load();
}

/** Opens a bed's recording a little before a time. */
export function showTime(seconds) {
  from = Math.min(LATEST_SECONDS, seconds - 0.3 * number('seconds'));
  return showReader(true);
}

/** Goes to the next event in the chosen order, or to the one before. */
export async function step(back) {
  const { chosen, page } = reader;
  const onPage = chosen && page?.events.some(({ event }) => isSame(event, chosen));
  const order = byId('order').value;
  const after = chosen && (onPage || order !== 'time') ? chosen : { onset: from };
  const { event } = await fetchJson('next', { ...after, back, order, wanted: byId('kind').value, unjudged: byId('unjudged').checked });
  if (!event) return say(`There is no ${back ? 'earlier' : 'further'} such event.`);
  const seconds = number('seconds');
  if (event.onset < from || event.onset > from + 0.9 * seconds) from = event.onset - 0.4 * seconds;
  reader.chosen = event;
  await load();
  const shown = reader.page.events.find((placed) => isSame(placed.event, event))?.row ?? -1;
  if (shown >= 0 && (shown < firstRow || shown >= firstRow + reader.page.rows)) {
    firstRow = Math.max(0, shown - (reader.page.rows >> 1));
    await load();
  }
  return choose(event);
}

export function turn(pages) {
  from += pages * number('seconds');
  return load();
}

export function changeGain(steps) {
  const gain = byId('gain');
  gain.selectedIndex = Math.max(0, Math.min(ROW_UV.length - 1, gain.selectedIndex + steps));
  gainIsChosen = true;
  draw();
}

function eventAt(x, y) {
  const distance = ({ event, row }) => {
    const across = Math.max(0, layout.x(event.onset) - x, x - layout.x(event.onset + event.duration));
    const wide = ['seizure', 'periodic', 'alert'].includes(event.kind);
    return across + (wide ? 20 : Math.max(0, Math.abs((row < 0 ? 0 : layout.y(row)) - y) - layout.rowPixels / 2));
  };
  return reader.page.events.filter((placed) => distance(placed) < 22).sort((a, b) => distance(a) - distance(b))[0]?.event ?? null;
}

paper.onpointerdown = ({ offsetX, offsetY, pointerId, button }) => {
  if (!layout || button !== 0) return;
  paper.setPointerCapture(pointerId);
  drag = { x: offsetX, from: layout.secondsAt(offsetX), to: layout.secondsAt(offsetX), row: layout.rowAt(offsetY) };
};
paper.onpointermove = ({ offsetX }) => {
  if (!drag) return;
  drag.to = layout.secondsAt(offsetX);
  draw();
};
paper.onpointercancel = () => (drag = null);
paper.onpointerup = ({ offsetX, offsetY }) => {
  const done = drag;
  drag = null;
  if (!done) return;
  if (Math.abs(offsetX - done.x) < CLICK_PIXELS) choose(eventAt(offsetX, offsetY));
  else reader.onDrag(Math.min(done.from, done.to), Math.max(done.from, done.to), reader.page.labels[done.row]);
};

byId('gain').append(...ROW_UV.map((uv) => new Option(`${uv} µV`, uv, false, uv === 100)));
byId('gain').onchange = () => changeGain(0);
byId('negative').onchange = draw;
for (const id of ['seconds', 'montage', 'high', 'notch', 'reader-rows']) byId(id).onchange = load;
byId('low').onchange = () => {
  // A high cut under the low cut would leave nothing.
  if (number('high') <= number('low')) byId('high').value = 0;
  gainIsChosen &&= number('low') < 80;
  load();
};
byId('place').oninput = () => {
  from = number('place');
  load();
};
byId('earlier').onclick = () => turn(-1);
byId('later').onclick = () => turn(1);
for (const [id, sign] of [['up', -1], ['down', 1]]) {
  byId(id).onclick = () => {
    firstRow = Math.max(0, firstRow + sign * number('reader-rows'));
    load();
  };
}
byId('live').onclick = () => showReader(true, false);
new ResizeObserver(draw).observe(byId('sheet'));
