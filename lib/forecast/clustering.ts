/** k-means over the members, for each k, and the elbow among them. */
import { group } from "d3-array";
import { minBy, range, sumBy } from "es-toolkit";
import { kmeans } from "ml-kmeans";
import { deriveSeed } from "./random";
import { type Clustering, MAX_CLUSTERS, type Path } from "./schema";
import { byColumn, loadOf, mean } from "./statistics";

const RESTARTS = 5;
/** A share of the mean, added before taking logs so that paths near 0 do not take a cluster of their own. */
const LOG_OFFSET = 0.2;

/** Severities are clustered together, so that a scenario has one probability, and each is scaled to count alike. */
function toPoints(members: Path[], logScale: boolean): number[][] {
  const blocks = Object.keys(members[0]).map((severity) => {
    const patients = members.map((member) => member[severity]);
    const offset = 1 + LOG_OFFSET * mean(patients.flat());
    const rows = logScale ? patients.map((row) => row.map((count) => Math.log(count + offset))) : patients;
    const scale = Math.sqrt(scatter(rows) / rows.length) || 1;
    return rows.map((row) => row.map((value) => value / scale));
  });
  return members.map((_, member) => blocks.flatMap((rows) => rows[member]));
}

/** The sum of squared distances from the centroid. */
function scatter(points: number[][]): number {
  const centroid = byColumn(points, mean);
  return sumBy(points, (point) => sumBy(point, (value, axis) => (value - centroid[axis]) ** 2));
}

/** The best of a few starts, as lists of members; none if the members do not fall into k groups. */
function partition(points: number[][], k: number, seed: number): number[][] | undefined {
  const tries = range(RESTARTS).map((restart) => {
    const { clusters } = kmeans(points, k, { seed: deriveSeed(seed, k, restart) });
    return [...group(range(points.length), (member) => clusters[member]).values()];
  });
  return minBy(
    tries.filter((groups) => groups.length === k),
    (groups) => scatterWithin(points, groups),
  );
}

function scatterWithin(points: number[][], groups: number[][]): number {
  return sumBy(groups, (group) => scatter(group.map((member) => points[member])));
}

/** A clustering for k = 1, 2, … as far as the members differ. Clusters are numbered from the lowest load. */
export function clusterMembers(members: Path[], logScale: boolean, seed: number): Clustering[] {
  const points = toPoints(members, logScale);
  const distinct = new Set(points.map(String)).size;
  const whole = scatter(points);
  const loadOfGroup = (group: number[]): number => mean(group.map((member) => loadOf(members[member])));
  const clusterings = [{ spread: distinct > 1 ? 1 : 0, assignments: members.map(() => 0) }];
  for (let k = 2; k <= Math.min(MAX_CLUSTERS, distinct); k++) {
    const groups = partition(points, k, seed)?.sort((a, b) => loadOfGroup(a) - loadOfGroup(b));
    if (!groups) break;
    const assignments = members.map((_, member) => groups.findIndex((group) => group.includes(member)));
    clusterings.push({ spread: scatterWithin(points, groups) / whole, assignments });
  }
  return clusterings;
}

/** The k whose spread lies farthest below the straight line from the first to the last. */
export function elbowOf(spreads: number[]): number {
  if (spreads.length <= 2) return spreads.length;
  const slope = (spreads.at(-1)! - spreads[0]) / (spreads.length - 1);
  return 2 + minBy(range(spreads.length - 1), (index) => spreads[index + 1] - slope * index)!;
}
