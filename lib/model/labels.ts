/** Says what each row and column stands for. */

/** The subscripts of a variable or a constraint, as the equations use them. Periods count from 0. */
export interface Subscripts {
  s?: { id: string };
  t?: number;
  /** A count day of that period. */
  x?: number;
  /** A district or site; for a flow, where it starts. */
  at?: { id: string };
  to?: { id: string };
  /** A severity, medicine or resource. */
  item?: { id: string };
}

/** The same by id. Periods count from 1, as in files. */
export interface Label<Name extends string = string> {
  name: Name;
  scenario?: string;
  period?: number;
  /** A count day before the period's end. */
  day?: number;
  at?: string;
  to?: string;
  item?: string;
}

export function labelOf<Name extends string>(name: Name, { s, t, at, to, item }: Subscripts): Label<Name> {
  return { name, scenario: s?.id, period: t === undefined ? undefined : t + 1, at: at?.id, to: to?.id, item: item?.id };
}

function keyOf({ name, scenario, period, day, at, to, item }: Label): string {
  return `${name}\0${scenario}\0${period}\0${day}\0${at}\0${to}\0${item}`;
}

const isSame = (a: Label, b: Label): boolean =>
  a.name === b.name &&
  a.scenario === b.scenario &&
  a.period === b.period &&
  a.day === b.day &&
  a.at === b.at &&
  a.to === b.to &&
  a.item === b.item;

/** Where each of the `labels` is in `list`, or −1. */
export function placesIn(list: Label[], labels: Label[]): number[] {
  // Mostly the two are the same, which spares making a key for each.
  if (list.length === labels.length && labels.every((label, place) => isSame(label, list[place])))
    return [...list.keys()];
  const places = new Map(list.map((label, place) => [keyOf(label), place]));
  return labels.map((label) => places.get(keyOf(label)) ?? -1);
}
