import { createHash, randomBytes, randomUUID, timingSafeEqual } from 'node:crypto';
import { EventEmitter } from 'node:events';
import path from 'node:path';
import * as z from 'zod';
import { UserError } from '../../../shared/errors';
import { DEFAULT_REMOTE_PORT, type RemoteChoices, type RemoteView, ROLES, type Role } from '../../../shared/remote';
import { type StoredFormat, VersionedFile } from '../../storage/versioned-file';

const MAX_TOKENS = 50;
const MAX_WEBHOOKS = 8;
const PORT_MESSAGE = 'The port is a number from 1024 to 65535.';

export const choicesSchema = z.object({
  isOn: z.boolean(),
  isOnNetwork: z.boolean(),
  port: z.int(PORT_MESSAGE).min(1024, PORT_MESSAGE).max(65535, PORT_MESSAGE),
  names: z.array(z.string().regex(/^[\w.-]{1,253}$/, 'A name is like studio.example.com, with no port.')).max(10),
  tls: z.object({ certificate: z.string(), key: z.string() }).nullable(),
}) satisfies z.ZodType<RemoteChoices>;

const storedSchema = choicesSchema.extend({
  tokens: z.array(z.object({ id: z.string(), name: z.string(), role: z.enum(ROLES), hash: z.hex().length(64) })),
  webhooks: z.array(z.object({ id: z.string(), url: z.url() })),
});
type Stored = z.infer<typeof storedSchema>;

const FORMAT: StoredFormat<Stored> = { label: 'remote control', version: 1, schema: storedSchema };
const CLOSED: Stored = {
  isOn: false,
  isOnNetwork: false,
  port: DEFAULT_REMOTE_PORT,
  names: [],
  tls: null,
  tokens: [],
  webhooks: [],
};

const hashOf = (secret: string): Buffer => createHash('sha256').update(secret).digest();

export const newSecret = (): string => randomBytes(32).toString('base64url');

/** What the front that serves HTTP has of remote control. */
export interface RemoteDoor {
  readonly view: RemoteView;
  /** `null` for a token that is not known, or no longer. */
  roleOf(secret: string): Role | null;
  /** Takes a token for this run alone. */
  admit(secret: string, role: Role): void;
  report(status: Pick<RemoteView, 'addresses' | 'problem'>): void;
}

/** Who may control the studio from afar, and who is told what it plays. */
export class Remote extends EventEmitter<{ change: [] }> implements RemoteDoor {
  private readonly admitted: { hash: string; role: Role }[] = [];
  private status: Pick<RemoteView, 'addresses' | 'problem'> = { addresses: [], problem: null };

  private constructor(
    private stored: Stored,
    private readonly file: VersionedFile<Stored>,
  ) {
    super();
  }

  static async load(folder: string, warn: (text: string) => void): Promise<Remote> {
    const file = new VersionedFile(path.join(folder, 'remote.json'), FORMAT, warn);
    return new Remote((await file.load()) ?? CLOSED, file);
  }

  get view(): RemoteView {
    const { tokens, webhooks, ...choices } = this.stored;
    return {
      ...choices,
      ...this.status,
      tokens: tokens.map(({ id, name, role }) => ({ id, name, role })),
      webhooks: webhooks.map(({ id, url }) => ({ id, host: new URL(url).host })),
    };
  }

  /** Their addresses are often secrets. */
  get webhooks(): Readonly<Stored['webhooks']> {
    return this.stored.webhooks;
  }

  roleOf(secret: string): Role | null {
    const offered = hashOf(secret);
    const known = [...this.admitted, ...this.stored.tokens];
    return known.filter(({ hash }) => timingSafeEqual(offered, Buffer.from(hash, 'hex')))[0]?.role ?? null;
  }

  admit(secret: string, role: Role): void {
    this.admitted.push({ hash: hashOf(secret).toString('hex'), role });
  }

  report(status: Pick<RemoteView, 'addresses' | 'problem'>): void {
    this.status = status;
    this.emit('change');
  }

  choose(choices: Partial<RemoteChoices>): void {
    this.change(choices);
  }

  createToken(name: string, role: Role): { id: string; secret: string } {
    const { tokens } = this.stored;
    if (tokens.length >= MAX_TOKENS) throw new UserError(`There can be ${MAX_TOKENS} tokens. Revoke one first.`);
    const [id, secret] = [randomUUID(), newSecret()];
    this.change({ tokens: [...tokens, { id, name, role, hash: hashOf(secret).toString('hex') }] });
    return { id, secret };
  }

  /** Saved at once, so that a crash cannot bring it back. */
  revokeToken(id: string): Promise<void> {
    const tokens = this.stored.tokens.filter((token) => token.id !== id);
    if (tokens.length === this.stored.tokens.length) throw new UserError('There is no such token.');
    this.change({ tokens });
    return this.flush();
  }

  addWebhook(url: string): void {
    const others = this.stored.webhooks.filter((hook) => hook.url !== url);
    if (others.length >= MAX_WEBHOOKS) throw new UserError(`There can be ${MAX_WEBHOOKS} webhooks. Remove one first.`);
    this.change({ webhooks: [...others, { id: randomUUID(), url }] });
  }

  removeWebhook(id: string): void {
    this.change({ webhooks: this.stored.webhooks.filter((hook) => hook.id !== id) });
  }

  flush(): Promise<void> {
    return this.file.flush();
  }

  private change(change: Partial<Stored>): void {
    this.stored = { ...this.stored, ...change };
    this.file.save(() => this.stored);
    this.emit('change');
  }
}
