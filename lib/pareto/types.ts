import type { Answer } from "@/lib/milp/mip";

/** A solution, as far as the engine cares. Every objective is minimised. */
export interface Point {
  objectives: number[];
}

/** The best value of one objective under limits on the others. */
export interface Target {
  primary: number;
  /** One for each objective; `Infinity` for none. */
  limits: number[];
}

export interface Question extends Target {
  /** A corner is a row of the payoff table: its ties go to the other objectives in their order. */
  role: "corner" | "cell";
  /** `quick` may stop short of the gap, `first` too but only with a point. */
  effort: "quick" | "first" | "full";
  /** The primary value of the best point known within the limits, and the best bound known. */
  primalBound: number;
  bound: number;
  seconds: number;
}

interface Reply<P extends Point> {
  status: Answer["status"];
  /** May be left out when nothing beats `primalBound`. */
  point?: P;
  /** On the primary objective; `Infinity` when infeasible. */
  bound: number;
}

/** Solves one question. Lanes ask at the same time. It may `report` points before it replies. */
export type Oracle<P extends Point> = (
  question: Question,
  lane: number,
  report: (point: P, bound: number) => void,
) => Promise<Reply<P>>;

export interface FrontPoint<P extends Point> extends Target {
  /** Stays the same while the target's point improves. */
  id: string;
  point: P;
  /** Proved, for the primary objective within the limits. */
  gap: number;
}

export interface Front<P extends Point> {
  status: "complete" | "partial" | "infeasible";
  /** The best point in each objective. */
  payoff: P[];
  /** Mutually non-dominated, best in the first objective first. */
  points: FrontPoint<P>[];
  solves: number;
}
