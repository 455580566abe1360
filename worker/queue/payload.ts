import { z } from "zod";
import { expandRanges, formatRanges, inRanges, parseRanges, type Range, toRanges } from "../../core/selection.js";
import { type Job, MOST_SERIES_A_JOB } from "../planner.js";
import type { Master } from "../repertoire.js";

const ids = z
  .string()
  .max(100_000)
  .regex(/^\d{1,10}(-\d{1,10})?(,\d{1,10}(-\d{1,10})?)*$/);

/** A job on the queue holds ids and nothing else: each block is some series by some masters of one database. */
const payloadSchema = z.strictObject({
  identity: z.string().max(32),
  blocks: z
    .array(z.strictObject({ ts: ids, mops: ids }))
    .min(1)
    .max(MOST_SERIES_A_JOB),
});

export type Payload = z.infer<typeof payloadSchema>;

export function payloadOf(job: Job, identity: string): Payload {
  const seriesByMasters = new Map<string, number[]>();
  const texts = new Map<readonly Master[], string>();
  for (const { id, masters } of job) {
    const mops = texts.get(masters) ?? formatRanges(toRanges(masters.map((master) => master.id)));
    texts.set(masters, mops);
    const series = seriesByMasters.get(mops) ?? [];
    series.push(id);
    seriesByMasters.set(mops, series);
  }
  return {
    identity,
    blocks: [...seriesByMasters].map(([mops, series]) => ({ ts: formatRanges(toRanges(series)), mops })),
  };
}

/** The pairs of series and master that some jobs stand for. */
export class Coverage {
  private readonly mastersBySeries = new Map<number, (readonly Range[])[]>();

  /** Takes in a job's payload. It adds nothing, and gives false, if that is malformed or another database's. */
  add(data: unknown, identity: string): boolean {
    const blocks = readBlocks(data, identity);
    for (const { series, masters } of blocks ?? []) {
      for (const id of expandRanges(series))
        this.mastersBySeries.set(id, [...(this.mastersBySeries.get(id) ?? []), masters]);
    }
    return blocks !== undefined;
  }

  get seriesIds(): number[] {
    return [...this.mastersBySeries.keys()].sort((a, b) => a - b);
  }

  covers(seriesId: number, masterId: number): boolean {
    return this.mastersBySeries.get(seriesId)?.some((ranges) => inRanges(ranges, masterId)) ?? false;
  }
}

function readBlocks(data: unknown, identity: string): { series: Range[]; masters: Range[] }[] | undefined {
  const payload = payloadSchema.safeParse(data).data;
  if (payload?.identity !== identity) return undefined;
  try {
    const blocks = payload.blocks.map(({ ts, mops }) => ({
      series: parseRanges(ts, "ts"),
      masters: parseRanges(mops, "mops"),
    }));
    const count = blocks.flatMap(({ series }) => series).reduce((total, [first, last]) => total + last - first + 1, 0);
    return count <= MOST_SERIES_A_JOB ? blocks : undefined;
  } catch {
    return undefined;
  }
}
