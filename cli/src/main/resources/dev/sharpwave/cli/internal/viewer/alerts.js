import { ask } from './server.js';
import { byId, split, timeOfDay, write } from './text.js';

const CAUSES = {
  seizure: 'SEIZURE',
  long_seizure: 'LONG SEIZURE',
  seizure_burden: 'SEIZURE BURDEN',
  spike_rate: 'SPIKE RATE',
  hfo_rate: 'HFO RATE',
  signal_lost: 'SIGNAL LOST',
  overload: 'OVERLOAD',
  storage: 'NOT SAVING',
};
const PRIORITIES = { high: '!!! HIGH', medium: '!! MEDIUM', low: '! LOW' };

const list = byId('alerts');
const items = new Map();

export const nameOf = (alert) => CAUSES[alert.cause] ?? alert.cause.toUpperCase();

// The alert stays until the server's state lacks it, so a request that failed cannot hide it.
async function acknowledge(id, button) {
  const reply = await ask('acknowledge', { method: 'POST', body: id }).catch(() => null);
  const done = reply?.ok || reply?.status === 409;
  if (!done) write(button, 'Failed. Acknowledge again');
}

function create(id) {
  const item = byId('alert').content.firstElementChild.cloneNode(true);
  const button = item.querySelector('button');
  // The second half of a double click would land on the alert that has moved up.
  button.onclick = (click) => click.detail > 1 || acknowledge(id, button);
  items.set(id, item);
  return item;
}

function history(alert) {
  const day = new Date(alert.raisedAtMillis).toDateString();
  return [
    `Raised at ${timeOfDay(alert.raisedAtMillis)}`,
    day !== new Date().toDateString() && day,
    alert.occurrences > 1 && `${alert.occurrences} times`,
    alert.fromEarlierRun && 'in an earlier run',
  ].filter(Boolean).join(' · ');
}

/** Shows the alerts in the order given. Items are kept, so that a button holds the focus. */
export function showAlerts(alerts) {
  for (const [id, item] of items) {
    if (!alerts.some((alert) => alert.id === id)) {
      item.remove();
      items.delete(id);
    }
  }
  alerts.forEach((alert, place) => {
    const item = items.get(alert.id) ?? create(alert.id);
    item.dataset.priority = alert.priority;
    write(item.querySelector('.priority'), PRIORITIES[alert.priority]);
    write(item.querySelector('.cause'), nameOf(alert));
    item.querySelector('.over').hidden = !alert.cleared;
    write(item.querySelector('.message'), split(alert.message)[0]);
    item.querySelector('.message').title = alert.message;
    write(item.querySelector('.when'), history(alert));
    if (list.children[place] !== item) list.insertBefore(item, list.children[place] ?? null);
  });
}
