/** The plan that `--from` and `--plan` name. */
import { InputError } from "@/lib/errors";
import { planIn } from "@/lib/model/result";

export interface FromFlags {
  from?: string;
  plan?: string;
}

export async function earlierPlan<Result extends { plans: { id: string }[]; recommended?: string }>(
  { from, plan: id }: FromFlags,
  read: (file: string) => Promise<Result>,
): Promise<(Result & { plan: Result["plans"][number] }) | undefined> {
  if (from === undefined) {
    if (id !== undefined) throw new InputError("--plan needs --from, the result that holds the plan.");
    return undefined;
  }
  const result = await read(from);
  const plan = planIn(result, id);
  if (plan) return { ...result, plan };
  const ids = result.plans.map((other) => other.id).join(", ");
  throw new InputError({ path: from, message: ids ? `has no plan "${id}". It has: ${ids}.` : "has no plan." });
}
