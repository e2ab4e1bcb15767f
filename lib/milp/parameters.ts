/** Everything that steers the search. No value here can make a bound false; a poor one only makes the search slow. */

export const DEFAULT_PARAMETERS = {
  presolve: {
    /** Passes of bound propagation over all rows. */
    propagationPasses: 6,
  },
  lp: {
    /** Costs are scaled so that the largest is this. */
    largestCost: 64,
    /** Where the optimum is tiny beside the costs, they are scaled up again by at most this. */
    maxRescaling: 1e4,
    /** The first attempt at an LP stops after this many simplex iterations, and so many more for each row. */
    iterationLimit: 1000,
    iterationsPerRow: 20,
  },
  pricing: {
    /** Columns added in one round, for each row of the problem. */
    columnsPerRow: 0.6,
    /** A column that this many LP solves have not used is dropped between searches. */
    maxAge: 50,
    /** Pricing stops when the columns left out seem worth this many gaps. It overstates their worth many times. */
    tolerance: 0.02,
    /** The same in dives, which need no strong bound. */
    divingTolerance: 3,
    /** With all binaries fixed, it stops at this fraction of the optimum. */
    fixedTolerance: 1e-7,
  },
  cuts: {
    /** Rounds of variable-upper-bound cuts at the root. */
    rootRounds: 3,
    /** A cut is added when the LP breaks it by this share of the column's range. */
    minViolation: 0.02,
  },
  benders: {
    /** Benders cuts kept. When the pool is full, the quarter that has been idle longest goes. */
    poolSize: 400,
    /** Node limits for a search over the cuts alone: under one node of the tree, and over the whole problem. */
    subtreeNodeLimit: 300,
    globalNodeLimit: 5000,
    /** The share of the gap that the master heuristic settles for gaining, when the whole gap is too hard to decide. */
    smallGain: 0.2,
    /** After a finished search, the shares of the gap that the cuts are asked to prove, in turn. */
    sharpeningShares: [0.5, 0.25, 0.1, 0.01],
  },
  diving: {
    /** A binary above this is tried at 1 first. */
    roundUpFrom: 0.4,
    /** Binaries below the first or above the second are rounded together. */
    nearlyZero: 0.25,
    nearlyOne: 0.8,
    /** The share of the gap that rounding one binary, or a batch, may lose before another way is tried. */
    singleLoss: 0.1,
    batchLoss: 0.3,
  },
  branching: {
    /** Binaries up to this rank are branched on before all others. */
    leadingRank: 1,
    /** Open nodes keep their bases up to this many bytes. The others start from whatever basis is there. */
    basisBytes: 64 * 2 ** 20,
  },
  /** The tree, the dives and the master heuristic take turns. The one with the least weighted work goes next. */
  schedule: {
    /** What a unit of each one's work weighs. */
    treeWeight: 1,
    divingWeight: 3,
    masterWeight: 0.5,
    /** The master heuristic's weight after its choice missed the incumbent by more than `farMiss` times the open gap. */
    masterMissWeight: 3,
    farMiss: 4,
    /** The rest count in simplex iterations: a head start over the dives, and the least that a turn costs. */
    divingDelay: 10_000,
    leastWork: 100,
    /** What an LP solve and a node of the master search cost. */
    lpSolveWork: 30,
    masterNodeWork: 0.1,
  },
  tieBreaking: {
    /** The share of the gap that the other objectives may use up, and the least that they can work with. */
    gapShare: 0.05,
    least: 1e-6,
    /** The search starts again when the primary objective turns out this many times smaller than expected. */
    sizeMiss: 10,
  },
};

export type SearchParameters = typeof DEFAULT_PARAMETERS;
export type ParameterChanges = { [Group in keyof SearchParameters]?: Partial<SearchParameters[Group]> };

export function parametersWith(changes: ParameterChanges = {}): SearchParameters {
  const groups = Object.keys(DEFAULT_PARAMETERS) as (keyof SearchParameters)[];
  return Object.fromEntries(
    groups.map((group) => [group, { ...DEFAULT_PARAMETERS[group], ...changes[group] }]),
  ) as SearchParameters;
}
