/** The Pareto engine on the published knapsack fronts. */
import { hasOutside } from "../outside";
import { type Knapsack, listKnapsackFront, readPublished } from "../solver/published-problems";
import { printTable } from "../table";

const rows = [];
for (const name of hasOutside ? ["2kp50", "2kp100", "3kp40"] : []) {
  const problem = readPublished<Knapsack>(name);
  const started = performance.now();
  const { points, solves } = await listKnapsackFront(problem);
  const published = new Set(problem.pareto.map(String));
  const matching = points.filter((point) => published.has(String(point))).length;
  if (matching !== published.size || matching !== points.length) process.exitCode = 1;
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  rows.push({
    Problem: name,
    "Published points": published.size,
    Found: points.length,
    Matching: matching,
    Solves: solves,
    Seconds: seconds,
  });
}
if (hasOutside) printTable("Published fronts", rows);
else console.log("Skipped the published fronts: the outside data sets are absent.");
