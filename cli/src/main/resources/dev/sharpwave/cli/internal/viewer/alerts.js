import { showTime } from './reader.js';
import { ask } from './server.js';
import { byId, split, withOffset, write } from './text.js';

const CAUSES = {
  seizure: 'SEIZURE',
  long_seizure: 'LONG SEIZURE',
  seizure_burden: 'SEIZURE BURDEN',
  periodic: 'PERIODIC DISCHARGES',
  spike_rate: 'SPIKE RATE',
  hfo_rate: 'HFO RATE',
  signal_lost: 'SIGNAL LOST',
  overload: 'OVERLOAD',
  storage: 'NOT SAVING',
};
const PRIORITIES = { high: '!!! HIGH', medium: '!! MEDIUM', low: '! LOW' };

export const COURSES = { under_way: 'UNDER WAY', over: 'NOW OVER', end_not_seen: 'END NOT SEEN' };

const list = byId('alerts');
const items = new Map();
// A key that is held must not acknowledge one alert after another.
list.addEventListener('keydown', (key) => key.repeat && key.key === 'Enter' && key.preventDefault());

export const nameOf = (alert) => CAUSES[alert.cause] ?? alert.cause.toUpperCase();

// The alert stays until the server's state lacks it, so a request that failed cannot hide it.
async function acknowledge(id, verdict, item) {
  const reply = await ask('acknowledge', { verdict }, { method: 'POST', body: id }).catch(() => null);
  const done = reply?.ok || reply?.status === 409;
  if (!done) write(item.querySelector('.acknowledge'), 'Failed. Acknowledge again');
}

function create({ id, onsetMillis }) {
  const item = byId('alert').content.firstElementChild.cloneNode(true);
  for (const [name, verdict] of [['acknowledge', ''], ['real', 'real'], ['false', 'false']]) {
    // The second half of a double click would land on the alert that has moved up.
    item.querySelector(`.${name}`).onclick = (click) => click.detail > 1 || acknowledge(id, verdict, item);
  }
  item.querySelector('.show').onclick = () => showTime(Number(item.dataset.onset ?? onsetMillis) / 1000);
  items.set(id, item);
  return item;
}

const history = (alert) => [
  `Raised at ${withOffset(alert.raisedAtMillis)}`,
  alert.occurrences > 1 && `${alert.occurrences} times`,
  alert.fromEarlierRun && 'in an earlier run',
].filter(Boolean).join(' · ');

/** Shows the alerts in the order given. Items are kept, so that a button holds the focus. */
export function showAlerts({ alerts, hasRecording }) {
  const [top, focused] = [list.firstElementChild, list.contains(document.activeElement) && document.activeElement];
  for (const [id, item] of items) {
    if (!alerts.some((alert) => alert.id === id)) {
      item.remove();
      items.delete(id);
    }
  }
  alerts.forEach((alert, place) => {
    const item = items.get(alert.id) ?? create(alert);
    item.dataset.priority = alert.priority;
    write(item.querySelector('.priority'), PRIORITIES[alert.priority]);
    write(item.querySelector('.cause'), nameOf(alert));
    item.dataset.course = alert.course;
    item.dataset.onset = alert.onsetMillis;
    write(item.querySelector('.course'), COURSES[alert.course]);
    item.querySelector('.show').hidden = !hasRecording;
    item.querySelector('.real').hidden = item.querySelector('.false').hidden = !hasRecording || alert.cause !== 'seizure';
    write(item.querySelector('.message'), split(alert.message)[0]);
    item.querySelector('.message').title = alert.message;
    write(item.querySelector('.when'), history(alert));
    if (list.children[place] !== item) list.insertBefore(item, list.children[place] ?? null);
  });
  if (list.firstElementChild !== top) list.scrollTop = 0;
  // An item that is moved or removed would drop the focus. 
  if (focused && focused !== document.activeElement) {
    (focused.isConnected ? focused : list.querySelector('button') ?? byId('condition')).focus({ preventScroll: true });
  }
}
