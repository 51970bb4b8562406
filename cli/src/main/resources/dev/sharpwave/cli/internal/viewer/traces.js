// The scrolling traces. The server sends columns, each a least and a greatest value, only once.
import uPlot from './uplot.js';
import { ask, floatsOf } from './server.js';
import { byId, clock, colour, font, remPixels, write } from './text.js';

const WINDOW_SECONDS = 10;
const KEPT_SECONDS = 11.5;
const FETCH_MILLIS = 100;
// Drawn this far behind the newest column, so that scrolling is even although data come in bursts.
const LAG_SECONDS = 0.25;
// Columns are merged until this many are drawn, so that a frame costs the same for any count.
const MOST_COLUMNS = 22000;
const SCALES_UV = [1, 2, 5, 10, 20, 30, 50, 70, 100, 150, 200, 300, 500, 700, 1e3, 1500, 2e3, 3e3, 5e3, 1e4, 1e5];
const CLIP_ROWS = 1.5;
// A bad channel keeps to its own row, so that it hides no good one.
const BAD_CLIP_ROWS = 0.4;
// With more rows the traces run together, and are dimmed so that the marks stand out.
const MOST_BRIGHT_ROWS = 64;
const DIM = '#5c6c7e';

const holder = byId('traces');
let view = null;
let plot = null;
let seizures = [];
let scale = SCALES_UV.indexOf(200);
// Chosen from the first seconds and then held, so that a trace that grows is seen to grow.
let scaleIsFor = null;
let drawnAtMillis = 0;
let stale = true;
let frozen = false;

export const axisPixels = () => Math.round(1.7 * remPixels());

/** The height of the lane above the traces, where nothing can cover a band's name. */
export const lanePixels = () => Math.round(1.5 * remPixels());

const endSeconds = () => view.nextColumn * view.columnSeconds;

/** Where a value is drawn. Row 0 is at the top, and each row is one unit high. */
function heightOf(row, microvolts) {
  const clip = view.bad[row] ? BAD_CLIP_ROWS : CLIP_ROWS;
  return -row - 0.5 + Math.max(-clip, Math.min(clip, microvolts / SCALES_UV[scale]));
}

function addPoints(column, values) {
  const [times, ...rows] = view.data;
  times.push((column + 0.25) * view.columnSeconds, (column + 0.75) * view.columnSeconds);
  rows.forEach((points, row) => {
    const [least, greatest] = [heightOf(row, values[2 * row]), heightOf(row, values[2 * row + 1])];
    if (Number.isNaN(least)) points.push(null, null);
    else if (points.at(-1) > (least + greatest) / 2) points.push(greatest, least);
    else points.push(least, greatest);
  });
}

function rescale(index) {
  scale = Math.max(0, Math.min(SCALES_UV.length - 1, index));
  write(byId('scale'), `${SCALES_UV[scale]} µV a row`);
  view?.data.forEach((points) => (points.length = 0));
  view?.columns.forEach((values, i) => addPoints(view.nextColumn - view.columns.length + i, values));
  stale = true;
}

function fitScale() {
  const sizes = view.columns.flatMap((values) => [...values].map(Math.abs).filter((uv) => uv > 0));
  if (sizes.length < (2 * view.count) / view.columnSeconds) return;
  const medianUv = Float32Array.from(sizes).sort()[sizes.length >> 1];
  rescale(SCALES_UV.findLastIndex((uv) => uv <= 14 * medianUv));
  scaleIsFor = view.signal;
}

function take({ first, values, marks }) {
  const floats = floatsOf(values);
  if (first !== view.nextColumn) {
    view.columns = [];
    view.data.forEach((points) => (points.length = 0));
    view.nextColumn = first;
  }
  for (let at = 0; at < floats.length; at += 2 * view.count) {
    view.columns.push(floats.subarray(at, at + 2 * view.count));
    addPoints(view.nextColumn++, view.columns.at(-1));
  }
  const old = Math.max(0, view.columns.length - Math.ceil(KEPT_SECONDS / view.columnSeconds));
  view.columns.splice(0, old);
  view.data.forEach((points) => points.splice(0, 2 * old));
  view.lastMark = marks[0]?.number ?? view.lastMark;
  view.marks = [...view.marks, ...marks].filter((mark) => mark.onset > endSeconds() - KEPT_SECONDS);
  if (scaleIsFor !== view.signal) fitScale();
  stale ||= floats.length > 0 || marks.length > 0;
}

async function fetchColumns() {
  const asked = view;
  try {
    if (asked && !document.hidden) {
      const { signal, first, count, merge, nextColumn: column, lastMark: mark } = asked;
      const query = { signal, first, count, merge, column, mark };
      // The heartbeat reports a server that is lost, and the next state names a new signal.
      const news = await ask('columns', query).then((reply) => reply.json()).catch(() => null);
      if (news && asked === view) take(news);
    }
  } finally {
    setTimeout(fetchColumns, FETCH_MILLIS);
  }
}

function drawBand(u, from, to, fill, words) {
  const { ctx, bbox } = u;
  const [left, right] = [from, to].map((seconds) =>
    Math.max(bbox.left, Math.min(bbox.left + bbox.width, u.valToPos(seconds, 'x', true))));
  if (right <= left) return;
  const size = 1.15 * remPixels() * devicePixelRatio;
  const lane = lanePixels() * devicePixelRatio;
  ctx.fillStyle = `${fill}38`;
  ctx.fillRect(left, bbox.top, Math.max(2, right - left), bbox.height);
  ctx.fillStyle = fill;
  ctx.fillRect(left, bbox.top - lane, Math.max(2, right - left), lane);
  ctx.font = font(size, 700);
  ctx.fillStyle = '#fff';
  ctx.textAlign = 'left';
  ctx.textBaseline = 'middle';
  if (ctx.measureText(words).width + size < right - left) {
    ctx.fillText(words, left + size / 2, bbox.top - 0.45 * lane);
  }
}

function drawBands(u) {
  for (const { kind, onset, end, open } of seizures) {
    drawBand(u, onset, open ? Infinity : end, ...(kind === 'periodic' ? ['#8a6d00', 'PERIODIC DISCHARGES'] : [colour('alarm'), 'SEIZURE']));
  }
  const secondsAt = (i) => (view.nextColumn - view.columns.length + i) * view.columnSeconds;
  let from = null;
  [...view.columns, [0]].forEach((values, i) => {
    const missing = values.every(Number.isNaN);
    if (missing) from ??= secondsAt(i);
    if (missing || from === null) return;
    drawBand(u, from, secondsAt(i), DIM, 'NO SIGNAL');
    from = null;
  });
}

// A spike gets a triangle above its trace, and any other event a diamond below.
function drawMarks(u) {
  const { ctx, bbox } = u;
  const rowPixels = bbox.height / view.count;
  const r = Math.max(3 * devicePixelRatio, Math.min(0.2 * rowPixels, 0.5 * remPixels() * devicePixelRatio));
  const fills = { spike: colour('spike'), hfo: colour('hfo'), likely_artifact: '#8795a5' };
  ctx.strokeStyle = colour('ground');
  ctx.lineWidth = r / 3;
  for (const { kind, channel, onset, duration } of view.marks) {
    const x = u.valToPos(onset + duration / 2, 'x', true);
    const middle = bbox.top + (channel - view.first + 0.5) * rowPixels;
    const y = middle + (kind === 'spike' ? -0.3 : 0.3) * rowPixels;
    const corners = kind === 'spike' ? [[-1, -1], [1, -1], [0, 1]] : [[-1, 0], [0, -1], [1, 0], [0, 1]];
    ctx.beginPath();
    corners.forEach(([dx, dy]) => ctx.lineTo(x + r * dx, y + r * dy));
    ctx.closePath();
    ctx.fillStyle = fills[kind] ?? colour('ink');
    ctx.stroke();
    ctx.fill();
  }
}

// uPlot caches the canvas's styles, so a hook must leave them as it found them.
const tidily = (draw) => (u) => {
  u.ctx.save();
  draw(u);
  u.ctx.restore();
};

function createPlot() {
  const inks = view.count > MOST_BRIGHT_ROWS ? [DIM, '#44525f'] : [colour('ink'), '#a9bdd1'];
  const { bad } = view;
  const trace = (_, row) => ({
    stroke: () => (bad[row] ? '#8a5a58' : inks[row % 2]),
    // Any line wider than one device pixel is many times slower to draw.
    width: 1 / devicePixelRatio,
    pxAlign: 0,
    points: { show: false },
  });
  const options = {
    width: holder.clientWidth,
    height: holder.clientHeight,
    padding: [lanePixels(), 0, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, auto: false }, y: { auto: false, range: [-view.count, 0] } },
    axes: [
      {
        stroke: colour('quiet'),
        font: font(0.95 * remPixels()),
        size: axisPixels(),
        incrs: [1, 2, 5],
        space: 3.6 * remPixels(),
        ticks: { show: false },
        grid: { stroke: colour('line'), width: 1 },
        values: (_, splits) => splits.map((seconds) => (seconds < 0 ? '' : clock(seconds))),
      },
      { show: false },
    ],
    series: [{}, ...Array.from({ length: view.count }, trace)],
    hooks: { drawAxes: [tidily(drawBands)], draw: [tidily(drawMarks)] },
  };
  return new uPlot(options, view.data, holder);
}

function dropPlot() {
  plot?.destroy();
  plot = null;
  stale = true;
}

function frame(nowMillis) {
  requestAnimationFrame(frame);
  const seconds = Math.min(0.5, (nowMillis - drawnAtMillis) / 1000);
  drawnAtMillis = nowMillis;
  if (!view || (frozen && plot) || holder.clientWidth === 0) return;
  // The right edge moves with the clock, drifts towards the data, and never passes them.
  const behind = endSeconds() - LAG_SECONDS - view.edge;
  const step = behind > 1 ? behind : seconds * Math.max(0.25, 1 + behind);
  const edge = Math.min(endSeconds(), view.edge + step);
  if (edge === view.edge && !stale) return;
  view.edge = edge;
  stale = false;
  plot ??= createPlot();
  plot.setData(view.data, false);
  plot.setScale('x', { min: edge - WINDOW_SECONDS, max: edge });
}

/** Follows `count` channels of the state's signal, from channel `first`. */
export function showTraces(state, first, count) {
  const { signal } = state;
  seizures = state.seizures;
  const bad = state.channels.slice(first, first + count).map((channel) => Boolean(channel.fault));
  if (view?.signal === signal?.id && view?.first === first && view.count === count) {
    if (bad.some((isBad, row) => isBad !== view.bad[row])) {
      view.bad.splice(0, count, ...bad);
      rescale(scale);
    }
    return;
  }
  dropPlot();
  view = null;
  if (!signal) return;
  const merge = Math.ceil((count * WINDOW_SECONDS) / signal.columnSeconds / MOST_COLUMNS);
  view = {
    signal: signal.id,
    first,
    count,
    bad,
    merge,
    columnSeconds: merge * signal.columnSeconds,
    columns: [],
    nextColumn: 0,
    data: Array.from({ length: count + 1 }, () => []),
    marks: [],
    lastMark: 0,
    edge: 0,
  };
}

for (const [id, change] of [['smaller', 1], ['larger', -1]]) {
  byId(id).onclick = () => {
    scaleIsFor = view?.signal;
    rescale(scale + change);
  };
}
byId('freeze').onclick = () => {
  frozen = !frozen;
  byId('freeze').setAttribute('aria-pressed', frozen);
  write(byId('freeze'), frozen ? 'NOT LIVE. Go on' : 'Pause');
};
new ResizeObserver(dropPlot).observe(holder);
rescale(scale);
fetchColumns();
requestAnimationFrame(frame);
