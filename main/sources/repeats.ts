/** Longer than any server's burst. */
const KEPT_BYTES = 2 ** 20;
const KEPT_PAGES = 4000;
const KEPT_RELAYS = 8;
/** So many bytes of compressed audio do not come twice by chance. */
const MATCH_BYTES = 256;

/** What a station has already given us. A server opens each connection with its last few seconds, which must not air again. */
export class Heard {
  /** Of an HLS stream's last segment. */
  sequence: number | null = null;
  private chunks: Buffer[] = [];
  private size = 0;
  private pages = new Set<string>();

  /** For listening in without using anything up. */
  copy(): Heard {
    return Object.assign(new Heard(), this, { chunks: [...this.chunks], pages: new Set(this.pages) });
  }

  forget(): void {
    Object.assign(this, new Heard());
  }

  /** By its position, serial number, place and checksum. It counts as heard from now on. */
  isNewPage(page: Buffer): boolean {
    const key = page.toString('latin1', 6, 26);
    if (this.pages.has(key)) return false;
    if (this.pages.add(key).size > KEPT_PAGES) this.pages.delete(this.pages.values().next().value as string);
    return true;
  }

  /** For one connection: takes its bytes, and gives those that are new. */
  sieve(): (chunk: Buffer) => Buffer {
    let old: Buffer | null = this.size > 0 ? Buffer.concat(this.chunks) : null;
    let pending: Buffer = Buffer.alloc(0);
    let at = -1;
    return (chunk) => {
      let fresh = old ? Buffer.concat([pending, chunk]) : chunk;
      while (old) {
        const wanted = at < 0 ? MATCH_BYTES : Math.min(MATCH_BYTES, old.length - at);
        if (fresh.length < wanted) {
          pending = fresh;
          return Buffer.alloc(0);
        }
        const block = fresh.subarray(0, wanted);
        // Silence repeats itself, so a match may have been in the wrong place.
        if (at < 0 || !block.equals(old.subarray(at, at + wanted))) at = old.lastIndexOf(block);
        if (at >= 0) [fresh, at] = [fresh.subarray(wanted), at + wanted];
        if (at < 0 || at === old.length) old = null;
      }
      this.keep(fresh);
      return fresh;
    };
  }

  private keep(bytes: Buffer): void {
    this.chunks.push(bytes);
    this.size += bytes.length;
    while (this.size - (this.chunks[0] as Buffer).length >= KEPT_BYTES)
      this.size -= (this.chunks.shift() as Buffer).length;
  }
}

/** What each of the stations that a show has lately relayed has given it. */
export class Relays {
  private readonly heard = new Map<string, Heard>();

  heardFrom(location: string): Heard {
    const heard = this.heard.get(location) ?? new Heard();
    this.heard.delete(location);
    if (this.heard.set(location, heard).size > KEPT_RELAYS) this.heard.delete(this.heard.keys().next().value as string);
    return heard;
  }
}
