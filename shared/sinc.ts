export const TAPS = 16;
const PHASES = 1024;

function kernelFor(fraction: number): Float32Array {
  const weights = Array.from({ length: TAPS }, (_, tap) => {
    const distance = Math.PI * (tap - (TAPS / 2 - 1) - fraction);
    const window = 0.42 + 0.5 * Math.cos((2 * distance) / TAPS) + 0.08 * Math.cos((4 * distance) / TAPS);
    return distance === 0 ? 1 : (window * Math.sin(distance)) / distance;
  });
  const sum = weights.reduce((total, weight) => total + weight);
  return Float32Array.from(weights, (weight) => weight / sum);
}

const kernels: Float32Array[] = [];

/** Blackman-windowed sinc weights that read a signal `fraction` of a sample past the middle of TAPS samples. */
export function sincKernel(fraction: number): Float32Array {
  const phase = Math.round(fraction * PHASES);
  kernels[phase] ??= kernelFor(phase / PHASES);
  return kernels[phase];
}
