/** The symbols and equations of docs/model.md, from the model's own declarations. */
import { group } from "d3-array";
import { costsOf } from "@/lib/model/costs";
import { COVERAGE_RULES } from "@/lib/model/coverage";
import { DEFINITIONS, FAMILIES } from "@/lib/model/families";
import { OBJECTIVE_DEFINITIONS } from "@/lib/model/objectives";
import { SET_SYMBOLS } from "@/lib/model/sets";
import { VARIABLE_SYMBOLS } from "@/lib/model/variables";
import { type Budget, BUDGETS } from "@/lib/summary/types";
import { type GeneratedPage, markdownTable } from "./generated";

const code = (text: string): string => `\`${text}\``;

interface Entry {
  title: string;
  purpose: string;
  equation: string;
  paper?: string;
}

function entry({ title, purpose, equation, paper }: Entry): string {
  const lines = equation.split(/, (?=where|for each|and )/).join(",\n      ");
  return `**${title}.** ${purpose}${paper ? ` [${paper}]` : ""}\n\n    ${lines}`;
}

function families(list: typeof FAMILIES | typeof DEFINITIONS): string {
  return list.map((family) => entry({ ...family, title: code(family.name) })).join("\n\n");
}

/** Items with one formula share a row. */
function costRows(budget: Budget): string[][] {
  return [...group(costsOf(budget), ([, { equation }]) => equation)].map(([equation, items]) => [
    budget,
    items.map(([item]) => code(item)).join(", "),
    code(equation),
  ]);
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
      .map(([name, objective]) => entry({ ...objective, title: `${code(name)}, to ${objective.sense}` }))
      .join("\n\n"),
    "fairness rules": Object.entries(COVERAGE_RULES)
      .map(([name, rule]) => entry({ ...rule, title: code(`fairness: "${name}"`) }))
      .join("\n\n"),
    families: families(FAMILIES),
    definitions: families(DEFINITIONS),
    costs: markdownTable(["Budget", "Item", "Cost in one scenario and period"], BUDGETS.flatMap(costRows)),
  },
};
