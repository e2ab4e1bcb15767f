/** One plan that is being sought: its question, and the best that is known of it so far. */
import type { Plan } from "@/lib/model/result";
import { aimOf, gapOfPlan, type PlanAim, valueOfPlan } from "@/lib/search/aim";
import type { Ask } from "@/lib/search/ask";
import type { CheckedPlan, PlanAnswer, PlanQuestion } from "@/lib/search/task";
import { weightedDemand } from "@/lib/study/patient-value";
import type { Study } from "@/lib/study/schema";
import { lossOf } from "./loss";

export type Sought = Omit<PlanQuestion, "primary" | "seconds">;

export class Option {
  /** It stays the same object until it changes, so that it is stored only once. */
  plan?: Plan;
  /** Nothing, until a search has ended. */
  answer?: Omit<PlanAnswer, "plan">;
  /** Those that have begun. */
  searches = 0;
  private readonly aim: PlanAim;
  private bound = -Infinity;
  private checked?: CheckedPlan;

  /** The loss is given at the question's value, or else at `studyValue`. */
  constructor(
    readonly id: string,
    readonly question: Sought,
    private readonly study: Study,
    private readonly studyValue?: number,
  ) {
    this.aim = aimOf(study, { ...question, primary: "coverage" });
  }

  /** Nothing more can be learnt about it. */
  get isDone(): boolean {
    return this.answer !== undefined && this.answer.status !== "stopped" && !this.answer.unsettled;
  }

  /** A second search goes on from the plan and the bound of the first. Until it is done, it must gain to replace that plan. */
  async seek(ask: Ask<PlanQuestion>, lane: number, seconds: number, onChange: () => void): Promise<void> {
    this.searches++;
    const { question, bound, aim, checked: first } = this;
    const start = question.staysClose ? question.start : (first?.open ?? question.start);
    const needed = first ? valueOfPlan(aim, first.objectives) - aim.nobody * aim.patient : Infinity;
    const hear = ({ plan, bound: proved }: Pick<PlanAnswer, "plan" | "bound">): void => {
      this.record(plan && (this.isDone || valueOfPlan(aim, plan.objectives) < needed) ? plan : undefined, proved);
      onChange();
    };
    const { plan, ...answer } = await ask({ ...question, primary: "coverage", start, bound, seconds }, lane, hear);
    this.answer = answer;
    hear({ ...answer, plan });
  }

  private record(found: CheckedPlan | undefined, bound: number): void {
    const { id, study, question } = this;
    const checked = (this.checked = found ?? this.checked);
    this.bound = Math.max(this.bound, bound);
    if (!checked) return;
    const { value, limits } = question;
    const { objectives, ...rest } = checked;
    const lossValue = value ?? this.studyValue;
    this.plan = {
      id,
      objectives: { ...objectives, ...(lossValue && { loss: lossOf(objectives, weightedDemand(study), lossValue) }) },
      ...(value === undefined ? { optimised: "coverage" } : { optimised: "loss", value }),
      limits,
      gap: gapOfPlan(this.aim, objectives, this.bound),
      ...rest,
    };
  }
}
