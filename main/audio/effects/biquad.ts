import { CHANNELS, SAMPLE_RATE } from '../format';

export type Response = 'low-pass' | 'high-pass' | 'all-pass';

/** A second-order Butterworth filter for both channels. Two low-passes and two high-passes add up to the all-pass. */
export class Biquad {
  private readonly coefficients: readonly [b0: number, b1: number, b2: number, a1: number, a2: number];
  private readonly state = new Float64Array(2 * CHANNELS);

  constructor(response: Response, hertz: number) {
    const k = Math.tan((Math.PI * hertz) / SAMPLE_RATE);
    const a0 = 1 + Math.SQRT2 * k + k * k;
    const [a1, a2] = [(2 * (k * k - 1)) / a0, (1 - Math.SQRT2 * k + k * k) / a0];
    const b0 = response === 'low-pass' ? (k * k) / a0 : 1 / a0;
    this.coefficients =
      response === 'all-pass' ? [a2, a1, 1, a1, a2] : [b0, response === 'low-pass' ? 2 * b0 : -2 * b0, b0, a1, a2];
  }

  /** In place. */
  process(block: Float32Array): Float32Array {
    const [b0, b1, b2, a1, a2] = this.coefficients;
    const { state } = this;
    let [left1, left2, right1, right2] = [
      state[0] as number,
      state[1] as number,
      state[2] as number,
      state[3] as number,
    ];
    for (let index = 0; index < block.length; index += CHANNELS) {
      // The offset keeps the state out of the denormal range in silence, where arithmetic is very slow.
      const leftIn = (block[index] as number) + 1e-18;
      const rightIn = (block[index + 1] as number) + 1e-18;
      const left = b0 * leftIn + left1;
      const right = b0 * rightIn + right1;
      left1 = b1 * leftIn - a1 * left + left2;
      right1 = b1 * rightIn - a1 * right + right2;
      left2 = b2 * leftIn - a2 * left;
      right2 = b2 * rightIn - a2 * right;
      block[index] = left;
      block[index + 1] = right;
    }
    state.set([left1, left2, right1, right2]);
    return block;
  }
}

/** Two of the same in a row: one side of a Linkwitz-Riley crossover. */
export function steepFilter(response: Response, hertz: number): (block: Float32Array) => Float32Array {
  const [first, second] = [new Biquad(response, hertz), new Biquad(response, hertz)];
  return (block) => second.process(first.process(block));
}
