import { averageLinkage, leafOrder } from "../../numerics/average-linkage.js";
import { innerProducts, innerProductTriangle } from "../../numerics/linalg/inner-products.js";
import { dot, Matrix } from "../../numerics/linalg/matrix.js";
import { principalComponents } from "../../numerics/linalg/principal-components.js";
import { quantileOfSorted, sorted, sortOrder } from "../../numerics/order.js";
import { zScore } from "../../numerics/summaries.js";
import { tabulate } from "../../numerics/vectors.js";
import type { UsableFeature } from "../usable-features.js";
import type { Structure } from "./data.js";
import { base64Of, levelsOf, rounded } from "./encoding.js";

const COMPONENTS = 3;
const NEIGHBOURS = 4;
const PERCENTILES = [0.05, 0.25, 0.5, 0.75, 0.95];

/** What the normalised matrix shows by itself: principal components, neighbours and clusters. */
export function structureOf(usable: readonly UsableFeature[], labels: Int32Array, classCount: number): Structure {
  const size = labels.length;
  const columns = usable.map(({ normalized }) => normalized);
  const products = innerProducts(columns, size);
  const components = principalComponents(products, COMPONENTS);
  const leading = components[0].scores;
  const distance = (i: number, j: number): number =>
    Math.sqrt(Math.max(0, products.get(i, i) + products.get(j, j) - 2 * products.get(i, j)));

  const ordered = clusterFeatures(columns, leading).map((k) => usable[k]);
  const cells = new Uint8Array(ordered.length * size);
  for (const [place, { normalized }] of ordered.entries()) cells.set(levelsOf(normalized), place * size);
  return {
    components: components.map(({ scores, explained }) => ({
      scores: Array.from(scores, (score) => rounded(score, 6)),
      explained,
    })),
    neighbours: Array.from(labels, (_, row) =>
      [...sortOrder(tabulate(size, (other) => distance(row, other)))]
        .filter((other) => other !== row)
        .slice(0, NEIGHBOURS),
    ),
    seriesOrder: clusterSeries(distance, leading),
    featureOrder: ordered.map(({ column }) => column),
    cells: base64Of(cells),
    percentiles: base64Of(percentilesByClass(ordered, labels, classCount)),
  };
}

function clusterSeries(distance: (i: number, j: number) => number, leading: Float64Array): number[] {
  const size = leading.length;
  const triangle = new Float64Array((size * (size - 1)) / 2);
  for (let i = 1, place = 0; i < size; i++) for (let j = 0; j < i; j++) triangle[place++] = distance(i, j);
  return leafOrder(averageLinkage(triangle, size), leading);
}

/** By the distance 1 − r. Branches are turned to follow the first principal component. */
function clusterFeatures(columns: readonly Float64Array[], leading: Float64Array): number[] {
  const scores = columns.map(zScore);
  const bySeries = Matrix.fromRows(scores).transposed();
  const triangle = innerProductTriangle(
    Array.from(leading, (_, row) => bySeries.row(row)),
    columns.length,
  );
  for (let place = 0; place < triangle.length; place++) triangle[place] = 1 - triangle[place] / (leading.length - 1);
  return leafOrder(
    averageLinkage(triangle, columns.length),
    Float64Array.from(scores, (column) => dot(column, leading)),
  );
}

function percentilesByClass(features: readonly UsableFeature[], labels: Int32Array, classCount: number): Float64Array {
  const rows = [...labels.keys()];
  const members = Array.from({ length: classCount }, (_, label) => rows.filter((row) => labels[row] === label));
  return Float64Array.from(
    features.flatMap(({ values }) =>
      members.flatMap((own) => {
        const ascending = sorted(tabulate(own.length, (i) => values[own[i]]));
        return PERCENTILES.map((probability) => quantileOfSorted(ascending, probability));
      }),
    ),
  );
}
