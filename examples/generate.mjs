// Writes the example data set: node examples/generate.mjs
// Four kinds of process, twelve series each. Level and scale are random, so that only the dynamics tell them apart.
import { mkdirSync, writeFileSync } from "node:fs";

const SERIES_PER_CLASS = 12;
const LENGTH = 400;
const BURN_IN = 100;

let state = 20_261_220;
function uniform() {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
}
const between = (low, high) => low + (high - low) * uniform();
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

/** Each draws one series' parameters and gives a function for its next sample. */
const processes = {
  drifting() {
    const memory = between(0.6, 0.95);
    let level = 0;
    return () => {
      level = memory * level + normal();
      return level;
    };
  },
  rhythmic() {
    const step = (2 * Math.PI) / between(12, 40);
    let phase = between(0, 2 * Math.PI);
    return () => {
      phase += step + 0.1 * normal();
      return Math.sin(phase) + 0.5 * normal();
    };
  },
  chaotic() {
    const growth = between(3.9, 4);
    let population = between(0.1, 0.9);
    return () => {
      population = growth * population * (1 - population);
      return 3 * population + 0.2 * normal();
    };
  },
  bursty() {
    const reaction = between(0.2, 0.35);
    let variance = 1;
    let shock = 0;
    return () => {
      variance = 0.1 + reaction * shock ** 2 + 0.6 * variance;
      shock = Math.sqrt(variance) * normal();
      return shock;
    };
  },
};

const list = ["# Made by generate.mjs. A line is a data file, then its keywords."];
for (const [kind, start] of Object.entries(processes)) {
  mkdirSync(new URL(`data/${kind}`, import.meta.url), { recursive: true });
  for (let number = 1; number <= SERIES_PER_CLASS; number++) {
    const [next, level, scale] = [start(), between(-5, 5), between(0.5, 3)];
    const samples = Array.from({ length: BURN_IN + LENGTH }, () => (level + scale * next()).toFixed(4)).slice(BURN_IN);
    const name = `data/${kind}/${kind}_${String(number).padStart(2, "0")}.txt`;
    writeFileSync(new URL(name, import.meta.url), `${samples.join("\n")}\n`);
    list.push(`${name}\t${kind}`);
  }
}
writeFileSync(new URL("INP_ts.txt", import.meta.url), `${list.join("\n")}\n`);
