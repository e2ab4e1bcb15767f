/** Says what each row and column stands for. */

/** The subscripts of a variable or a constraint, as the equations use them. Periods count from 0. */
export interface Subscripts {
  s?: { id: string };
  t?: number;
  /** A district or site; for a flow, where it starts. */
  at?: { id: string };
  to?: { id: string };
  /** A severity or medicine. */
  item?: { id: string };
}

/** The same by id. Periods count from 1, as in files. */
export interface Label<Name extends string = string> {
  name: Name;
  scenario?: string;
  period?: number;
  at?: string;
  to?: string;
  item?: string;
}

export function labelOf<Name extends string>(name: Name, { s, t, at, to, item }: Subscripts): Label<Name> {
  return { name, scenario: s?.id, period: t === undefined ? undefined : t + 1, at: at?.id, to: to?.id, item: item?.id };
}

export function keyOf({ name, scenario, period, at, to, item }: Label): string {
  return `${name}\0${scenario}\0${period}\0${at}\0${to}\0${item}`;
}
