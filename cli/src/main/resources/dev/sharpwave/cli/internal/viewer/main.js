import { nameOf, showAlerts } from './alerts.js';
import { showChannels } from './channels.js';
import { onChannelChosen, showOverview } from './overview.js';
import { sound } from './sound.js';
import { conditionOf, showStatus } from './status.js';
import { byId, span, timeOfDay, write } from './text.js';
import { showTraces } from './traces.js';

const LOST_MILLIS = 2000;
// Longer than a request may take, so that it is met only if the heartbeat itself has stopped.
const NO_HEARTBEAT_MILLIS = 3000;
const SILENCE_MILLIS = 120_000;
const LEAST_ROWS = 8;

let state = null;
let first = 0;
let heardAtMillis = performance.now();
let heardAtTime = Date.now();
let beatAtMillis = performance.now();
let silentUntilMillis = 0;

const rows = () => Number(byId('rows').value);

function showPage() {
  if (!state) return;
  const { channels } = state;
  const count = Math.min(rows(), channels.length);
  const live = !conditionOf(state).veil;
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

function showState() {
  const [urgent] = state.alerts;
  sound(urgent?.priority ?? (conditionOf(state).level === 'blind' ? 'reminder' : null));
  showAlerts(state.alerts);
  const words = showStatus(state);
  document.title = `${urgent ? `⚠ ${nameOf(urgent)}` : words} · ${state.title}`;
  showPage();
  byId('lost').hidden = true;
  silentUntilMillis = 0;
}

function showLoss(status) {
  const now = performance.now();
  const silenced = now < silentUntilMillis;
  const seconds = Math.round((now - heardAtMillis) / 1000);
  byId('lost').hidden = false;
  byId('silence').disabled = silenced;
  write(
    byId('lost-since'),
    status === 401
      ? 'Sharpwave asks for another token. Reload this page.'
      : `Sharpwave was last heard at ${timeOfDay(heardAtTime)}, ${span(seconds)} ago. Trying again.`,
  );
  document.title = '✕ NO CONNECTION';
  sound(silenced ? null : 'lost');
}

const heartbeat = new Worker(new URL('heartbeat.js', import.meta.url), { type: 'module' });
heartbeat.onmessage = ({ data }) => {
  beatAtMillis = performance.now();
  try {
    if (data.state) {
      state = data.state;
      showState();
      // Only now: a state that cannot be shown is as bad as none.
      heardAtMillis = beatAtMillis;
      heardAtTime = Date.now();
    }
  } finally {
    if (beatAtMillis - heardAtMillis > LOST_MILLIS) showLoss(data.status);
  }
};
setInterval(() => performance.now() - beatAtMillis > NO_HEARTBEAT_MILLIS && showLoss(), 500);

byId('silence').onclick = () => (silentUntilMillis = performance.now() + SILENCE_MILLIS);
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
