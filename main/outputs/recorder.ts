import fs from 'node:fs/promises';
import path from 'node:path';
import { type Encoding, keyOf } from '../../shared/encoding';
import { codeOf, messageOf } from '../../shared/errors';
import type { TitledFrame } from '../codecs/frame';
import { createFile, type OpenFile, Recording } from './recording';

export interface RecordingPlan {
  folder: string;
  splitsByHour: boolean;
}

export interface RecorderClient {
  started(file: string): void;
  /** The recorder has switched itself off. */
  failed(text: string): void;
}

const CAUSES: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is used up',
  EFBIG: 'the file has reached the largest size allowed',
  EACCES: 'Skywave may not write there',
  EROFS: 'the disk is read-only',
  EEXIST: 'a file of that name is in the way',
  ENOTDIR: 'a file of that name is in the way',
};

/** "2026-12-21 21.00.05", in local time. */
function stamp(at: Date): string {
  const local = new Date(at.getTime() - at.getTimezoneOffset() * 60_000).toISOString();
  return `${local.slice(0, 10)} ${local.slice(11, 19).replaceAll(':', '.')}`;
}

async function freeStem(folder: string, name: string): Promise<string> {
  await fs.mkdir(folder, { recursive: true });
  const taken = new Set((await fs.readdir(folder)).map((file) => path.parse(file).name));
  let stem = name;
  for (let copy = 2; taken.has(stem); copy++) stem = `${name} (${copy})`;
  return path.join(folder, stem);
}

interface Take {
  /** While this stays the same, so does the file. */
  key: string;
  recording: Recording | null;
  /** What has come while the file was being opened. */
  early: TitledFrame[];
  opened: Promise<void>;
}

/** Writes the show as it is broadcast. Whatever happens to the disk, the show notices nothing. */
export class Recorder {
  private plan: RecordingPlan | null = null;
  private take: Take | null = null;
  private closing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly client: RecorderClient,
    private readonly open: OpenFile = createFile,
  ) {}

  get file(): string | null {
    return this.take?.recording?.file ?? null;
  }

  /** How much that holds. */
  get seconds(): number {
    return this.take?.recording?.seconds ?? 0;
  }

  /** `null` stops recording. */
  setPlan(plan: RecordingPlan | null): void {
    this.plan = plan;
    if (!plan) void this.finish();
  }

  push(frames: readonly TitledFrame[], encoding: Encoding): void {
    if (!this.plan) return;
    const { folder, splitsByHour } = this.plan;
    const key = [folder, keyOf(encoding), splitsByHour && new Date().getHours()].join();
    const take = key === this.take?.key ? this.take : this.begin(key, folder, encoding);
    if (take.recording) take.recording.write(frames);
    else take.early.push(...frames);
  }

  markTrack(): void {
    this.take?.recording?.markTrack();
  }

  /** Closes the file. More audio starts another. */
  async finish(): Promise<void> {
    const { take } = this;
    this.take = null;
    if (take) this.closing = Promise.all([this.closing, take.opened.then(() => take.recording?.close())]);
    await this.closing;
  }

  private begin(key: string, folder: string, encoding: Encoding): Take {
    void this.finish();
    const fail = (error: unknown): void => {
      if (this.take !== take) return;
      this.setPlan(null);
      const cause = CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
      this.client.failed(`The recording in ${folder} has stopped: ${cause}. The show carries on.`);
    };
    const opened = freeStem(folder, stamp(new Date()))
      .then((stem) => {
        take.recording = new Recording(stem, encoding, this.open, fail);
        take.recording.write(take.early.splice(0));
        this.client.started(take.recording.file);
      })
      .catch(fail);
    const take: Take = { key, recording: null, early: [], opened };
    this.take = take;
    return take;
  }
}
