// The rows beside the traces: each channel's label, rates and signal quality.
import { byId, remPixels, resize, write } from './text.js';
import { axisPixels, lanePixels } from './traces.js';

const LEAST_ROW_PIXELS = 11;
const FULL_BAR_AT_LEAST = 30;

const main = document.querySelector('main');

function figuresRow() {
  const row = document.createElement('div');
  row.className = 'figures';
  for (const name of ['rate', 'rate', 'quality']) {
    row.appendChild(document.createElement('span')).className = name;
  }
  return row;
}

function showRate(cell, perMinute, fullBar) {
  write(cell, perMinute === undefined ? '–' : String(Math.round(perMinute)));
  cell.style.setProperty('--share', `${Math.round((100 * (perMinute ?? 0)) / fullBar)}%`);
}

/** The rate at which a bar is full. */
export const fullBarOf = (channels) =>
  channels.reduce((most, c) => Math.max(most, ...Object.values(c.perMinute)), FULL_BAR_AT_LEAST);

/** Shows `count` channels from `first`, each level with its trace. */
export function showChannels(channels, first, count, live) {
  const rowPixels = (byId('stage').clientHeight - lanePixels() - axisPixels()) / Math.max(1, count);
  // Rows too thin to read leave their figures to the overview, and only some keep a label.
  const dense = rowPixels < LEAST_ROW_PIXELS;
  const step = dense ? Math.ceil((1.3 * remPixels()) / Math.max(1, rowPixels)) : 1;
  main.classList.toggle('dense', dense);
  main.style.setProperty('--row', `${step * rowPixels}px`);
  main.style.setProperty('--lane', `${lanePixels()}px`);
  main.style.setProperty('--axis', `${axisPixels()}px`);

  const shown = channels.slice(first, first + count).filter((_, i) => i % step === 0);
  const [labels, figures] = [byId('labels'), byId('figures')];
  const fullBar = fullBarOf(channels);
  resize(labels, shown.length, () => document.createElement('div'));
  resize(figures, shown.length, figuresRow);
  shown.forEach(({ label, fault, perMinute }, i) => {
    write(labels.children[i], label);
    labels.children[i].title = label;
    labels.children[i].classList.toggle('fault', Boolean(fault));
    const [spikeCell, hfoCell, quality] = figures.children[i].children;
    showRate(spikeCell, live ? perMinute.spike : undefined, fullBar);
    showRate(hfoCell, live ? perMinute.hfo : undefined, fullBar);
    const trouble = live ? fault : 'none';
    write(quality, trouble ? `✕ ${trouble}` : '✓ good');
    quality.classList.toggle('fault', Boolean(trouble));
  });
  return dense;
}
