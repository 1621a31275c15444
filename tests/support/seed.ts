import fc from 'fast-check';

// Each test file brings its own copy of our code to a worker, and with it a listener for the worker's exit.
process.setMaxListeners(100);

Object.assign(globalThis, { SKYWAVE_VERSION: '0.0.0' });

fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) });
