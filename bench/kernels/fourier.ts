import { fft } from "../../numerics/fft.js";
import { tabulate } from "../../numerics/vectors.js";
import { seeded } from "../../test/support/random.js";
import type { KernelComparison } from "../kernels.js";

const N = 4096;
const REPEATS = 100;
const [real, imaginary] = [1, 2].map((seed) => seeded(seed).normals(N));
const roots = tabulate(2 * N, (i) => (i % 2 === 0 ? Math.cos((Math.PI * i) / N) : -Math.sin((Math.PI * (i - 1)) / N)));
const buffers = [new Float64Array(2 * N), new Float64Array(2 * N)];

/** One pass of Stockham's transform, on real and imaginary parts that alternate. */
function plainRadix4(from: Float64Array, to: Float64Array, stride: number): void {
  const gap = N / 2;
  for (let turn = 0, i = 0, out = 0; turn < gap; turn += stride, out += 3 * stride) {
    const cos1 = roots[turn];
    const sin1 = roots[turn + 1];
    const cos2 = roots[2 * turn];
    const sin2 = roots[2 * turn + 1];
    const cos3 = roots[3 * turn];
    const sin3 = roots[3 * turn + 1];
    for (const end = i + stride; i < end; i += 2, out += 2) {
      const evenSumRe = from[i] + from[i + 2 * gap];
      const evenSumIm = from[i + 1] + from[i + 2 * gap + 1];
      const evenGapRe = from[i] - from[i + 2 * gap];
      const evenGapIm = from[i + 1] - from[i + 2 * gap + 1];
      const oddSumRe = from[i + gap] + from[i + 3 * gap];
      const oddSumIm = from[i + gap + 1] + from[i + 3 * gap + 1];
      const oddGapRe = from[i + gap + 1] - from[i + 3 * gap + 1];
      const oddGapIm = from[i + 3 * gap] - from[i + gap];
      to[out] = evenSumRe + oddSumRe;
      to[out + 1] = evenSumIm + oddSumIm;
      to[out + stride] = (evenGapRe + oddGapRe) * cos1 - (evenGapIm + oddGapIm) * sin1;
      to[out + stride + 1] = (evenGapRe + oddGapRe) * sin1 + (evenGapIm + oddGapIm) * cos1;
      to[out + 2 * stride] = (evenSumRe - oddSumRe) * cos2 - (evenSumIm - oddSumIm) * sin2;
      to[out + 2 * stride + 1] = (evenSumRe - oddSumRe) * sin2 + (evenSumIm - oddSumIm) * cos2;
      to[out + 3 * stride] = (evenGapRe - oddGapRe) * cos3 - (evenGapIm - oddGapIm) * sin3;
      to[out + 3 * stride + 1] = (evenGapRe - oddGapRe) * sin3 + (evenGapIm - oddGapIm) * cos3;
    }
  }
}

function plainFft(re: Float64Array, im: Float64Array): void {
  let [from, to] = buffers;
  for (let t = 0; t < N; t++) {
    from[2 * t] = re[t];
    from[2 * t + 1] = im[t];
  }
  for (let stride = 2; stride < 2 * N; stride *= 4) {
    plainRadix4(from, to, stride);
    [from, to] = [to, from];
  }
  for (let k = 0; k < N; k++) {
    re[k] = from[2 * k];
    im[k] = from[2 * k + 1];
  }
}

function repeated(transform: typeof fft): Float64Array {
  const [re, im] = [real.slice(), imaginary.slice()];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    re.set(real);
    im.set(imaginary);
    transform(re, im);
  }
  return re;
}

export const comparisons: KernelComparison[] = [
  {
    work: "100 Fourier transforms of 4,096 complex values",
    tolerance: 1e-14,
    plain: () => repeated(plainFft),
    simd: () => repeated(fft),
  },
];
