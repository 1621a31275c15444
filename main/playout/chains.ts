import type { Levels } from '../../shared/state';
import { LoudnessMeter } from '../audio/effects/loudness-meter';
import { hasSound, peaksOf } from '../audio/effects/peaks';
import { TrackLevel } from '../audio/effects/track-level';
import { MixDesk } from '../audio/mix-desk';
import { Mixer } from '../audio/mixer';
import type { Timebase } from '../audio/timebase';
import { type Frame, withTitle } from '../codecs/frame';
import { isSilentMp3Frame, silentMp3Frame } from '../codecs/mp3-frame';
import type { Outputs } from '../outputs/outputs';
import { sweepPcm } from '../runtime/sweep';
import { Playout, type PlayoutClient, type PlayoutControls } from './playout';
import type { Programme } from './programme';
import { SourceSwitch } from './source-switch';
import { FrameJoiner } from './tracks/frame-joiner';
import { FrameSink } from './tracks/frame-sink';
import { PcmSink } from './tracks/pcm-sink';

export type Readings = Pick<Levels, 'peaks' | 'clipped' | 'lufs' | 'rideDb' | 'reductionDb'>;

/** With processing, the limiter is meant to work, and only 6 dB over full scale is too much. */
const PROCESSED_CLIP = 2;

export const NO_READINGS: Readings = { peaks: [0, 0], clipped: false, lufs: null, rideDb: 0, reductionDb: 0 };

/** All that lies between the playlist and the outputs. */
export interface Chain {
  readonly playout: PlayoutControls;
  /** Direct mode has only the playlist. */
  readonly sources?: SourceSwitch;
  /** Moves one block to the outputs, and returns whether there was sound in it. */
  pull(frames: number, owedFrames: number, leadSeconds: number): boolean;
  /** Of the last block. They cost nothing unless they are asked for. */
  readings(): Readings;
}

export function mixedChain(
  programme: Programme,
  outputs: Pick<Outputs, 'write'>,
  client: PlayoutClient,
  time: Timebase,
): Chain & { mixer: Pick<Mixer, 'currentFrames' | 'framesLeft'> } {
  let mixer!: Mixer;
  const playout = new Playout<PcmSink, Float32Array>(programme, client, time, {
    joiner(supply) {
      mixer = new Mixer(supply);
      return mixer;
    },
    sink(entry, fromSeconds, sameFile) {
      const level = sameFile?.level ?? new TrackLevel(() => programme.loudness.loudnessOf(entry.location), programme);
      return new PcmSink(entry, fromSeconds, level, programme);
    },
  });
  const desk = new MixDesk(programme.console.faders, programme.console.sound.processing !== 'off');
  const meter = new LoudnessMeter();
  const sources = new SourceSwitch(programme, playout);
  let readings = (): Readings => ({ ...NO_READINGS, peaks: programme.console.live.peaks });
  return {
    playout,
    sources,
    mixer,
    readings: () => readings(),
    pull(frames, owedFrames, leadSeconds) {
      const { microphone, live, carts, sound, faders, monitor } = programme.console;
      sources.decide();
      const music = playout.render(frames);
      sources.addLive(music, frames, owedFrames);
      desk.monitorsMusic = live.isMonitored || !sources.isAudible;
      const mic = microphone.render(frames, owedFrames, sound);
      desk.isBypassed = programme.console.isBypassed;
      const mix = desk.mix({ music, mic, ...carts.render(frames) }, sound, faders, monitor !== null);
      const { block, unlimited } = mix;
      if (mix.monitor) monitor?.(mix.monitor, leadSeconds);
      outputs.write(block, playout.title);
      sweepPcm(block);
      readings = () => {
        const peaks = peaksOf(block);
        const clipped =
          Math.max(...(unlimited === block ? peaks : peaksOf(unlimited))) >
          (sound.processing === 'off' ? 1 : PROCESSED_CLIP);
        return { peaks, clipped, lufs: meter.push(block).shortTerm, ...desk.readings };
      };
      return hasSound(block);
    },
  };
}

/** Nothing is decoded, so there is nothing to mix or to meter. */
export function directChain(programme: Programme, outputs: Outputs, client: PlayoutClient, time: Timebase): Chain {
  const encoding = outputs.mainEncoding;
  const playout = new Playout<FrameSink, Frame[]>(programme, client, time, {
    joiner: (supply) => new FrameJoiner(supply, silentMp3Frame(encoding)),
    sink: (entry) => new FrameSink(entry.location, encoding, time),
  });
  return {
    playout,
    readings: () => NO_READINGS,
    pull(frames) {
      const due = playout.render(frames);
      const { title } = playout;
      outputs.writeFrames(due.map((frame) => withTitle(frame, title)));
      return !due.every(isSilentMp3Frame);
    },
  };
}
