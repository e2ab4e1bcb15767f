/**
 * How the model falls into blocks for the Benders master: one for each scenario, period and area.
 * Within a block the master pools all districts, all depots, all transfer centers, and hospitals that are alike. Whatever
 * is left out here only makes the master weaker.
 */
import { group } from "d3-array";
import { sumBy } from "es-toolkit";
import { NONE, type Structure } from "@/lib/milp/benders/structure";
import { own } from "@/lib/own";
import { listSites } from "@/lib/study/sites";
import { demandOf } from "@/lib/study/values";
import type { PlanningModel, RowLabel } from "@/lib/model/build";
import type { ColumnLabel } from "@/lib/model/columns";
import type { Label } from "@/lib/model/labels";
import { areasOf } from "./areas";

type Name = RowLabel["name"] | ColumnLabel["name"];

interface Block {
  scenario?: string;
  period: number;
  /** Left out for what belongs to no place. */
  area?: number;
}

function numbering(): (key: string | undefined) => number {
  const numbers = new Map<string, number>();
  return (key) => {
    if (key === undefined) return NONE;
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) as number;
  };
}

export function structureOf({ sets, columns, rows }: PlanningModel): Structure {
  const kinds = new Map<string | undefined, string>(listSites(sets.study).map(({ id, kind }) => [id, kind]));
  const areas = areasOf(sets);
  // A patient cannot move to another hospital when beds close, so only hospitals whose beds come and go together are pooled.
  const hospitalPools = new Map<string | undefined, string>(
    sets.study.hospitals.map(({ id, temporary }) => [
      id,
      temporary ? `own ${id}` : sets.measures.map(({ adds }) => +(own(adds, id) !== undefined)).join(""),
    ]),
  );
  const [blockNumber, columnGroup, rowGroup] = [numbering(), numbering(), numbering()];
  const isOneArea = [...areas.values()].every((area) => area === 0);
  const blocks: Block[] = [];
  let latest = NONE;
  function numberOf({ name, scenario, period: given, day, at, to }: Label<Name>): number {
    if (given === undefined || (scenario === undefined && name !== "ratio")) return NONE;
    // A row at a period's start holds only the patients of earlier periods.
    const period = name === "closing" || day === (given - 1) * sets.study.periodDays ? Math.max(1, given - 1) : given;
    const area = isOneArea ? 0 : areas.get(name === "medicine" ? to : at);
    // Neighbours mostly share their block, which spares making a key.
    const last = latest === NONE ? undefined : blocks[latest];
    if (last?.period !== period || last.scenario !== scenario || last.area !== area) {
      latest = blockNumber(`${scenario}\0${period}\0${area}`);
      blocks[latest] = { scenario, period, area };
    }
    return latest;
  }

  /** What sets a column's group apart within its block. Patients who stay in their area cancel out of the pooled rows. */
  function poolOfColumn({ name, at, to, item }: ColumnLabel): string | undefined {
    const staysInArea = isOneArea || areas.get(at) === areas.get(to);
    if (staysInArea && (name === "patients" || (name === "waste" && kinds.get(to) === "transferCenter")))
      return undefined;
    // Disposal centers differ too much in price to be pooled.
    const target = name === "waste" && kinds.get(to) !== "transferCenter" ? to : "";
    const kind = name === "kept" || name === "lent" || name === "left" ? hospitalPools.get(at) : target;
    return `${name}\0${item}\0${kind}\0${areas.get(at)}\0${areas.get(to)}`;
  }

  function poolOfRow({ name, at, day, item }: RowLabel): string | undefined {
    switch (name) {
      case "admitted":
      case "onwardTransfer":
        return `patients\0${item}`;
      case "wasteBalance":
      case "transferBalance":
        return "waste";
      case "wasteCapacity":
        return kinds.get(at) === "transferCenter" ? undefined : `${name}\0${at}`;
      case "beds":
      case "closing":
      case "bedLimit":
      case "resource":
        return `${name}\0${day}\0${hospitalPools.get(at)}\0${item}`;
      case "pool":
      case "share":
      case "ratio":
      case "supply":
      case "stock":
        return `${name}\0${day}\0${item}`;
      default:
        return undefined;
    }
  }

  /** A field hospital can store only the waste that it makes itself. */
  function ownPoolOfRow({ name, at }: RowLabel): string | undefined {
    return name === "wasteBalance" && kinds.get(at) === "temporaryHospital" ? `${name}\0${at}` : undefined;
  }

  function weightOf({ name, at, period, item }: RowLabel): number {
    if (name === "ratio")
      return sumBy(sets.scenarios, (s) => s.probability * demandOf(s, item!, at!, period! - 1)) || 1e-9;
    return name === "admitted" ? -1 : 1;
  }

  const [columnBlocks, rowBlocks] = [Int32Array.from(columns, numberOf), Int32Array.from(rows, numberOf)];
  const within = (block: number, pool: string | undefined): string | undefined =>
    pool === undefined || block === NONE ? undefined : `${block}\0${pool}`;
  const unionsBy = (key: (block: Block) => unknown): number[][] => [
    ...group(blocks.keys(), (number) => key(blocks[number])).values(),
  ];
  return {
    columnBlocks,
    rowBlocks,
    columnGroups: Int32Array.from(columns, (label, column) =>
      columnGroup(within(columnBlocks[column], poolOfColumn(label))),
    ),
    rowGroups: [poolOfRow, ownPoolOfRow].map((poolOf) =>
      Int32Array.from(rows, (label, row) => rowGroup(within(rowBlocks[row], poolOf(label)))),
    ),
    rowWeights: Float64Array.from(rows, weightOf),
    unions: [
      unionsBy(({ scenario, period }) => `${scenario}\0${period}`),
      unionsBy(({ scenario }) => scenario),
      unionsBy(({ period }) => period),
    ],
  };
}
