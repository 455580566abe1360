/** A dense matrix, stored row by row. */
export class Matrix {
  readonly rows: number;
  readonly columns: number;
  /** Entry (i, j) is at i·columns + j. */
  readonly data: Float64Array;

  /** All zeros, or a view of `data` (which is not copied). */
  constructor(rows: number, columns: number, data: Float64Array = new Float64Array(rows * columns)) {
    this.rows = rows;
    this.columns = columns;
    this.data = data;
  }

  static tabulate(rows: number, columns: number, entry: (row: number, column: number) => number): Matrix {
    const matrix = new Matrix(rows, columns);
    for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) matrix.data[i * columns + j] = entry(i, j);
    return matrix;
  }

  static identity(size: number): Matrix {
    const matrix = new Matrix(size, size);
    for (let i = 0; i < size; i++) matrix.data[i * size + i] = 1;
    return matrix;
  }

  static fromRows(rows: readonly ArrayLike<number>[]): Matrix {
    const matrix = new Matrix(rows.length, rows[0]?.length ?? 0);
    for (let i = 0; i < rows.length; i++) matrix.data.set(rows[i], i * matrix.columns);
    return matrix;
  }

  get(row: number, column: number): number {
    return this.data[row * this.columns + column];
  }

  set(row: number, column: number, value: number): void {
    this.data[row * this.columns + column] = value;
  }

  /** A view: writing to it changes the matrix. */
  row(index: number): Float64Array {
    return this.data.subarray(index * this.columns, (index + 1) * this.columns);
  }

  /** A copy. */
  column(index: number): Float64Array {
    const values = new Float64Array(this.rows);
    for (let i = 0; i < this.rows; i++) values[i] = this.data[i * this.columns + index];
    return values;
  }

  diagonal(): Float64Array {
    const values = new Float64Array(Math.min(this.rows, this.columns));
    for (let i = 0; i < values.length; i++) values[i] = this.get(i, i);
    return values;
  }

  copy(): Matrix {
    return new Matrix(this.rows, this.columns, this.data.slice());
  }

  /** A copy of the top-left corner. */
  leading(rows: number, columns = rows): Matrix {
    const corner = new Matrix(rows, columns);
    for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) corner.set(i, j, this.get(i, j));
    return corner;
  }

  transposed(): Matrix {
    const result = new Matrix(this.columns, this.rows);
    for (let i = 0; i < this.rows; i++) for (let j = 0; j < this.columns; j++) result.set(j, i, this.get(i, j));
    return result;
  }

  times(right: Matrix): Matrix {
    const width = right.columns;
    const product = new Matrix(this.rows, width);
    for (let i = 0; i < this.rows; i++) {
      for (let k = 0; k < this.columns; k++) {
        const weight = this.get(i, k);
        for (let j = 0; j < width; j++) product.data[i * width + j] += weight * right.data[k * width + j];
      }
    }
    return product;
  }

  /** The product with a column vector. `into` must not be `vector`. */
  timesVector(vector: Float64Array, into: Float64Array = new Float64Array(this.rows)): Float64Array {
    for (let i = 0; i < this.rows; i++) into[i] = dotAt(this.data, i * this.columns, vector, 0, this.columns);
    return into;
  }
}

/** Σ a·b over the length of `a`. */
export function dot(a: Float64Array, b: Float64Array): number {
  return dotAt(a, 0, b, 0, a.length);
}

/** The dot product of two stretches. Four running sums let the additions overlap. */
export function dotAt(a: Float64Array, aStart: number, b: Float64Array, bStart: number, count: number): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  const end = aStart + count;
  let i = aStart;
  let j = bStart;
  for (; i + 3 < end; i += 4, j += 4) {
    first += a[i] * b[j];
    second += a[i + 1] * b[j + 1];
    third += a[i + 2] * b[j + 2];
    fourth += a[i + 3] * b[j + 3];
  }
  for (; i < end; i++, j++) first += a[i] * b[j];
  return first + second + (third + fourth);
}

/** target += weight·source, from index `start` to the end of `target`. */
export function addScaled(target: Float64Array, weight: number, source: Float64Array, start = 0): void {
  for (let i = start; i < target.length; i++) target[i] += weight * source[i];
}
