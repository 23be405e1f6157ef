import { duration, visible } from "../text.ts";
import { columnsOf, type Screen } from "./screen.ts";

const barColumns = 24;
const shownRuns = 8;
const redrawMilliseconds = 100;

/** Keeps the end of a name, where the file and target are. */
function fit(text: string, columns: number): string {
  if (columnsOf(text) <= columns) return text;
  const characters = [...text].slice(-Math.max(columns, 1));
  while (characters.length > 0 && columnsOf(characters.join("")) >= columns) characters.shift();
  return `…${characters.join("")}`;
}

/** A bar and the running tests, redrawn below the lines that stay. */
export class Progress {
  private readonly screen: Screen;
  private readonly total: number;
  private readonly started = performance.now();
  private readonly running = new Map<string, { readonly name: string; readonly since: number }>();
  private readonly timer = setInterval(() => this.print(""), redrawMilliseconds).unref();
  private finished = 0;
  /** Skipped runs take no time, so they would spoil the estimate. */
  private executed = 0;
  private failed = 0;
  private drawnLines = 0;

  constructor(screen: Screen, total: number) {
    this.screen = screen;
    this.total = total;
  }

  start(id: string, name: string): void {
    this.running.set(id, { name: visible(name), since: performance.now() });
  }

  finish(id: string, failed: boolean): void {
    this.finished++;
    if (this.running.delete(id)) this.executed++;
    if (failed) this.failed++;
  }

  /** Writes text that stays, and the bar below it. */
  print(text: string): void {
    const lines = this.lines();
    this.screen.write(`${this.eraser()}${text}${lines.join("\n")}\n`);
    this.drawnLines = lines.length;
  }

  close(): void {
    clearInterval(this.timer);
    this.screen.write(this.eraser());
  }

  /** It starts with a return, because the terminal echoes Ctrl-C. */
  private eraser(): string {
    return this.drawnLines > 0 ? `\r\x1b[${this.drawnLines}A\x1b[J` : "";
  }

  /** No line may wrap, or the eraser would miss it. */
  private lines(): string[] {
    const { style, width } = this.screen;
    const now = performance.now();
    const secondsLeft = ((now - this.started) / 1000 / this.executed) * (this.total - this.finished);
    const facts = [`${this.finished}/${this.total}`];
    if (this.failed > 0) facts.push(`${this.failed} failed`);
    if (this.executed > 0) facts.push(`${duration(secondsLeft)} left`);
    const status = fit(facts.join(" · "), width - 2);
    const length = Math.max(0, Math.min(barColumns, width - status.length - 2));
    const filled = Math.min(length, Math.round((length * this.finished) / Math.max(this.total, 1)));
    const bar =
      (this.failed > 0 ? style.red : style.green)("█".repeat(filled)) + style.dim("░".repeat(length - filled));
    const runs = [...this.running.values()].slice(0, shownRuns).map(({ name, since }) => {
      return style.dim(fit(`  ${name} (${duration((now - since) / 1000)})`, width - 1));
    });
    return [`${bar} ${status}`, ...runs];
  }
}
