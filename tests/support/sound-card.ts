import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { component, ffmpeg, RATE, tone } from './audio';
import { freePort, type Scope, until } from './scope';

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
    /** A program that plays a tone to an output. `args` are paplay's. */
    async play(output: Output, sound = {}, args = []) {
      const file = await tone(`${folder}/${randomUUID()}.wav`, { seconds: 240, level: 0.2, rate: 8000, ...sound });
      return scope.spawn('paplay', ['-d', output, '--latency-msec=500', ...args, file], options);
    },
    /** Plugs in an interface of four channels, named "desk", with a tone on each. */
    async plugDesk(tones: number[]) {
      const layout = 'channels=4 channel_map=front-left,front-right,rear-left,rear-right';
      for (const module of [`${sink('desk_feed')} ${layout}`, source('desk', layout)])
        await pactl('load-module', ...module.split(' '));
      const waves = tones.map((hertz) => `0.2*sin(2*PI*${hertz}*t)`).join('|');
      await ffmpeg(['-f', 'lavfi', '-i', `aevalsrc=${waves}:s=8000:d=120:c=quad`, `${folder}/desk.wav`]);
      scope.spawn('paplay', ['-d', 'desk_feed', '--latency-msec=1000', `${folder}/desk.wav`], options);
    },
    /** Serves it on a port too. A program that is sent there finds no socket, as on other systems. */
    async overTcp() {
      const port = await freePort();
      await pactl('load-module', 'module-native-protocol-tcp', `port=${port}`, 'listen=127.0.0.1', 'auth-anonymous=1');
      return { PULSE_SERVER: `tcp:127.0.0.1:${port}` };
    },
    /** Records an output from now on. */
    async listenTo(name: Output, latencyMs = 20) {
      let [recorded, length] = [Buffer.alloc(2 ** 20), 0];
      function keep(bytes: Buffer) {
        if (length + bytes.length > recorded.length) recorded = Buffer.concat([recorded], 2 * recorded.length);
        length += bytes.copy(recorded, length);
      }
      const format = ['--format=float32le', `--rate=${RATE}`, '--channels=2', `--latency-msec=${latencyMs}`];
      const { child } = scope.spawn('parec', ['-d', `${name}.monitor`, '--raw', ...format], options, keep);
      await until(() => length > 0);
      const frames = () => Math.floor(length / 8);
      /** One channel of all that it has played, from some frame on. */
      const audio = (channel = 0, fromFrame = 0) =>
        new Float32Array(frames() - fromFrame).map((_, at) => recorded.readFloatLE((fromFrame + at) * 8 + channel * 4));
      /** The level of a tone in the last tenth of a second. */
      const level = (hertz: number, channel = 0) =>
        component(audio(channel, Math.max(0, frames() - RATE / 10)), hertz).level;
      return {
        child,
        audio,
        frames,
        level,
        /** Which of these tones it is playing now. */
        tones: (among: number[], channel = 0) => among.filter((hertz) => level(hertz, channel) > 0.005),
        /** Resolves to the time at which the first audio came that made this true. */
        when: (isSo: () => boolean) =>
          new Promise<number>((resolve) =>
            child.stdout.on('data', function look() {
              const now = Date.now();
              if (isSo()) resolve(child.stdout.off('data', look) && now);
            }),
          ),
      };
    },
  };
}
