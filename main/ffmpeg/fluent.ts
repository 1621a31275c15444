import type { ChildProcess } from 'node:child_process';
import type { FfmpegCommand } from 'fluent-ffmpeg';

// Every use of fluent-ffmpeg's private members. Its version is pinned, and fluent.test.ts checks each of them.

/** The library is loaded only now, since that would hold up the window. */
export async function loadFluent(): Promise<(program: string, hasOwnGroup: boolean) => FfmpegCommand> {
  const { default: ffmpeg } = await import('fluent-ffmpeg');
  return (program, hasOwnGroup) => {
    const command = ffmpeg({ stdoutLines: 20 });
    const spawn = Reflect.get(command, '_spawnFfmpeg');
    return Object.assign(command, {
      // Its `setFfmpegPath` would choose for every command, and two formats may need two programs.
      _getFfmpegPath: (done: (error: null, file: string) => void) => done(null, program),
      // It would first run ffmpeg several times to list its abilities; locateFfmpeg has checked ours.
      _checkCapabilities: (done: () => void) => done(),
      availableEncoders: (done: (error: null, encoders: object) => void) => done(null, {}),
      _spawnFfmpeg: (args: string[], options: object, ...callbacks: unknown[]) =>
        spawn.call(command, args, { ...options, detached: hasOwnGroup }, ...callbacks),
    });
  };
}

/** From the command's `start` event on. */
export const processOf = (command: FfmpegCommand): ChildProcess => Reflect.get(command, 'ffmpegProc');
