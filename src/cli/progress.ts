/** A progress bar, if `screen` is a terminal. A run that is over at once shows none. */
const FRAME_MILLISECONDS = 100;
const MAX_BAR_COLUMNS = 30;
/** For a terminal that does not say how wide it is. */
const DEFAULT_COLUMNS = 80;
const CLEAR_LINE = '\r\x1b[2K';

export class Progress {
  private done = 0;
  private shown = false;
  private readonly started = performance.now();
  private drawn = this.started;
  private readonly timer?: NodeJS.Timeout;

  constructor(
    private readonly total: number,
    private readonly screen: NodeJS.WriteStream,
    private readonly inWords = (done: number): string => `${done}/${total} files`,
  ) {
    if (screen.isTTY) this.timer = setInterval(() => this.draw(), FRAME_MILLISECONDS).unref();
  }

  advance(): void {
    this.done++;
  }

  /** For work that gives the timer no turn: this also draws the bar when a frame is due. */
  advanceTo(done: number): void {
    this.done = done;
    if (this.timer && performance.now() - this.drawn >= FRAME_MILLISECONDS) this.draw();
  }

  /** Makes room for other output. The next frame draws the bar again. */
  clear(): void {
    if (this.shown) this.screen.write(CLEAR_LINE);
    this.shown = false;
  }

  stop(): void {
    clearInterval(this.timer);
    this.clear();
  }

  private draw(): void {
    const seconds = Math.floor((performance.now() - this.started) / 1000);
    const counts = `${this.inWords(this.done)}, ${seconds} s`;
    const columns = (this.screen.columns || DEFAULT_COLUMNS) - 1;
    const width = Math.max(0, Math.min(MAX_BAR_COLUMNS, columns - counts.length - 1));
    const bar = '█'.repeat(Math.floor((width * this.done) / this.total)).padEnd(width, '░');
    this.screen.write(CLEAR_LINE + `${bar} ${counts}`.slice(0, columns));
    this.shown = true;
    this.drawn = performance.now();
  }
}
