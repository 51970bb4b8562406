// The first screen of a ward, and the other beds as seen from one.
import { COURSES, nameOf } from './alerts.js';
import { headline } from './status.js';
import { byId, resize, withOffset, write } from './text.js';
import { followTrend } from './trend.js';

export const linkTo = (name) => `./?${new URLSearchParams({ bed: name })}`;

const GONE = { condition: 'failed', reason: 'this server no longer has this bed', alerts: [] };

function urgentWords({ alerts }) {
  const [alert] = alerts;
  const more = alerts.length > 1 ? `, and ${alerts.length - 1} more` : '';
  return `${nameOf(alert)} · ${COURSES[alert.course]} · ${withOffset(alert.onsetMillis)}${more}`;
}

/** Beds keep their places, so that a nurse knows where to look. */
export function showBeds(beds, ownNames) {
  const gone = ownNames.filter((name) => !beds.some((bed) => bed.name === name));
  const all = [...beds, ...gone.map((name) => ({ ...GONE, name }))];
  const list = byId('beds');
  resize(list, all.length, () => byId('bed').content.firstElementChild.cloneNode(true));
  all.forEach((bed, i) => {
    const item = list.children[i];
    const { words, level, symbol, reason } = headline(bed);
    const [alert] = bed.alerts;
    Object.assign(item.dataset, { level, priority: alert?.priority ?? '', course: alert?.course ?? '' });
    item.querySelector('a').href = linkTo(bed.name);
    write(item.querySelector('.name'), bed.name);
    write(item.querySelector('.state'), `${symbol} ${words}`);
    write(item.querySelector('.reason'), reason);
    item.querySelector('.urgent').hidden = !alert;
    if (alert) write(item.querySelector('.urgent'), urgentWords(bed));
    item.querySelector('.trend').hidden = !bed.hasJournal;
    if (bed.hasJournal) followTrend(item.querySelector('canvas'), bed);
  });
}

export function showOthers(beds) {
  const needy = beds.filter((bed) => bed.alerts.length > 0 || headline(bed).level === 'blind');
  const list = byId('others');
  resize(list, needy.length, () => {
    const item = document.createElement('li');
    item.append(document.createElement('a'));
    return item;
  });
  needy.forEach((bed, i) => {
    const link = list.children[i].firstElementChild;
    link.href = linkTo(bed.name);
    write(link, `\u2068${bed.name}\u2069: ${bed.alerts.length > 0 ? nameOf(bed.alerts[0]) : headline(bed).words}`);
  });
}
