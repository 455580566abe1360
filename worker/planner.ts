import type { CostModel } from "./cost-model.js";
import type { SeriesWork } from "./find-work.js";
import type { Master } from "./repertoire.js";

/** A block of cells: many short series, or some of the masters of a long one. */
export type Job = readonly SeriesWork[];

const LONGEST_MILLISECONDS = 2000;
const SHORTEST_MILLISECONDS = 40;
export const MOST_SERIES_A_JOB = 1000;
const MOST_CELLS = 25_000;
/** Each run of a master holds several objects on the main thread until its job is saved. */
const MOST_RUNS = 6000;
const MOST_SAMPLES = 500_000;
/** Near the end, a job takes this share of each thread's part of what is left, so that the threads finish together. */
const TAIL_SHARE = 0.5;

interface Entry {
  readonly work: SeriesWork;
  readonly milliseconds: number;
}

/** Cuts a stream of work into jobs of about equal time. It reads only a little ahead. Call `next` one at a time. */
export class Planner {
  private readonly ahead: Entry[] = [];
  private aheadMilliseconds = 0;
  private exhausted = false;

  constructor(
    private readonly source: AsyncIterator<SeriesWork>,
    private readonly costs: CostModel,
    private readonly threads: number,
  ) {}

  async next(): Promise<Job | undefined> {
    await this.readAhead();
    const target = this.targetMilliseconds();
    const job: SeriesWork[] = [];
    const total = { milliseconds: 0, runs: 0, cells: 0, samples: 0 };
    while (this.ahead.length > 0 && job.length < MOST_SERIES_A_JOB) {
      const { work } = this.ahead[0];
      total.milliseconds += millisecondsOf(work, this.costs);
      total.runs += work.masters.length;
      total.cells += work.masters.reduce((cells, { featureIds }) => cells + featureIds.length, 0);
      total.samples += work.length;
      const isTooLarge = total.runs > MOST_RUNS || total.cells > MOST_CELLS || total.samples > MOST_SAMPLES;
      if (job.length > 0 && (total.milliseconds > target || isTooLarge)) break;
      this.aheadMilliseconds -= (this.ahead.shift() as Entry).milliseconds;
      if (total.milliseconds > 1.5 * target) return [this.takePart(work, target)];
      job.push(work);
    }
    return job.length > 0 ? job : undefined;
  }

  /** Takes back what a job left undone, to plan it next. */
  putBack(job: Job): void {
    this.ahead.unshift(...job.map((work) => this.enter(work)));
  }

  private enter(work: SeriesWork): Entry {
    const milliseconds = millisecondsOf(work, this.costs);
    this.aheadMilliseconds += milliseconds;
    return { work, milliseconds };
  }

  private async readAhead(): Promise<void> {
    const jobs = this.threads / TAIL_SHARE;
    while (
      !this.exhausted &&
      this.aheadMilliseconds < jobs * LONGEST_MILLISECONDS &&
      this.ahead.length < jobs * MOST_SERIES_A_JOB
    ) {
      const { done, value } = await this.source.next();
      if (done) this.exhausted = true;
      else this.ahead.push(this.enter(value));
    }
  }

  private targetMilliseconds(): number {
    if (!this.exhausted || this.threads === 1) return LONGEST_MILLISECONDS;
    const share = (TAIL_SHARE * this.aheadMilliseconds) / this.threads;
    return Math.min(LONGEST_MILLISECONDS, Math.max(SHORTEST_MILLISECONDS, share));
  }

  /** The costliest groups of a series' masters, up to the target; the cheap ones are left to even out the end. */
  private takePart(work: SeriesWork, target: number): SeriesWork {
    const groups = new Map<string, { masters: Master[]; milliseconds: number }>();
    for (const master of work.masters) {
      const group = groups.get(master.group) ?? { masters: [], milliseconds: 0 };
      group.masters.push(master);
      group.milliseconds += this.costs.milliseconds(master, work.length);
      groups.set(master.group, group);
    }
    const taken: Master[] = [];
    const left: Master[] = [];
    let total = 0;
    for (const { masters, milliseconds } of [...groups.values()].sort((a, b) => b.milliseconds - a.milliseconds)) {
      total += milliseconds;
      (taken.length === 0 || total <= target ? taken : left).push(...masters);
    }
    if (left.length > 0) this.putBack([{ ...work, masters: left }]);
    return { ...work, masters: taken };
  }
}

export function millisecondsOf({ masters, length }: SeriesWork, costs: CostModel): number {
  return masters.reduce((total, master) => total + costs.milliseconds(master, length), 0);
}
