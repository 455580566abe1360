import { NULL_QUALITY } from "../../core/matrix.js";
import { QUALITY_NAMES, Quality } from "../../core/quality.js";
import type { Table } from "../table.js";
import type { OperationQuality, QualitySummary } from "./data.js";

/** The cells of each operation by their quality, over every series that was read, dropped or not. */
export function summariseQuality({ series, dropped, features, masters }: Table): QualitySummary {
  const kinds = [...QUALITY_NAMES, "not computed"];
  const operationOf = new Map(masters.map(({ id, code }) => [id, code.split("(", 1)[0].trim()]));
  const operations = new Map<string, { name: string; features: number; cells: number[] }>();
  const tallies = features.map((feature) => {
    const name = operationOf.get(feature.masterId) ?? feature.name;
    const operation = operations.get(name) ?? { name, features: 0, cells: kinds.map(() => 0) };
    operations.set(name, operation);
    operation.features++;
    return operation.cells;
  });
  for (const { quality } of [...series, ...dropped]) {
    for (let k = 0; k < quality.length; k++) tallies[k][quality[k] === NULL_QUALITY ? kinds.length - 1 : quality[k]]++;
  }
  const goodPerFeature = (operation: OperationQuality): number => operation.cells[Quality.good] / operation.features;
  return { kinds, operations: [...operations.values()].sort((a, b) => goodPerFeature(a) - goodPerFeature(b)) };
}
