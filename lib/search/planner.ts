/** One study's model, and the search over it. */
import type { Solution } from "@/lib/milp/mip";
import { Search } from "@/lib/milp/search";
import { buildModel, type PlanningModel } from "@/lib/model/build";
import { checkPlan } from "@/lib/model/check/check-plan";
import type { Study } from "@/lib/study/schema";
import { postponedBy } from "@/lib/summary/openings";
import { Choices } from "./choices";
import { searchHints } from "./hints";
import { readPlan } from "./read-plan";
import { renumber } from "./renumber";
import { structureOf } from "./structure";
import type { CheckedPlan, ModelRequest } from "./task";

export class Planner {
  /** As `Date.now()`: when a plan that is still improving may next be reported. */
  nextReport = 0;

  private constructor(
    readonly study: Study,
    readonly model: PlanningModel,
    readonly choices: Choices,
    readonly search: Search,
  ) {}

  static async create(
    { study, nearlyExact, parameters }: Omit<ModelRequest, "key">,
    model = buildModel(study),
  ): Promise<Planner> {
    const choices = new Choices(model);
    const search = await Search.create(model.problem, {
      ...searchHints(choices),
      structure: nearlyExact ? undefined : structureOf(model),
      ceilings: model.ranges.map(({ ceiling }) => ceiling),
      parameters,
    });
    return new Planner(study, model, choices, search);
  }

  /** Starts from where the search on an earlier version of the study ended. */
  succeed({ search, model }: Planner): void {
    const learnt = renumber({ start: search.warmStart(), lessons: search.lessons }, model, this.model);
    this.search.startFrom(learnt?.start);
    this.search.adopt(learnt?.lessons ?? []);
  }

  /** A plan's figures are the checker's, never the solver's. */
  checked({ values }: Solution): CheckedPlan {
    const { sets } = this.model;
    const read = readPlan(this.model, values);
    const { objectives, turnedAway, violations } = checkPlan(this.study, read, sets.network);
    if (violations.length > 0) throw new Error(`A plan failed its check and was not kept: ${violations[0].message}`);
    const postponed = sets.measures.length > 0 && { postponed: postponedBy(this.study, read.open) };
    return { objectives, turnedAway, ...postponed, ...read };
  }

  dispose(): void {
    this.search.dispose();
  }
}
