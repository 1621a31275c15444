import type { Server } from '../../shared/server';
import { passwordSchema, serverSchema } from '../../shared/server-schema';
import type { Draft } from './draft';

export interface Fault {
  field: string;
  message: string;
}

export function checkDraft(draft: Draft, hasStoredPassword: boolean): { server: Server } | Fault {
  const server = serverSchema.safeParse({ ...draft, port: Number(draft.port), streamId: Number(draft.streamId) });
  const [issue] = server.error?.issues ?? [];
  if (!server.success) return { field: String(issue?.path[0]), message: issue?.message ?? '' };
  if (!draft.password && !hasStoredPassword) return { field: 'password', message: 'Enter the source password.' };
  const message = passwordSchema.optional().safeParse(draft.password).error?.issues[0]?.message;
  return message ? { field: 'password', message } : { server: server.data };
}
