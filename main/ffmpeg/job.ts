import type { ChildProcess } from 'node:child_process';
import os from 'node:os';
import { PassThrough, type Readable } from 'node:stream';
import type { FfmpegCommand } from 'fluent-ffmpeg';
import type { Format } from '../../shared/encoding';
import { messageOf } from '../../shared/errors';
import { leaveUnread } from '../runtime/handles';
import { loadFluent, processOf } from './fluent';
import type { Input } from './input';
import { locateFfmpeg } from './locate';
import { toStereo } from './to-stereo';

export interface JobSpec {
  input: Input;
  /** If given, the audio is made stereo, and then goes through these. */
  stereoFilters?: string[];
  /** A second input, for tags and chapters. */
  metadataFile?: string;
  outputOptions: string[];
  /** Written in place of `output`, which then gives nothing. */
  outputFile?: string;
  /** What it encodes, so that an ffmpeg which can is chosen. */
  encodes?: Format;
  /** For analysis, which must never take the processor from the broadcast. */
  background?: boolean;
  onLogLine?(line: string): void;
}

export type JobResult = { kind: 'done' } | { kind: 'killed' } | { kind: 'failed'; reason: string };

export interface Job {
  readonly output: Readable;
  /** Settles once the process is gone; `output` may still hold data. Never rejects. */
  readonly result: Promise<JobResult>;
  /** Like `result`, but waits until a job that succeeded has had all its output read. */
  readonly drained: Promise<JobResult>;
  /** Leaves the output unread for a moment, so that many small writes cost one wake-up. */
  gather(milliseconds: number): void;
  /** Ends the process and discards its output. */
  stop(): void;
}

const running = new Set<ChildProcess>();

// If we are killed outright instead, each ffmpeg ends by itself on its broken pipe.
process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL');
});

async function newCommand({ encodes, stereoFilters, background }: JobSpec): Promise<FfmpegCommand> {
  const [commandFor, { program, version }] = await Promise.all([loadFluent(), locateFfmpeg(encodes)]);
  // In a process group of its own, a terminal's Ctrl-C does not reach it, and the show can fade out. Background jobs stay
  // in ours, since Linux weighs priority only within a session.
  const command = commandFor(program, process.platform !== 'win32' && !background);
  return stereoFilters ? command.outputOptions('-af', [toStereo(version), ...stereoFilters].join()) : command;
}

function setUp(command: FfmpegCommand, spec: JobSpec, output: PassThrough): void {
  const logLevel = spec.onLogLine ? 'info' : 'error';
  // Spread, not arrays: fluent-ffmpeg splits an array's items at spaces.
  command
    .input(spec.input.source)
    .inputOptions('-hide_banner', '-nostdin', '-nostats', '-loglevel', logLevel, ...spec.input.options);
  if (spec.metadataFile) command.input(`file:${spec.metadataFile}`).inputOptions('-f', 'ffmetadata');
  command.output(spec.outputFile ? `file:${spec.outputFile}` : output).outputOptions(...spec.outputOptions);
}

/** Not the lowest, at which a cue or a waveform would wait for as long as anything else kept the machine busy. */
function lowerPriority(child: ChildProcess): void {
  try {
    if (child.pid) os.setPriority(child.pid, os.constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It has ended already.
  }
}

function resultOf(error: Error, log: string | null): JobResult {
  if (/killed with signal|exited with code 255/.test(error.message)) return { kind: 'killed' };
  return { kind: 'failed', reason: log?.trim() || error.message };
}

/** Starts one ffmpeg. Every ffmpeg that handles audio is started, tracked and ended here. */
export function startJob(spec: JobSpec): Job {
  // fluent-ffmpeg kills ffmpeg when its output stream closes, so this one never says so.
  const output = new PassThrough({ emitClose: false });
  let child: ChildProcess | undefined;
  let stopped = false;
  let announceStop = (): void => {};
  const wasStopped = new Promise<void>((resolve) => {
    announceStop = resolve;
  });

  const run = (command: FfmpegCommand): Promise<JobResult> =>
    new Promise((resolve) => {
      setUp(command, spec, output);
      if (spec.onLogLine) command.on('stderr', spec.onLogLine);
      command.on('start', () => {
        const started = processOf(command);
        child = started;
        running.add(started);
        started.once('close', () => running.delete(started));
        if (spec.background) lowerPriority(started);
        if (stopped) stop();
      });
      command.on('end', () => resolve({ kind: 'done' }));
      command.on('error', (error, _stdout, log) => resolve(resultOf(error, log)));
      command.run();
    });

  function stop(): void {
    stopped = true;
    announceStop();
    // ffmpeg ignores gentler signals while it is blocked on a pipe.
    child?.kill('SIGKILL');
    child?.stdout?.destroy();
    output.destroy();
  }

  const result = newCommand(spec)
    .then((command): JobResult | Promise<JobResult> => (stopped ? { kind: 'killed' } : run(command)))
    .catch((error: unknown): JobResult => ({ kind: 'failed', reason: messageOf(error) }))
    .finally(() => {
      if (!child?.pid && !stopped) output.end();
    });
  const read = new Promise((resolve) => output.once('end', resolve));
  const drained = result.then(async (outcome) => {
    if (outcome.kind === 'done') await Promise.race([read, wasStopped]);
    return stopped ? { kind: 'killed' as const } : outcome;
  });
  return {
    output,
    result,
    drained,
    stop,
    gather: (milliseconds) => void (child?.stdout && leaveUnread(child.stdout, milliseconds)),
  };
}
