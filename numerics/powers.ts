import { Kernel } from "./wasm/kernel.js";

const kernel = new Kernel<{
  pow(base: number, exponent: number): number;
  raise(bases: number, count: number, exponent: number, powers: number): void;
}>("powers");

/**
 * A power with the same bits everywhere. Node 24 leaves the operator to the system's library, and rounds otherwise than
 * Node 20, so it serves only for squares and for whole powers of two.
 */
export function pow(base: number, exponent: number): number {
  return kernel.functions.pow(base, exponent);
}

/** Raises one list of numbers after another to a power. It is valid until the next one is made. */
export class Powers {
  /** Set them before `raise`. Each is 0, infinite, or a positive double of full precision (above 10⁻³⁰⁷). */
  readonly bases: Float64Array;
  private readonly powers: Float64Array;
  private readonly functions = kernel.functions;
  private readonly basesAt: number;
  private readonly powersAt: number;

  constructor(count: number) {
    const { bases, powers } = kernel.allocate({ bases: [Float64Array, count], powers: [Float64Array, count] });
    this.bases = bases;
    this.powers = powers;
    this.basesAt = bases.byteOffset;
    this.powersAt = powers.byteOffset;
  }

  /** The bases to a positive power, as accurate as exp(exponent·ln base). The next call overwrites the result. */
  raise(exponent: number): Float64Array {
    this.functions.raise(this.basesAt, this.bases.length, exponent, this.powersAt);
    return this.powers;
  }
}
