// Types only: no code of the studio reaches the page.
export type { Arguments, CommandName, Payload } from '../../main/studio/commands/table';
