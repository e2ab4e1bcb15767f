/** The diagnosis's sentences, said in English from the file that the pages translate by. */
import { IntlMessageFormat } from "intl-messageformat";
import type { Notice } from "@/lib/errors";
import messages from "@/messages/en/diagnosis.json";

type Values = NonNullable<Notice["values"]>;
export type ProblemKey = keyof typeof messages.problem;

/** A study with no currency leaves a space behind each amount. */
const STRAY_SPACE = / (?= |$)/g;

function say(code: string, template: string, values: Values): Notice {
  const message = String(new IntlMessageFormat(template, "en").format(values)).replace(STRAY_SPACE, "");
  return { code: `diagnosis.${code}`, values, message };
}

/** A whole sentence on what fails. */
export function problem(key: ProblemKey, values: Values = {}): Notice {
  return say(`problem.${key}`, messages.problem[key], values);
}

/** A clause on what to change. */
export function step(key: keyof typeof messages.step, values: Values = {}): Notice {
  return say(`step.${key}`, messages.step[key], values);
}

/** Steps to be taken together, for each of several alternatives, as one sentence. */
export function sentenceOf(alternatives: Notice[][]): string {
  const together = new Intl.ListFormat("en-GB");
  const text = alternatives.map((steps) => together.format(steps.map(({ message }) => message))).join(", or ");
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

/** What the planner calls a scenario or a place. */
export function nameOf(among: { id: string; name?: string }[], id: string | undefined): string {
  return among.find((item) => item.id === id)?.name || (id ?? "");
}
