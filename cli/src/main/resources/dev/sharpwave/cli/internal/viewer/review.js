// A reader's verdicts, and learning from them. Each is on disk before the page shows it.
import { changeGain, choose, isReading, load, reader, say, step, turn } from './reader.js';
import { isSame } from './reader-canvas.js';
import { fetchJson } from './server.js';
import { byId, resize, write } from './text.js';

const REFRESH_MILLIS = 1000;


// This tab's own changes, so that undoing never takes back another reader's.
const changes = [];
let turnEnds = Promise.resolve();
let askedAtMillis = -Infinity;
let version = null;

/** Keys can come faster than answers, and each must act on what the one before it left. */
const inTurn = (action) => (...given) => {
  turnEnds = turnEnds.then(() => action(...given)).catch((failure) => say(`That was not done. ${failure.message}`, true));
};

const post = (route, query) => fetchJson(route, query, { method: 'POST' });

async function change(query) {
  const { id, words } = await post('verdict', query);
  changes.push({ id, chosen: reader.chosen });
  await load();
  say(words);
}

function judge(verdict) {
  if (!reader.chosen || reader.chosen.kind === 'alert') return say('Choose an event first.');
  return change({ ...reader.chosen, verdict, random: byId('order').value === 'random' });
}

async function changeKind() {
  const { chosen } = reader;
  const to = chosen?.kind === 'spike' ? 'hfo' : 'spike';
  await judge('rekind');
  // Where an event of the other kind was already detected, the verdict falls on that one.
  const others = reader.page.events.map(({ event }) => event).filter((event) => event.kind === to && event.channel === chosen?.channel);
  const overlaps = (event) => event.onset <= chosen.onset + chosen.duration && chosen.onset <= event.onset + event.duration;
  choose(others.find((event) => Math.abs(event.onset - chosen.onset) < 0.001) ?? others.find(overlaps) ?? chosen);
}

async function undo() {
  if (changes.length === 0) return say('There is nothing to undo in this tab.');
  const { id, chosen } = changes.at(-1);
  const { words } = await post('undo', { id });
  changes.pop();
  await load();
  if (reader.page.events.some(({ event }) => isSame(event, chosen))) choose(chosen);
  return say(words);
}

function add(kind, from, to, channel) {
  return change({ verdict: kind === 'reviewed' ? kind : 'add', kind, channel, onset: from, duration: to - from });
}

/** Called at every heartbeat while the reader is open. It also shows what another tab has done. */
export async function showReview(isFile) {
  if (performance.now() - askedAtMillis < REFRESH_MILLIS) return;
  askedAtMillis = performance.now();
  const review = await fetchJson('review').catch(() => null);
  if (!review) return;
  write(byId('progress'), review.progress);
  write(byId('job'), review.job);
  byId('adapt').disabled = byId('use').disabled = review.busy;
  byId('using').hidden = review.models.length === 0;
  write(byId('use'), isFile ? 'Detect again' : 'Use on this bed');
  const models = byId('models');
  if (models.children.length !== review.models.length) {
    resize(models, review.models.length, () => document.createElement('option'));
    review.models.forEach((name, i) => write(models.children[i], (models.children[i].value = name)));
    models.selectedIndex = 0;
  }
  if (version !== null && version !== review.version) inTurn(async () => {
    const said = byId('said').textContent;
    await load();
    if (changes.length > 0) say(said);
  })();
  version = review.version;
}

const ACTIONS = {
  accept: ['a', () => judge('accept')],
  reject: ['r', () => judge('reject')],
  rekind: ['k', changeKind],
  undo: ['u', undo],
  forth: ['n', () => step(false)],
  back: ['p', () => step(true)],
  reviewed: ['m', () => add('reviewed', reader.page.from, Math.min(reader.page.end, reader.page.from + reader.page.seconds), '')],
};
const keys = { ArrowLeft: () => turn(-1), ArrowRight: () => turn(1), ArrowUp: () => changeGain(-1), ArrowDown: () => changeGain(1) };
for (const [id, [key, action]] of Object.entries(ACTIONS)) {
  keys[key] = keys[key.toUpperCase()] = byId(id).onclick = inTurn(action);
  byId(id).setAttribute('aria-keyshortcuts', key);
}
addEventListener('keydown', (press) => {
  const isForControl = press.key.startsWith('Arrow') && press.target.matches('select, input');
  if (!isReading() || !byId('lost').hidden || !keys[press.key] || isForControl || press.ctrlKey || press.metaKey || press.altKey) return;
  press.preventDefault();
  keys[press.key]();
});
reader.onDrag = inTurn((from, to, channel) => add(byId('adding').value, from, to, channel));
byId('adapt').onclick = inTurn(() => post('adapt'));
byId('use').onclick = inTurn(() => post('model', { name: byId('models').value }));
