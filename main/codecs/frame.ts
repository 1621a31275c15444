/** The smallest piece of encoded audio that can be sent or dropped by itself. */
export interface Frame {
  data: Buffer;
  seconds: number;
  /** For an Ogg packet: its length in samples, and the header packets that a decoder needs first. */
  ogg?: { samples: number; headers: readonly Buffer[] };
}

/** Cuts an encoder's output, however it arrives, into whole frames. */
export interface Framer {
  push(chunk: Buffer): Frame[];
}

/** Turns frames into the bytes of one connection or file. */
export interface Muxer {
  wrap(frames: readonly TitledFrame[]): Buffer;
  /** What it has held back. */
  finish(): Buffer;
}

/** Each frame carries its title, so titles stay with their audio through queues, drops and reconnects. */
export interface TitledFrame extends Frame {
  title: string;
}

export const secondsOf = (frames: readonly Frame[]): number => frames.reduce((sum, frame) => sum + frame.seconds, 0);
export const bytesOf = (frames: readonly Frame[]): Buffer => Buffer.concat(frames.map((frame) => frame.data));

/** Field by field, since a spread costs several times as much and this runs for every frame. */
export const withTitle = ({ data, seconds, ogg }: Frame, title: string): TitledFrame => ({ data, seconds, ogg, title });
