/** The kinds of move that are tried on a plan's sites. */
import { sortBy, uniqBy } from "es-toolkit";
import type { Fixing, Flips } from "@/lib/milp/fixing";
import type { Candidate } from "@/lib/study/candidates";
import { distanceKm } from "@/lib/study/density";
import { listSites } from "@/lib/study/sites";
import type { Change, Choices } from "./choices";

export type Move = Change[];

/** A site is swapped only for one of so many that lie nearest. */
const NEAREST = 6;

const candidatesOf = ({ model }: Choices): Candidate[] => model.sets.candidates;

/** Whole candidates first, and then single periods. Of each, those that save most come first. */
export function closings(choices: Choices, fixing: Fixing): Move[] {
  const whole = candidatesOf(choices)
    .map((candidate) => ({ candidate, closes: choices.chosen(fixing, candidate) }))
    .filter(({ closes }) => closes.length > 0);
  const single = whole
    .filter(({ candidate, closes }) => candidate.byPeriod && closes.length > 1)
    .flatMap(({ candidate, closes }) => closes.toReversed().map((t) => ({ candidate, closes: [t] })));
  const cost = (change: Change): number => choices.rise(fixing, choices.flips(fixing, [change]), "siteCost");
  return [whole, single].flatMap((changes) =>
    sortBy(
      changes.map((change) => ({ change, cost: cost(change) })),
      ["cost"],
    ).map(({ change }) => [change]),
  );
}

/** One more period at either end of a run of open ones, and every period from the first ready one. */
export function openings(choices: Choices, fixing: Fixing): Move[] {
  return candidatesOf(choices).flatMap((candidate): Move[] => {
    const closed = choices.chosen(fixing, candidate, false);
    const beside = closed.filter((t) => [t - 1, t + 1].some((u) => choices.isOpen(fixing, candidate, u)));
    const parts = closed.length > 1 ? [...beside.map((t) => [t]), closed] : closed.map((t) => [t]);
    return parts.map((opens) => [{ candidate, opens }]);
  });
}

/** Each open site for an unused one of its kind, in the same periods. */
export function swaps(choices: Choices, fixing: Fixing, mayGo: (candidate: Candidate) => boolean): Move[] {
  const sites = new Map(listSites(choices.model.sets.study).map((site) => [site.id, site]));
  const candidates = candidatesOf(choices).filter(({ id }) => sites.has(id));
  const unused = candidates.filter((c) => !c.ready.some((t) => choices.isOpen(fixing, c, t)));
  return candidates.filter(mayGo).flatMap((candidate) => {
    const periods = choices.chosen(fixing, candidate);
    if (periods.length === 0) return [];
    const distance = ({ id }: Candidate): number => distanceKm(sites.get(id)!, sites.get(candidate.id)!);
    return sortBy(
      unused.filter(({ kind }) => kind === candidate.kind),
      [distance],
    )
      .slice(0, NEAREST)
      .map((other) => [
        { candidate, closes: periods },
        { candidate: other, opens: periods },
      ]);
  });
}

/** Back to the `earlier` choice: all candidates at once, and then each alone. */
export function returns(choices: Choices, fixing: Fixing, earlier: Fixing): Move[] {
  const changes = candidatesOf(choices)
    .map((candidate) => ({
      candidate,
      opens: choices.chosen(earlier, candidate),
      closes: choices.chosen(earlier, candidate, false),
    }))
    .filter((change) => choices.flips(fixing, [change]).length > 0);
  return [...(changes.length > 1 ? [changes] : []), ...changes.map((change) => [change])];
}

/** For the search: each candidate closed throughout, open for any one stretch, or as it is but for one period. */
export function reschedulings(choices: Choices): (fixing: Fixing) => Flips[] {
  const { candidates } = choices.model.sets;
  const known = new Map<string, Flips[]>();
  const movesOf = (fixing: Fixing, candidate: Candidate): Flips[] => {
    const { ready } = candidate;
    const stretches = ready.flatMap((_, first) =>
      ready.slice(first).map((_last, more) => ready.slice(first, first + more + 1)),
    );
    const changes: Change[] = [
      ...[[], ...stretches].map((opens) => ({ candidate, opens, closes: ready.filter((t) => !opens.includes(t)) })),
      ...ready.map((t) => ({ candidate, [choices.isOpen(fixing, candidate, t) ? "closes" : "opens"]: [t] })),
    ];
    const moves = changes.map((change) => choices.flips(fixing, [change]));
    return uniqBy(moves, String).filter((flips) => flips.length > 0);
  };
  return (fixing) =>
    candidates.flatMap((candidate, place) => {
      if (choices.isEntangled(candidate)) return movesOf(fixing, candidate);
      const key = `${place}:${choices.keyOf(fixing, candidate)}`;
      if (!known.has(key)) known.set(key, movesOf(fixing, candidate));
      return known.get(key)!;
    });
}
