import fs from 'node:fs';
import { emptyApp } from '../support/plain-app';

const MAIN = `const { app, BrowserWindow, MessageChannelMain } = require('electron');
app.setPath('userData', process.env.SKYWAVE_HOME);
app.whenReady().then(async () => {
  global.kept = new BrowserWindow({ width: 1280, height: 800, webPreferences: { preload: __dirname + '/preload.js' } });
  await kept.loadFile(__dirname + '/index.html');
  const { port1, port2 } = new MessageChannelMain();
  kept.webContents.postMessage('mix', null, [port2]);
  const block = Float32Array.from({ length: 2 * 882 }, () => Math.random() / 100);
  setInterval(() => port1.postMessage(block), 20);
  setInterval(() => kept.webContents.send('level', Math.random()), 60);
});`;

const PRELOAD = `const { ipcRenderer } = require('electron');
ipcRenderer.on('level', (_, level) => {
  const meter = document.querySelector('canvas').getContext('2d', { desynchronized: true });
  meter.clearRect(0, 0, 150, 20);
  meter.fillRect(0, 0, 150 * level, 20);
});
ipcRenderer.on('mix', async ({ ports }) => {
  const context = new AudioContext({ sampleRate: 44100, latencyHint: 'interactive' });
  await context.audioWorklet.addModule('worklet.js');
  const node = new AudioWorkletNode(context, 'play');
  node.connect(context.destination);
  node.port.postMessage(null, ports);
});`;

const WORKLET = `registerProcessor('play', class extends AudioWorkletProcessor {
  block = new Float32Array(128);
  constructor() {
    super();
    this.port.onmessage = ({ ports: [mix] }) => { mix.onmessage = ({ data }) => { this.block = data; }; };
  }
  process(_, [[left]]) { left.set(this.block.subarray(0, left.length)); return true; }
});`;

/**
 * What Electron takes merely to carry a ready-made block from its main process to the sound card, and a level to one
 * meter, as often as Skywave does. There is no decoder, mixer, encoder or anything else.
 */
export function bareStudio(folder: string) {
  emptyApp(folder);
  const files = {
    'main.js': MAIN,
    'preload.js': PRELOAD,
    'worklet.js': WORKLET,
    'index.html': '<canvas width="150" height="20"></canvas>',
  };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(`${folder}/${name}`, text);
  return folder;
}
