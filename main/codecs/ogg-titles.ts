/** Vorbis and Opus have a signature, and FLAC a block of type 4 with its length. */
function commentsAt(packet: Buffer): number | null {
  const signature = ['\x03vorbis', 'OpusTags'].find((each) => packet.toString('latin1', 0, each.length) === each);
  return signature?.length ?? (((packet[0] ?? 0) & 0x7f) === 4 ? 4 : null);
}

/** An Ogg station has no ICY titles: it starts each track with new comments. `null` for any other header. */
export function titleIn(packet: Buffer): string | null {
  const start = commentsAt(packet);
  if (start === null || packet.length < start + 4) return null;
  const comments = { artist: [] as string[], title: [] as string[] };
  // The encoder's name and the count of comments come first.
  for (let at = start + 8 + packet.readUInt32LE(start); at + 4 <= packet.length; ) {
    const end = at + 4 + packet.readUInt32LE(at);
    const [, name, value] = /^(artist|title)=(.*)$/is.exec(packet.toString('utf8', at + 4, end)) ?? [];
    if (name && value) comments[name.toLowerCase() as keyof typeof comments].push(value);
    at = end;
  }
  return [comments.artist.join(', '), comments.title.at(-1)].filter(Boolean).join(' - ');
}
