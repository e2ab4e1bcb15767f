import { type Activity, OPERATIONS, type SearchStatistics, STAGES } from "@/lib/milp/statistics";

const NAMES: Record<Activity, string> = {
  presolve: "presolve",
  root: "root LP and its cuts",
  dives: "dives",
  localSearch: "local search",
  nodes: "nodes",
  fixedSolves: "LPs with the sites fixed",
  simplex: "LP solves",
  masterSimplex: "LP solves of the master",
  pricing: "pricing",
  boundCuts: "bound cuts",
  bendersCuts: "Benders cuts",
};

const line = (name: string, ...figures: (string | number)[]): string =>
  name.padEnd(26) + figures.map((figure) => String(figure).padStart(12)).join("");

/** For `solve --stats`. */
export function statisticsTable(statistics: SearchStatistics): string {
  const section = (title: string, activities: readonly Activity[]): string[] => [
    line(title, "calls", "seconds", "iterations"),
    ...activities.map((activity) => {
      const { calls, seconds, iterations } = statistics[activity];
      return line(`  ${NAMES[activity]}`, calls, seconds.toFixed(2), iterations);
    }),
  ];
  return [
    "Search time, added over all threads. The second table splits the same time by operation.",
    ...section("Stage", STAGES),
    ...section("Operation", OPERATIONS),
  ].join("\n");
}
