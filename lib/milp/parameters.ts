/** Everything that steers the search. No value here can make a bound false; a poor one only makes the search slow. */

export const DEFAULT_PARAMETERS = {
  presolve: {
    /** Passes of bound propagation over all rows. */
    propagationPasses: 6,
  },
  lp: {
    /** Costs are scaled so that the largest is this. It keeps the weights that break ties well above HiGHS's tolerance. */
    largestCost: 4096,
    /** Where the optimum is tiny beside the costs, they are scaled up again by at most this. */
    maxRescaling: 1e4,
    /** The first attempt at an LP stops after this many simplex iterations, and so many more for each row. */
    iterationLimit: 1000,
    iterationsPerRow: 20,
    /** Slack cuts leave the LP when they outnumber the tight ones by this many. */
    slackCuts: 30,
    /** Parts with fewer columns are joined. */
    smallestPart: 2000,
    /** Parts with so many rows are offered to idle threads. */
    leastErrandRows: 6000,
  },
  pricing: {
    /** Without it, an LP holds all its columns from the start. */
    isUsed: true,
    /** Columns added in one round, for each row of the problem. */
    columnsPerRow: 0.6,
    /** Pricing stops when the columns and cuts left out seem worth this many gaps. It overstates their worth many times. */
    tolerance: 0.02,
    /** The same in dives, which need no strong bound. */
    divingTolerance: 3,
    /** With all binaries fixed, it stops at this fraction of the optimum. */
    fixedTolerance: 1e-7,
  },
  cuts: {
    /** Rounds of variable-upper-bound cuts at the root. */
    rootRounds: 3,
    /** Such a cut is added when the LP breaks it by this share of the column's range. */
    minViolation: 0.02,
    /** Benders cuts kept. When the pool is full, the quarter that has been idle longest goes. */
    poolSize: 1500,
    /** So many of them enter the master at a time. */
    perRound: 30,
  },
  benders: {
    /** For cuts, a closed binary is opened by this. */
    perturbation: 1e-3,
    /** The first choice of all leaves this share of each linking row for what the master does not know yet. */
    reserve: 0.1,
    /** Rounds of cuts at the root end when the master is right to this share of the gap, or after so many. */
    rootTolerance: 0.3,
    rootRounds: 25,
    /** They also end when so many have raised the bound by less than this share of the gap. */
    stallRounds: 2,
    stallGain: 0.1,
    /** A round's cuts are made this share of the way from the best point so far to the master's. */
    outShare: 0.4,
    /** A union of blocks gets a cut of its own if that gains this share of the objective. */
    leastUnionGain: 2e-4,
    /** The cuts of so many LPs are made again after an edit. */
    lessons: 24,
    /** So many of a search's last LPs are passed to the searches on other threads. */
    sharedLessons: 8,
    /** So many LPs of the master count as one of the whole problem. */
    masterSolvesPerSolve: 30,
  },
  localSearch: {
    /** Dual proofs kept, and how many of them judge one neighbourhood. */
    poolSize: 200,
    mostProofs: 120,
    /** A step must gain this share of the gap. */
    leastStep: 0.01,
    /** A descent ends after so many neighbours in a row that the LP finds no better. */
    patience: 25,
    /** Descents in one turn. */
    rounds: 6,
    /** A descent's end is evaluated if it promises this share of the gap. */
    leastGain: 0.1,
  },
  diving: {
    /** A binary above this is tried at 1 first. */
    roundUpFrom: 0.4,
    /** The share of the gap that rounding a binary may lose before its other side is tried. */
    mostLoss: 0.1,
    /** A dive goes on until it is worse than the incumbent by so many gaps, since local search may mend it. */
    leeway: 2,
  },
  branching: {
    /** Without a master, binaries of these ranks are branched on before all others. */
    leadingRanks: [0, 1, 3],
    /** Each side counts as rising by this share of the gap more than it does, so that a gain on one side has a worth. */
    leastRise: 0.05,
    /** Those above this are branched on only when no other is fractional. */
    lastRank: 4,
    /** Open nodes keep their bases up to this many bytes. The others start from whatever basis is there. */
    basisBytes: 64 * 2 ** 20,
  },
  handover: {
    /** A problem of at most so many columns goes to HiGHS's MIP solver, once the tree has so many open nodes. */
    mostColumns: 2000,
    openNodes: 60,
    /** HiGHS stops after so many nodes of its own. */
    mostNodes: 20_000,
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
