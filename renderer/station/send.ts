import { mayUse, type Reach } from '../../shared/remote';
import { toast } from '../ui/toast-store';
import type { Arguments, CommandName, Payload } from './commands';

/** The window may do anything, and the phone page what its token allows. */
export const may = (reach: Reach): boolean => !window.skywave.role || mayUse(window.skywave.role, reach);

/** Resolves to what went wrong, or `null`, for a form that shows its own problems. */
export async function attempt<Name extends CommandName>(
  name: Name,
  ...[payload]: Arguments<Name>
): Promise<string | null> {
  return (await window.skywave.invoke(name, payload)).problem;
}

/** Sends a command to the station, and tells the DJ if it fails. */
export async function send<Name extends CommandName>(name: Name, ...payload: Arguments<Name>): Promise<void> {
  const problem = await attempt(name, ...payload);
  if (problem) toast(problem);
}

export const setPreferences = (change: Payload<'setPreferences'>): Promise<void> => send('setPreferences', change);
