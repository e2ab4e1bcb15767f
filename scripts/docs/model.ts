/** The symbols and equations of docs/model.md, from the model's own declarations. */
import { costsOf } from "@/lib/model/costs";
import { COVERAGE_RULES } from "@/lib/model/coverage";
import { DEFINITIONS, FAMILIES } from "@/lib/model/families";
import { OBJECTIVE_DEFINITIONS } from "@/lib/model/objectives";
import { SET_SYMBOLS } from "@/lib/model/sets";
import { VARIABLE_SYMBOLS } from "@/lib/model/variables";
import { BUDGETS } from "@/lib/summary/types";
import { type GeneratedPage, markdownTable } from "./generated";

const code = (text: string): string => `\`${text}\``;

interface Entry {
  title: string;
  purpose: string;
  equation: string;
  notes: (string | false | undefined)[];
}

function entry({ title, purpose, equation, notes }: Entry): string {
  const lines = equation.split(/, (?=where|for each|and )/).join(",\n      ");
  return `**${title}.** ${[purpose, ...notes].filter(Boolean).join(" ")}\n\n    ${lines}`;
}

const source = (paper: string | undefined): string | undefined => paper && `[${paper}]`;

function families(list: typeof FAMILIES | typeof DEFINITIONS): string {
  return list
    .map((family) =>
      entry({
        ...family,
        title: code(family.name),
        notes: [family.relief && `More ${code(family.relief.field)} relieves it.`, source(family.paper)],
      }),
    )
    .join("\n\n");
}

export const modelPage: GeneratedPage = {
  file: "docs/model.md",
  parts: {
    subscripts: markdownTable(["Subscript", "Is"], Object.entries(SET_SYMBOLS)),
    variables: markdownTable(
      ["Variable", "Is"],
      Object.entries(VARIABLE_SYMBOLS).map(([name, [subscripts, meaning]]) => [
        code(`${name}[${subscripts}]`),
        meaning,
      ]),
    ),
    objectives: Object.entries(OBJECTIVE_DEFINITIONS)
      .map(([name, objective]) =>
        entry({ ...objective, title: `${code(name)}, to ${objective.sense}`, notes: [source(objective.paper)] }),
      )
      .join("\n\n"),
    "fairness rules": Object.entries(COVERAGE_RULES)
      .map(([name, rule]) => entry({ ...rule, title: code(`fairness: "${name}"`), notes: [] }))
      .join("\n\n"),
    families: families(FAMILIES),
    definitions: families(DEFINITIONS),
    costs: markdownTable(
      ["Budget", "Item", "Cost in one scenario and period"],
      BUDGETS.flatMap((budget) => costsOf(budget).map(([item, { equation }]) => [budget, code(item), code(equation)])),
    ),
  },
};
