import { create } from 'zustand';

export type Page = 'schedule' | 'reports';

/** What the left pane shows in place of the playlists and the library. */
export const usePage = create<{ page: Page | null }>(() => ({ page: null }));
