/** Where a search's time goes. */
import { mapValues } from "es-toolkit";

/** The parts of the search. Each one's time includes the operations that it calls. */
export const STAGES = ["presolve", "root", "dives", "localSearch", "nodes", "fixedSolves"] as const;
/** What the stages spend their time on. */
export const OPERATIONS = ["simplex", "pricing", "masterSimplex", "boundCuts", "bendersCuts"] as const;

export type Activity = (typeof STAGES)[number] | (typeof OPERATIONS)[number];
export type SearchStatistics = Record<Activity, { calls: number; seconds: number; iterations: number }>;

export function emptyStatistics(): SearchStatistics {
  const entries = [...STAGES, ...OPERATIONS].map((activity) => [activity, { calls: 0, seconds: 0, iterations: 0 }]);
  return Object.fromEntries(entries) as SearchStatistics;
}

export function addStatistics(first: SearchStatistics, second: SearchStatistics): SearchStatistics {
  return mapValues(first, (counts, activity) => mapValues(counts, (count, key) => count + second[activity][key]));
}

export class Profiler {
  /** Simplex iterations since the start. */
  iterations = 0;
  private statistics = emptyStatistics();

  measure<T>(activity: Activity, work: () => T): T {
    const [started, iterations] = [performance.now(), this.iterations];
    const result = work();
    const counts = this.statistics[activity];
    counts.calls++;
    counts.seconds += (performance.now() - started) / 1000;
    counts.iterations += this.iterations - iterations;
    return result;
  }

  /** What was measured since the last call. */
  take(): SearchStatistics {
    const taken = this.statistics;
    this.statistics = emptyStatistics();
    return taken;
  }
}
