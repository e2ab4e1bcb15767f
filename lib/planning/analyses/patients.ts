import { sum } from "@/lib/collections";
import type { Flow } from "@/lib/planning/result";
import type { Scenario, Study } from "@/lib/study/schema";

export function totalDemand({ demand }: Scenario): number {
  return sum(Object.values(demand), (byDistrict) => sum(Object.values(byDistrict).flat(), (patients) => patients));
}

export function expectedTurnedAway({ scenarios, districts }: Study, flows: Flow[]): number {
  const homes = new Set(districts.map(({ id }) => id));
  const admissions = flows.filter(({ from }) => homes.has(from));
  return sum(scenarios, (scenario) => {
    const admitted = sum(admissions, (flow) => (flow.scenario === scenario.id ? flow.amount : 0));
    return scenario.probability * Math.max(0, totalDemand(scenario) - admitted);
  });
}
