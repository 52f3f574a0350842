/** BENCH_SCALE shrinks every count, so that CI can check quickly that the benchmarks still run. */
export const scaled = (count) => Math.ceil(count * Number(process.env.BENCH_SCALE ?? 1));
