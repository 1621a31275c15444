import type { BrowserWindow, Rectangle } from 'electron';
import { SMALLEST } from './window';

const [WIDTH, HEIGHT] = [440, 104];

/** Turns the window into a strip that stays on top, and back into what it was. */
export class CompactView {
  private full: { bounds: Rectangle; isMaximized: boolean } | null = null;
  private place: { x: number; y: number } | null = null;

  constructor(private readonly window: BrowserWindow) {}

  get isOn(): boolean {
    return this.full !== null;
  }

  set(isOn: boolean): void {
    if (isOn !== this.isOn) this[isOn ? 'shrink' : 'grow']();
  }

  private shrink(): void {
    const { window } = this;
    this.full = { bounds: window.getNormalBounds(), isMaximized: window.isMaximized() };
    window.setAlwaysOnTop(true, 'floating');
    // Over DJ software that has the whole screen, on macOS.
    window.setVisibleOnAllWorkspaces(true, { visibleOnFullScreen: true, skipTransformProcessType: true });
    window.setFullScreen(false);
    window.unmaximize();
    window.setMenuBarVisibility(false);
    const zoomed = (size: number): number => Math.round(size * window.webContents.getZoomFactor());
    window.setMinimumSize(zoomed(WIDTH), zoomed(HEIGHT));
    window.setContentSize(zoomed(WIDTH), zoomed(HEIGHT));
    if (this.place) window.setPosition(this.place.x, this.place.y);
  }

  private grow(): void {
    const { window, full } = this;
    [this.full, this.place] = [null, window.getBounds()];
    window.setMenuBarVisibility(true);
    window.setMinimumSize(...SMALLEST);
    if (full) window.setBounds(full.bounds);
    if (full?.isMaximized) window.maximize();
    window.setVisibleOnAllWorkspaces(false, { skipTransformProcessType: true });
    window.setAlwaysOnTop(false);
  }
}
