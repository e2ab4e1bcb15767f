/** SURGEPLAN_BENCH_ONLY keeps the rows of a suite whose names match it, as a regular expression. */
export function isChosen(name: string): boolean {
  return new RegExp(process.env.SURGEPLAN_BENCH_ONLY ?? "", "i").test(name);
}
