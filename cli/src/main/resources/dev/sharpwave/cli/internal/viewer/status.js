import { byId, resize, sentence, serverTime, span, split, withOffset, write } from './text.js';

const CONDITIONS = {
  searching: { words: 'MONITORING', level: 'good' },
  warming_up: { words: 'WARMING UP', level: 'wait' },
  paused: { words: 'PAUSED', level: 'blind', veil: 'PAUSED' },
  overloaded: { words: 'FALLING BEHIND', level: 'warn' },
  waiting: { words: 'NO SIGNAL YET', level: 'blind', veil: 'NO SIGNAL' },
  signal_lost: { words: 'SIGNAL LOST', level: 'blind', veil: 'NOT LIVE' },
  no_usable_channel: { words: 'NO USABLE CHANNEL', level: 'blind' },
  seizures_not_searched: { words: 'SEIZURES NOT SEARCHED', level: 'blind' },
  failed: { words: 'DETECTION FAILED', level: 'blind', veil: 'NOT LIVE' },
};
const SYMBOLS = { good: '✓', wait: '…', warn: '!', blind: '✕' };
const KINDS = { hfo: 'HFOs', periodic: 'periodic discharges' };
const MOST_NAMED = 6;

export const conditionOf = (bed) => CONDITIONS[bed.condition];

/** A bed's state in words, from its summary. */
export function headline(bed) {
  const condition = conditionOf(bed);
  const symbol = SYMBOLS[condition.level];
  if (bed.condition !== 'searching') {
    const [cause, detail] = condition.veil ? split(bed.reason) : [sentence(bed.reason)];
    const lasted = span(Math.max(1, Math.round((serverTime.nowMillis - bed.outageSinceMillis) / 1000)));
    const outage = bed.outageSinceMillis ? `Since ${withOffset(bed.outageSinceMillis)}, for ${lasted}. ` : '';
    return { ...condition, symbol, reason: outage + cause, detail };
  }
  const kinds = new Intl.ListFormat('en-GB').format(bed.kinds.map((kind) => KINDS[kind] ?? `${kind}s`));
  const reason = `Searching for ${kinds}`;
  const warning = { level: 'warn', symbol: SYMBOLS.warn };
  if (bed.inSeizure) return { ...warning, words: 'SEIZURE DETECTED', reason };
  if (bed.badChannels === 0) return { ...condition, symbol, reason };
  const words = `${bed.badChannels} BAD CHANNEL${bed.badChannels > 1 ? 'S' : ''}`;
  return { ...warning, words, reason: `${reason} on the others` };
}

function showLimits(state, bad) {
  const limits = state.notSearched.map(sentence);
  if (bad.length > 0) {
    // The isolates keep a right-to-left label from reordering the rest of the line.
    const named = bad.slice(0, MOST_NAMED).map(({ label, fault }) => `\u2068${label}\u2069 (${fault})`);
    const more = bad.length > MOST_NAMED ? ` and ${bad.length - MOST_NAMED} more` : '';
    limits.unshift(`Not searched: ${named.join(', ')}${more}`);
  }
  const lines = [...limits.map((limit) => `⚠ ${limit}`), ...state.notes.map(sentence)];
  const list = byId('limits');
  resize(list, lines.length, () => document.createElement('li'));
  lines.forEach((line, i) => {
    write(list.children[i], line);
    list.children[i].title = line;
    list.children[i].classList.toggle('note', i >= limits.length);
  });
}

/** Shows what is and is not being searched, which no acknowledgement changes. */
export function showStatus(state) {
  const { channels, readings, signal } = state;
  const bad = channels.filter((channel) => channel.fault);
  const { words, level, symbol, reason, detail, veil } = headline(state.summary);
  byId('status').dataset.level = level;
  write(byId('symbol'), symbol);
  write(byId('condition'), words);
  write(byId('reason'), reason);
  byId('veil').hidden = !veil;
  write(byId('veil-words'), veil ?? '');
  write(byId('veil-detail'), detail ?? '');

  const live = signal && !veil;
  write(byId('good'), signal ? `${live ? channels.length - bad.length : 0}/${channels.length}` : '–');
  write(byId('latency'), live && Number.isFinite(readings.search.p99Seconds) ? span(readings.search.p99Seconds) : '–');
  write(byId('backlog'), live ? `${(readings.backlogFrames / signal.rateHz).toFixed(1)} s` : '–');
  // An outage is counted only once it has ended.
  write(byId('missing'), live ? span(readings.missingSeconds) : '–');

  const rate = signal ? `${Number(signal.rateHz.toFixed(2))} Hz · ` : '';
  write(byId('source'), `Sharpwave · ${rate}${state.summary.name}`);
  showLimits(state, bad);
  return words;
}
