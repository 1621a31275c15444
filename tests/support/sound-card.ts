import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { RATE, tone } from './audio';
import { type Scope, until } from './scope';

type Output = 'speakers' | 'headphones';
type Input = 'mic' | 'linein';

const sink = (name) =>
  `module-null-sink sink_name=${name} rate=48000 format=float32le norewinds=1 sink_properties=device.description=${name}`;

/** Chromium lists no monitor of a sink, so an input is one under another name. */
const source = (name, layout = '') =>
  `module-remap-source source_name=${name} master=${name}_feed.monitor ${layout} source_properties=device.description=${name}`;

const DEVICES = {
  speakers: sink('speakers'),
  headphones: sink('headphones'),
  mic: source('mic', 'channels=1 channel_map=mono master_channel_map=front-left'),
  linein: source('linein'),
};

/** A PulseAudio of the test's own. The speakers and the microphone are the system's defaults. */
export async function startSoundCard(scope: Scope) {
  const folder = scope.folder();
  const socket = `${folder}/socket`;
  const modules = [sink('mic_feed'), sink('linein_feed'), ...Object.values(DEVICES)];
  const script = [
    ...modules.map((module) => `load-module ${module}`),
    'set-default-sink speakers',
    'set-default-source mic',
    `load-module module-native-protocol-unix socket=${socket} auth-anonymous=1`,
  ];
  fs.writeFileSync(`${folder}/card.pa`, script.join('\n'));
  const own = { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder, LC_ALL: 'C' };
  const flags = ['--daemonize=no', '--exit-idle-time=-1', '--use-pid-file=no', '--disable-shm'];
  scope.spawn('pulseaudio', ['-n', '-F', `${folder}/card.pa`, ...flags], {
    env: { ...own, DBUS_SESSION_BUS_ADDRESS: 'disabled:' },
  });
  await until(() => fs.existsSync(socket));
  const env = { PULSE_SERVER: `unix:${socket}` };
  const options = { env: { ...own, ...env } };
  const pactl = async (...args) => (await promisify(execFile)('pactl', args, options)).stdout;

  return {
    /** What a program needs in order to use this card. */
    env,
    pactl,
    plug: (name: Output | Input) => pactl('load-module', ...DEVICES[name].split(' ')),
    async unplug(name: Output | Input) {
      const modules = (await pactl('list', 'short', 'modules')).split('\n');
      await pactl('unload-module', modules.find((line) => line.includes(`_name=${name} `)).split('\t')[0]);
    },
    /** Puts a tone into an input for the rest of the test. */
    async feed(name: Input, sound = {}) {
      const file = await tone(`${folder}/${name}.wav`, { hertz: 1000, seconds: 240, level: 0.2, rate: 8000, ...sound });
      return scope.spawn('paplay', ['-d', `${name}_feed`, '--latency-msec=1000', file], options);
    },
    /** Records an output from now on. */
    async listenTo(name: Output) {
      const chunks: Buffer[] = [];
      const format = ['--format=float32le', `--rate=${RATE}`, '--channels=2', '--latency-msec=20'];
      const { child } = scope.spawn('parec', ['-d', `${name}.monitor`, '--raw', ...format], options, (bytes) =>
        chunks.push(bytes),
      );
      await until(() => chunks.length > 0);
      /** One channel of all that it has played. */
      const audio = (channel = 0) => {
        const bytes = Buffer.concat(chunks);
        const both = new Float32Array(new Uint8Array(bytes.subarray(0, bytes.length & ~7)).buffer);
        return both.filter((_, index) => index % 2 === channel);
      };
      return { child, audio, latest: (channel = 0) => audio(channel).subarray(-RATE / 5) };
    },
  };
}
