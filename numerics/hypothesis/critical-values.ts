import { pow } from "../powers.js";

/** The p-value of a statistic from ascending critical values: log p is linear between them and held beyond them. */
export function pValueFromTable(statistic: number, critical: readonly number[], levels: readonly number[]): number {
  if (Number.isNaN(statistic)) return NaN;
  const above = critical.findIndex((value) => value > statistic);
  if (above <= 0) return levels[above === 0 ? 0 : levels.length - 1];
  const share = (statistic - critical[above - 1]) / (critical[above] - critical[above - 1]);
  return levels[above - 1] * pow(levels[above] / levels[above - 1], share);
}
