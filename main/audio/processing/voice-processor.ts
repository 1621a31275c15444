import type { Sound } from '../../../shared/sound';
import { Biquad, steepFilter } from '../effects/biquad';
import { Insert } from '../effects/insert';
import { Denoiser } from './denoiser';
import { Dynamics, reductionDb } from './dynamics';

const RUMBLE_HERTZ = 80;
const HISS_HERTZ = 5000;
const GATE = { ratio: 4, maxDb: 24 };
/** Against the target loudness. */
const COMPRESSOR = { thresholdDb: -4, ratio: 3, usualDb: 4 };
const DE_ESSER = { thresholdDb: -10, ratio: 4, maxDb: 12 };

/** High-pass, noise removal, gate, compressor and de-esser, for a voice whose gain has brought it near the target. */
export class VoiceProcessor {
  private readonly rumble = new Biquad('high-pass', RUMBLE_HERTZ);
  private readonly denoiser = new Insert(() => new Denoiser());
  private readonly gate = new Dynamics(0.001, 0.06);
  private readonly compressor = new Dynamics(0.005, 0.08);
  private readonly toBody = steepFilter('low-pass', HISS_HERTZ);
  private readonly toHiss = steepFilter('high-pass', HISS_HERTZ);
  private readonly deEsser = new Dynamics(0.001, 0.02);

  process(block: Float32Array, { removesNoise, gateDb, targetLufs }: Sound): void {
    this.rumble.process(block);
    this.denoiser.process(block, removesNoise, (denoiser, samples) => denoiser.process(samples));
    this.gate.process(block, (levelDb) => Math.max(-GATE.maxDb, Math.min(0, levelDb - gateDb) * (GATE.ratio - 1)));
    const makeUpDb = reductionDb(COMPRESSOR.usualDb - COMPRESSOR.thresholdDb, COMPRESSOR.ratio);
    this.compressor.process(
      block,
      (levelDb) => makeUpDb - reductionDb(levelDb - targetLufs - COMPRESSOR.thresholdDb, COMPRESSOR.ratio),
    );
    const hiss = this.toHiss(block.slice());
    this.deEsser.process(
      hiss,
      (levelDb) => -Math.min(DE_ESSER.maxDb, reductionDb(levelDb - targetLufs - DE_ESSER.thresholdDb, DE_ESSER.ratio)),
    );
    this.toBody(block);
    for (let index = 0; index < block.length; index++) (block[index] as number) += hiss[index] as number;
  }
}
