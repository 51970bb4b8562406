// Every channel's rates and faults in one strip, for signals with more channels than rows.
import uPlot from './uplot.js';
import { fullBarOf } from './channels.js';
import { byId, colour, font, remPixels } from './text.js';

const holder = byId('bars');
let plot = null;
let shown = null;

function drawPageAndFaults(u) {
  const { ctx, bbox } = u;
  const x = (channel) => u.valToPos(channel, 'x', true);
  const left = x(shown.first - 0.5);
  ctx.save();
  ctx.strokeStyle = colour('ink');
  ctx.lineWidth = 2 * devicePixelRatio;
  ctx.strokeRect(left, bbox.top, x(shown.first + shown.count - 0.5) - left, bbox.height);
  ctx.font = font(1.4 * remPixels() * devicePixelRatio, 700);
  ctx.fillStyle = colour('fault');
  ctx.textAlign = 'center';
  ctx.textBaseline = 'middle';
  shown.channels.forEach((channel, i) => {
    if (channel.fault) ctx.fillText('✕', x(i), bbox.top + bbox.height / 2);
  });
  ctx.restore();
}

function create() {
  const bars = (name) => ({
    paths: uPlot.paths.bars({ size: [0.75] }),
    fill: colour(name),
    width: 0,
    points: { show: false },
  });
  const options = {
    width: holder.clientWidth,
    height: holder.clientHeight,
    padding: [8, 4, 8, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: () => [-0.5, shown.channels.length - 0.5] },
      y: { range: () => [-shown.fullBar, shown.fullBar] },
    },
    axes: [
      { show: false },
      {
        stroke: colour('quiet'),
        font: font(0.8 * remPixels()),
        size: 2.6 * remPixels(),
        ticks: { show: false },
        grid: { stroke: colour('line'), width: 1 },
        splits: () => [-shown.fullBar, 0, shown.fullBar],
        values: (_, splits) => splits.map(Math.abs),
      },
    ],
    series: [{}, bars('spike'), bars('hfo')],
    hooks: { draw: [drawPageAndFaults] },
  };
  return new uPlot(options, [[], [], []], holder);
}

export function showOverview(channels, first, count, live) {
  shown = { channels, first, count, fullBar: 10 * Math.ceil(fullBarOf(channels) / 10) };
  if (plot?.width !== holder.clientWidth || plot.height !== holder.clientHeight) {
    plot?.destroy();
    plot = create();
  }
  plot.setData([
    channels.map((_, i) => i),
    channels.map((channel) => (live && channel.perMinute.spike) || null),
    channels.map((channel) => (live && -channel.perMinute.hfo) || null),
  ]);
}

/** Calls back with the index of a channel that is clicked. */
export function onChannelChosen(choose) {
  holder.onclick = ({ clientX }) => {
    const index = Math.round(plot.posToVal(clientX - plot.over.getBoundingClientRect().left, 'x'));
    choose(Math.max(0, Math.min(shown.channels.length - 1, index)));
  };
}
