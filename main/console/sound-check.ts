import { UserError } from '../../shared/errors';
import type { Sound } from '../../shared/sound';
import { GATE_RANGE, MIC_GAIN_RANGE } from '../../shared/sound-limits';
import { Biquad } from '../audio/effects/biquad';
import { LoudnessMeter } from '../audio/effects/loudness-meter';
import { CHANNELS, toFrames } from '../audio/format';
import { type Timebase, within } from '../audio/timebase';
import type { Microphone } from './microphone';

const SECONDS = 5;
const PATIENCE_MS = 4 * SECONDS * 1000;
const STEP_SAMPLES = toFrames(0.05) * CHANNELS;
/** Speech stands at least this far over the gaps in it. */
const MIN_SPEECH_DB = 10;
const CLIPPED = 0.99;
const MAX_CLIPPED_SAMPLES = 40;
/** The gate goes this far over the noise, but never nearer to the voice than the second figure. */
const [GATE_OVER_NOISE_DB, GATE_UNDER_VOICE_DB] = [9, 16];

const clamp = (value: number, [min, max]: readonly [number, number]): number =>
  Math.round(Math.max(min, Math.min(max, value)));

/** The gain and the gate for a stretch of speech. Throws a UserError that says what to change. */
export function levelFor(speech: Float32Array, targetLufs: number): Pick<Sound, 'micGainDb' | 'gateDb'> {
  if (speech.filter((sample) => Math.abs(sample) >= CLIPPED).length > MAX_CLIPPED_SAMPLES)
    throw new UserError(
      'Your voice is distorted before it reaches Skywave. Turn the microphone or its interface down.',
    );
  const voice = new Biquad('high-pass', 80).process(speech.slice());
  const levels = Array.from({ length: Math.floor(voice.length / STEP_SAMPLES) }, (_, step) => {
    const energy = voice
      .subarray(step * STEP_SAMPLES, (step + 1) * STEP_SAMPLES)
      .reduce((sum, each) => sum + each * each, 0);
    return 10 * Math.log10((energy * CHANNELS) / STEP_SAMPLES + 1e-12);
  }).sort((a, b) => a - b);
  const [noiseDb = 0, speechDb = 0] = [0.05, 0.85].map((share) => levels[Math.floor(share * levels.length)]);
  const lufs = new LoudnessMeter().push(voice).integrated;
  if (lufs === null || speechDb - noiseDb < MIN_SPEECH_DB)
    throw new UserError('Skywave heard no speech. Check the device, and talk for the whole five seconds.');
  if (targetLufs - lufs > MIC_GAIN_RANGE[1] + 6)
    throw new UserError('Your voice is too quiet. Move closer, or turn the microphone or its interface up.');
  const micGainDb = clamp(targetLufs - lufs, MIC_GAIN_RANGE);
  const gateDb = Math.min(noiseDb + micGainDb + GATE_OVER_NOISE_DB, targetLufs - GATE_UNDER_VOICE_DB);
  return { micGainDb, gateDb: clamp(gateDb, GATE_RANGE) };
}

/** The next five seconds of the input. Throws a UserError. */
export async function listenTo(microphone: Microphone, time: Timebase): Promise<Float32Array> {
  if (microphone.state === 'absent') throw new UserError('Choose a microphone first.');
  if (microphone.listener) throw new UserError('Skywave is listening already.');
  const speech = new Float32Array(toFrames(SECONDS) * CHANNELS);
  let filled = 0;
  const full = new Promise<void>((resolve) => {
    microphone.listener = (samples) => {
      speech.set(samples.subarray(0, speech.length - filled), filled);
      filled = Math.min(speech.length, filled + samples.length);
      if (filled === speech.length) resolve();
    };
  });
  const isWhole = await within(time, PATIENCE_MS, full);
  microphone.listener = null;
  if (!isWhole) throw new UserError('The microphone stopped sending sound.');
  return speech;
}
