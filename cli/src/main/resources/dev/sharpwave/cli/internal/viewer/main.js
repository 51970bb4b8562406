import { nameOf, showAlerts } from './alerts.js';
import { showChannels } from './channels.js';
import { onChannelChosen, showOverview } from './overview.js';
import { isReading, showReader, showTime } from './reader.js';
import { showReview } from './review.js';
import { ask, subject } from './server.js';
import { sound } from './sound.js';
import { conditionOf, showStatus } from './status.js';
import { byId, resize, serverTime, span, withOffset, write } from './text.js';
import { showTraces } from './traces.js';
import { followTrend } from './trend.js';
import { linkTo, showBeds, showOthers } from './ward.js';

const LOST_MILLIS = 2000;
// Longer than a request may take, so that it is met only if the heartbeat itself has stopped.
const NO_HEARTBEAT_MILLIS = 3000;
const SILENCE_MILLIS = 120_000;
const LEAST_ROWS = 8;

let state = null;
// The beds that this page began with. If another watcher takes the port, it is not theirs.
let ownBeds = null;
let reviewing = false;
let first = 0;
let heardAtMillis = performance.now();
let heardAtTime = Date.now();
let beatAtMillis = performance.now();
let silentUntilMillis = 0;

const rows = () => Number(byId('rows').value);

function showPage() {
  if (!state || isReading()) return;
  const { channels } = state;
  const count = Math.min(rows(), channels.length);
  const live = !conditionOf(state.summary).veil;
  first = Math.max(0, Math.min(first, channels.length - count));
  byId('paging').hidden = channels.length <= LEAST_ROWS;
  byId('previous').disabled = first === 0;
  byId('next').disabled = first + count === channels.length;
  write(byId('range'), `${first + 1}–${first + count} of ${channels.length}`);
  showTraces(state, first, count);
  const dense = showChannels(channels, first, count, live);
  byId('overview').hidden = count === channels.length && !dense;
  if (!byId('overview').hidden) showOverview(channels, first, count, live);
}

function turnTo(channel) {
  first = channel;
  showPage();
}

function showParts(...shown) {
  for (const id of ['status', 'alerts', 'limits', 'beds', 'recordings']) byId(id).hidden = !shown.includes(id);
  if (!shown.includes('status')) document.querySelector('main').hidden = true;
  byId('navigation').hidden = false;
}

function showBed(server) {
  state = server.bed;
  const { summary } = state;
  subject.name = summary.name;
  showParts('status', 'alerts', 'limits');
  write(byId('name'), summary.name);
  byId('home').hidden = !server.ward;
  byId('look-back').hidden = !summary.hasRecording;
  byId('suspend').hidden = false;
  byId('suspend').value = summary.condition === 'paused' ? 'resume' : 'pause';
  write(byId('suspend'), summary.condition === 'paused' ? 'Resume the search' : 'Stop searching for 10 min');
  byId('trend').hidden = !summary.hasJournal;
  if (summary.hasJournal) followTrend(byId('trend').firstElementChild, summary, summary.hasRecording && showTime);
  showOthers(server.beds.filter((bed) => bed.name !== summary.name));
  showAlerts(summary);
  const words = showStatus(state);
  showPage();
  return `${words} · ${summary.name}`;
}

function showWard(server) {
  showParts('beds');
  write(byId('name'), server.ward);
  showBeds(server.beds, ownBeds);
  return server.ward;
}

function showRecordings({ recordings }) {
  const select = byId('recordings');
  showParts('recordings');
  resize(select, recordings.length, () => document.createElement('option'));
  recordings.forEach((name, i) => write(select.children[i], (select.children[i].value = name)));
  subject.name ??= recordings[0];
  if (document.activeElement !== select) select.value = subject.name;
  select.onchange = () => location.assign(linkTo(select.value));
  if (!isReading()) showReader(false);
  document.title = `Review · ${subject.name}`;
}

/** Says whether the server is this page's own. */
function showState(server) {
  const names = server.recordings ?? server.beds.map((bed) => bed.name);
  ownBeds ??= names;
  if (!(subject.name === null ? ownBeds : [subject.name]).some((name) => names.includes(name))) return false;
  reviewing = Boolean(server.recordings);
  if (reviewing) {
    showRecordings(server);
  } else {
    Object.assign(serverTime, { nowMillis: server.nowMillis, offsetMinutes: server.offsetMinutes });
    write(byId('ward-clock'), withOffset(server.nowMillis));
    const alerts = server.beds.flatMap((bed) => bed.alerts.map((alert) => ({ ...alert, bed: bed.name })));
    const loudest = ['high', 'medium', 'low'].find((priority) => alerts.some((alert) => alert.priority === priority));
    sound(loudest ?? (server.beds.some((bed) => conditionOf(bed).level === 'blind') ? 'reminder' : null));
    const title = server.bed ? showBed(server) : showWard(server);
    const urgent = alerts.find((alert) => alert.course === 'under_way' && alert.priority === loudest) ?? alerts[0];
    document.title = urgent ? `⚠ ${nameOf(urgent)} · ${urgent.bed}` : title;
  }
  if (isReading()) showReview(reviewing);
  cover(false);
  silentUntilMillis = 0;
  return true;
}

/** What is covered cannot be reached by the keyboard either. */
function cover(covered) {
  if (byId('lost').hidden !== covered) return;
  byId('lost').hidden = !covered;
  for (const part of byId('screen').children) part.inert = covered && part !== byId('lost');
  (covered ? byId('silence') : byId('condition')).focus();
}

function showLoss({ status, state: stranger } = {}) {
  const now = performance.now();
  const silenced = now < silentUntilMillis;
  const since = `${withOffset(heardAtTime)}, ${span(Math.round((now - heardAtMillis) / 1000))} ago`;
  const own = `\u2068${subject.name ?? ownBeds?.join(', ')}\u2069`;
  cover(true);
  document.title = stranger ? '✕ ANOTHER BED' : '✕ NO CONNECTION';
  write(byId('lost-words'), document.title);
  write(byId('lost-meaning'), reviewing ? 'Your verdicts so far are saved.' : 'This screen is not monitoring. No alert can reach it.');
  byId('silence').hidden = reviewing;
  byId('silence').setAttribute('aria-disabled', silenced);
  write(byId('silence'), silenced ? 'Silenced' : 'Silence for 2 minutes');
  let words = `Sharpwave was last heard at ${since}. Trying again.`;
  if (status === 401) words = 'Sharpwave asks for another token. Reload this page.';
  if (stranger) words = `This address no longer serves ${own}, last heard at ${since}. Waiting for it to return.`;
  write(byId('lost-since'), words);
  if (!reviewing) sound(silenced ? null : 'lost');
}

const heartbeat = new Worker(new URL('heartbeat.js', import.meta.url), { type: 'module' });
heartbeat.postMessage(subject.name);
heartbeat.onmessage = ({ data }) => {
  beatAtMillis = performance.now();
  try {
    if (data.state && showState(data.state)) {
      // Only now: a state that cannot be shown is as bad as none.
      heardAtMillis = beatAtMillis;
      heardAtTime = data.state.nowMillis ?? Date.now();
    }
  } finally {
    if (beatAtMillis - heardAtMillis > LOST_MILLIS) showLoss(data);
  }
};
setInterval(() => performance.now() - beatAtMillis > NO_HEARTBEAT_MILLIS && showLoss(), 500);

byId('silence').onclick = () => (silentUntilMillis = performance.now() + SILENCE_MILLIS);
byId('suspend').onclick = () => ask('pause', {}, { method: 'POST', body: byId('suspend').value });
byId('look-back').onclick = () => showTime(Infinity);
byId('previous').onclick = () => turnTo(first - rows());
byId('next').onclick = () => turnTo(first + rows());
byId('rows').onchange = showPage;
onChannelChosen((channel) => turnTo(channel - rows() / 2));
new ResizeObserver(() => requestAnimationFrame(showPage)).observe(byId('stage'));

// Browsers do not freeze a hidden tab that holds a lock. Neither of these exists over plain HTTP
// from another machine.
navigator.locks?.request('monitor', { mode: 'shared' }, () => new Promise(() => {}));
const keepScreenOn = () => navigator.wakeLock?.request().catch(() => {});
document.addEventListener('visibilitychange', keepScreenOn);
keepScreenOn();
