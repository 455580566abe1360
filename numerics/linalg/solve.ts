import { definedIf } from "../undefined.js";
import { dotAt, type Matrix } from "./matrix.js";

/** The x with A·x = b, by elimination with partial pivoting. Undefined if A is singular. */
export function solve(matrix: Matrix, vector: Float64Array): Float64Array {
  const size = matrix.rows;
  const data = matrix.data.slice();
  const solution = vector.slice();
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(data[i * size + k]) > Math.abs(data[best * size + k])) best = i;
    for (let j = k; j < size; j++) swap(data, k * size + j, best * size + j);
    swap(solution, k, best);
    const pivot = data[k * size + k];
    definedIf(Math.abs(pivot) > 0, "the matrix is singular");
    for (let i = k + 1; i < size; i++) {
      const multiple = data[i * size + k] / pivot;
      for (let j = k + 1; j < size; j++) data[i * size + j] -= multiple * data[k * size + j];
      solution[i] -= multiple * solution[k];
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    solution[i] = (solution[i] - dotAt(data, i * size + i + 1, solution, i + 1, size - i - 1)) / data[i * size + i];
  }
  return solution;
}

function swap(values: Float64Array, first: number, second: number): void {
  const held = values[first];
  values[first] = values[second];
  values[second] = held;
}
