import { omit } from "es-toolkit";
import { expect, it } from "vitest";
import { buildModel } from "@/lib/model/build";
import { Choices } from "@/lib/search/choices";
import { searchHints } from "@/lib/search/hints";
import { loadCase } from "../support/cases";

it("gives each row and column its twin in the first scenario, also where one scenario lacks some", () => {
  const study = loadCase("tiny");
  const [first, second] = study.scenarios;
  const [severity] = Object.keys(second.demand);
  const scenarios = [first, { ...second, demand: omit(second.demand, [severity]) }];
  const model = buildModel({ ...study, scenarios, policy: { ...study.policy, fairness: "patients" } });
  const twins = searchHints(new Choices(model)).twins();
  const rowsIn = (id: string) => model.rows.filter(({ scenario }) => scenario === id).length;
  expect(rowsIn(second.id)).toBeLessThan(rowsIn(first.id));
  for (const lines of ["columns", "rows"] as const) {
    expect(Array.from(twins[lines], (twin) => model[lines][twin])).toEqual(
      model[lines].map((label) => ({ ...label, scenario: label.scenario && first.id })),
    );
  }
});
