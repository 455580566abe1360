import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";
import type { ComputeResult, Progress } from "../worker/computation.js";
import { count, duration, grouped, say, setLineClearer, verbosity } from "./terminal.js";

const SECONDS_BETWEEN_LINES = 10;

/** A bar with the time left on a terminal, and a plain line now and then anywhere else. */
export class ProgressDisplay {
  private readonly hasBar = process.stderr.isTTY && process.env.TERM !== "dumb" && !verbosity.quiet;
  private bar: SingleBar | undefined;
  private start: number | undefined;
  private lastLine = performance.now();

  readonly onRead = (series: number): void => {
    if (this.isLineDue()) say(`Read ${count(series, "series", "series")}`);
  };

  readonly onProgress = ({ done, total }: Progress): void => {
    this.start ??= performance.now();
    const left = done > 0 && done < total ? `, ${duration((this.seconds() * (total - done)) / done)} left` : "";
    const text = `${Math.floor((100 * done) / total)}%  ${grouped(done)} of ${count(total, "cell")}${left}`;
    if (this.hasBar) this.barOf(total).update(done, { text });
    else if (this.isLineDue()) say(text);
  };

  /** Shows progress while some work runs. */
  async during<Result>(work: Promise<Result>): Promise<Result> {
    try {
      return await work;
    } finally {
      this.bar?.stop();
      setLineClearer(undefined);
    }
  }

  summarise({ computed, enqueued, skipped }: ComputeResult): void {
    if (computed > 0) say(`Computed ${count(computed, "cell")} in ${duration(this.seconds())}.`);
    else if (enqueued > skipped) say(`Enqueued ${count(enqueued, "cell")}. "seriesmill status --watch" follows them.`);
    else if (skipped === 0) say("Nothing to compute.");
    if (skipped > 0) say(`Left ${count(skipped, "cell")} uncomputed.`);
  }

  private seconds(): number {
    return (performance.now() - (this.start ?? 0)) / 1000;
  }

  private isLineDue(): boolean {
    if (performance.now() - this.lastLine < 1000 * SECONDS_BETWEEN_LINES) return false;
    this.lastLine = performance.now();
    return true;
  }

  private barOf(total: number): SingleBar {
    if (this.bar !== undefined) return this.bar;
    const { SingleBar, Presets }: typeof import("cli-progress") = createRequire(import.meta.url)("cli-progress");
    // `linewrap` leaves the terminal's modes alone, so that nothing needs restoring after a kill.
    const settings = {
      format: "{bar} {text}",
      barsize: 24,
      clearOnComplete: true,
      stopOnComplete: true,
      linewrap: true,
      forceRedraw: true,
    };
    this.bar = new SingleBar(settings, Presets.shades_classic);
    this.bar.start(total, 0, { text: "" });
    setLineClearer(() => process.stderr.write("\r\x1b[K"));
    return this.bar;
  }
}
