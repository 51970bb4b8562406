import { byId } from './text.js';

// Each sound has its own rhythm and pitch. A note is [start in seconds, hertz].
const TUNES = {
  high: { every: 2.5, notes: [[0, 880], [0.2, 880], [0.4, 880], [0.9, 1175], [1.1, 1175]] },
  lost: { every: 2.5, notes: [[0, 784], [0.3, 523], [0.6, 784], [0.9, 523]] },
  medium: { every: 6, notes: [[0, 660], [0.3, 660], [0.6, 660]] },
  low: { every: 15, notes: [[0, 523], [0.3, 523]] },
  reminder: { every: 30, notes: [[0, 523], [0.3, 392]] },
};
const NOTE_SECONDS = 0.17;
const LOUDNESS = 0.6;

const audio = new AudioContext();
let playing = null;
let dueMillis = 0;
let voices = [];

function play(tune) {
  voices = TUNES[tune].notes.map(([offset, frequency]) => {
    const start = audio.currentTime + 0.02 + offset;
    const voice = new OscillatorNode(audio, { type: 'triangle', frequency });
    const envelope = new GainNode(audio, { gain: 0 });
    envelope.gain
      .setValueAtTime(0, start)
      .linearRampToValueAtTime(LOUDNESS, start + 0.015)
      .setValueAtTime(LOUDNESS, start + NOTE_SECONDS - 0.03)
      .linearRampToValueAtTime(0, start + NOTE_SECONDS);
    voice.connect(envelope).connect(audio.destination);
    voice.start(start);
    voice.stop(start + NOTE_SECONDS);
    return voice;
  });
}

/** Called at every heartbeat with the tune that should be repeating, or null. */
export function sound(tune) {
  const blocked = audio.state !== 'running';
  byId('muted').hidden = !blocked;
  if (tune !== playing) {
    voices.forEach((voice) => voice.stop());
    playing = tune;
    dueMillis = 0;
  }
  if (tune && !blocked && performance.now() >= dueMillis) {
    dueMillis = performance.now() + 1000 * TUNES[tune].every;
    play(tune);
  }
}

// A browser allows sound only after a click or a key; any will do.
for (const gesture of ['click', 'keydown']) addEventListener(gesture, () => audio.resume());
byId('test').onclick = () => audio.resume().then(() => play('high'));
