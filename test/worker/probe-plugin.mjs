// Operations that let a test see, hold up and break computations. A series' first sample is its number.
import { appendFileSync, existsSync } from "node:fs";
import { defineOperation, z } from "seriesmill/plugin";

const { PROBE_LOG, PROBE_GATE, PROBE_FAULTS, PROBE_VERSION = "1" } = process.env;
const FIRST_GATED = 20;
const pause = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

/** Logs each run, and from series 20 on waits for as long as the gate file exists. */
export const probe = defineOperation({
  name: "Probe",
  version: Number(PROBE_VERSION),
  outputs: { first: "the first sample", third: "a third of the last sample" },
  calls: [{ label: "probe", input: "x" }],
  cost: { milliseconds: 100, growth: 0 },
  compute({ values }) {
    if (PROBE_LOG) appendFileSync(PROBE_LOG, `${process.pid} ${values[0]}\n`);
    while (PROBE_GATE && values[0] >= FIRST_GATED && existsSync(PROBE_GATE)) pause(20);
    return { first: values[0], third: values.at(-1) / 3 };
  },
});

const hoard = (make) => {
  for (const kept = []; ; pause(1)) kept.push(make());
};

const FAULTS = {
  throw() {
    throw new Error("broken on purpose 😀");
  },
  hang() {
    for (;;);
  },
  heap: () => hoard(() => new Array(200_000).fill(0.5)),
  buffers: () => hoard(() => new Float64Array(200_000).fill(1)),
  exit: () => process.exit(3),
};

/** Fails on series 2, in the ways that PROBE_FAULTS lists. */
export const fault = defineOperation({
  name: "Fault",
  parameters: z.tuple([z.enum(Object.keys(FAULTS))]),
  outputs: "the second sample",
  calls: Object.keys(FAULTS).map((kind) => ({ label: `fault_${kind}`, input: "x", args: [kind] })),
  compute({ values }, kind) {
    if (values[0] === 2 && PROBE_FAULTS?.split(",").includes(kind)) FAULTS[kind]();
    return values[1];
  },
});
