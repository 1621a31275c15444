import fs from 'node:fs';
import { emptyApp } from '../support/plain-app';

const HISS = `registerProcessor('hiss', class extends AudioWorkletProcessor {
  process(_, [[left]]) { left.fill(Math.random() / 100); return true; }
});`;

const PAGE = `<canvas width="150" height="20"></canvas>
<script type="module">
  const meter = document.querySelector('canvas').getContext('2d', { desynchronized: true });
  setInterval(() => meter.clearRect(0, 0, 150, 20) ?? meter.fillRect(0, 0, 150 * Math.random(), 20), 60);
  const context = new AudioContext({ sampleRate: 44100, latencyHint: 'interactive' });
  await context.audioWorklet.addModule('hiss.js');
  new AudioWorkletNode(context, 'hiss').connect(context.destination);
</script>`;

/** What Electron takes for sound with a short delay and one moving meter, with no mixer, encoder or anything else. */
export function bareStudio(folder: string) {
  emptyApp(folder);
  fs.writeFileSync(`${folder}/hiss.js`, HISS);
  fs.writeFileSync(`${folder}/index.html`, PAGE);
  return folder;
}
