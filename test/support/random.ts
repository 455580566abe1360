/** A small seeded generator for test data, independent of the library's own stream. */
export function seeded(seed) {
  let state = seed >>> 0;
  const uniform = () => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (((mixed ^ (mixed >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const integer = (low, high) => low + Math.floor(uniform() * (high - low + 1));
  return {
    uniform,
    normal,
    integer,
    pick: (items) => items[integer(0, items.length - 1)],
    normals: (length) => Float64Array.from({ length }, normal),
    /** x(t) = memory·x(t − 1) + noise. */
    autoregressive(length, memory = 0.7) {
      const values = new Float64Array(length);
      for (let t = 0; t < length; t++) values[t] = memory * (values[t - 1] ?? 0) + normal();
      return values;
    },
  };
}
