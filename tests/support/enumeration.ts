/**
 * A second solver for tiny studies, sharing nothing with the first but HiGHS's simplex:
 * the model is written out as text for every choice of sites, with no big numbers and no search.
 */
import { inRange, range, sum, sumBy, xor } from "es-toolkit";
import fc from "fast-check";
import loadHighs from "highs";
import { type Limits, type Schedule } from "@/lib/model/result";
import { listLinks, networkOf } from "@/lib/study/network";
import { stayOf } from "@/lib/study/occupancy";
import type { Hospital, Measure, Severity, Study } from "@/lib/study/schema";
import { isCandidate, isInUse, listSites, type SiteKind } from "@/lib/study/sites";
import { admitsSeverity, DEFAULT_ACCIDENT_RISK, demandOf, inPeriod, rulesOf, upShare } from "@/lib/study/values";
import { adviceStudy, randomStudy } from "./random-study";

const highs = await loadHighs();
const SIGNS = { coverage: -1, time: 1, risk: 1, siteCost: 1, exposure: 1, bedCost: 1, admissions: -1 };
type Objective = keyof typeof SIGNS;
const OBJECTIVES = Object.keys(SIGNS) as Objective[];
/** `atLeast` is for the objectives that are maximised. */
type Bounds = Limits & { atLeast?: { coverage: number } };

type Terms = [coefficient: number, variable: string][];
type IsOpen = (site: string, period: number) => boolean;

const times = (factor: number, terms: Terms): Terms => terms.map(([value, name]) => [factor * value, name]);

/** Keeps rials in a range that the simplex can work with. */
const moneyUnit = (study: Study) => (listSites(study).some(({ openingCost = 0 }) => openingCost > 1e6) ? 1e8 : 1);

function written(terms: Terms) {
  const merged = new Map([["one", 0]]);
  for (const [value, name] of terms) merged.set(name, (merged.get(name) ?? 0) + value);
  return [...merged].map(([name, value]) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}`).join(" ");
}

function atMost(terms: Terms, limit: number) {
  const scale = Math.max(1, Math.abs(limit) / 1000);
  return limit === Infinity ? "" : `${written(times(1 / scale, terms))} <= ${limit / scale}\n`;
}

interface Options {
  /** Leaves out the plans that end with more medicine than they started with, which the model does too: they are never better. */
  noSpareMedicine?: boolean;
}

type Candidate = Measure & { kind: SiteKind | "measure" };

const measureNamed = ({ measures = [] }: Study, id?: string) => measures.find((measure) => measure.id === id);
const neededBy = (study: Study, { needs }: Pick<Measure, "needs">): Measure[] =>
  needs ? [measureNamed(study, needs)!, ...neededBy(study, measureNamed(study, needs)!)] : [];

const candidatesOf = (study: Study): Candidate[] =>
  [
    ...listSites(study).filter(isCandidate),
    ...(study.measures ?? []).map((measure) => ({ ...measure, kind: "measure" as const })),
  ].filter((candidate: Candidate) => [candidate, ...neededBy(study, candidate)].every(isInUse));

const givesBeds = ({ kind }: Candidate) => kind === "measure" || kind === "temporaryHospital";

const isReady = (study: Study, candidate: Candidate, period: number) =>
  [candidate, ...neededBy(study, candidate)].every(
    ({ openNow, leadDays = 0 }) => openNow || period * study.periodDays >= leadDays,
  );

const holds = (study: Study, site: Partial<Hospital>, period: number) =>
  study.severities.some(
    (severity) => site.occupied?.[severity.id] && period * study.periodDays < stayOf(study, severity),
  );

function transcribe(study: Study, { noSpareMedicine }: Options, isOpen: IsOpen) {
  const [rules, network, sites] = [rulesOf(study), networkOf(study), listSites(study)];
  const closed = new Set(sites.filter((site) => !isInUse(site)).map(({ id }) => id));
  const hospitals = study.hospitals.filter(isInUse);
  const items = { patients: study.severities, medicine: study.medicines, waste: [{ id: "kg" }] };
  const links = listLinks(study).flatMap((link) => {
    const minutes = network.minutes(link.from, link.to).value;
    if (minutes === null || closed.has(link.from) || closed.has(link.to)) return [];
    if (link.kind === "patients" && minutes > rules.maxPatientMinutes) return [];
    const load = rules.loads[study.transferCenters.some(({ id }) => id === link.from) ? "onward" : link.kind];
    return items[link.kind].map(({ id: item }) => ({ ...link, item, trip: minutes / load }));
  });
  const D = study.periodDays;
  const stay = (severity: Severity) => stayOf(study, severity);
  const measures = candidatesOf(study).filter(({ kind }) => kind === "measure");
  const isReached = (id: string) =>
    links.some(({ from, to }) => from === id && hospitals.some((h) => h.id === to && !h.temporary));
  let rows = "";
  const require = (terms: Terms, limit: number) => (rows += atMost(terms, limit));
  const objectives: Record<Objective, Terms> = {
    coverage: [],
    time: [],
    risk: [],
    siteCost: [],
    exposure: [],
    bedCost: [],
    admissions: [],
  };
  let weightedDemand = 0;
  const fixed: Record<"care" | "waste", Terms> = { care: [], waste: [] };
  const ratios = new Map<string, Terms>();

  for (const site of candidatesOf(study)) {
    const periods = range(study.periods).filter((period) => isOpen(site.id, period));
    for (const period of periods) {
      const building =
        period === periods[0] && !site.openNow && !site.ordered && !site.built ? (site.buildCost ?? 0) : 0;
      const opening = (period > 0 ? isOpen(site.id, period - 1) : site.openNow) ? 0 : (site.openingCost ?? 0);
      const cost = building + opening + (site.periodCost ?? 0);
      fixed["capacity" in site ? "waste" : "care"].push([cost, "one"]);
      objectives.siteCost.push([cost / moneyUnit(study), "one"]);
      if (givesBeds(site)) objectives.bedCost.push([cost / moneyUnit(study), "one"]);
      for (const name of ["risk", "exposure"] as const) objectives[name].push([network.exposure(site.id), "one"]);
      if (site.needs && !isOpen(site.needs, period)) require([], -1);
    }
  }

  for (const scenario of study.scenarios.filter(({ probability }) => probability > 0)) {
    const spent = structuredClone(fixed);
    const carried = new Map<string, Terms>();
    for (const { id, stock = {}, wasteLeft = 0 } of hospitals) {
      carried.set(id, [[wasteLeft, "one"]]);
      for (const [item, units] of Object.entries(stock)) carried.set(`${id} ${item}`, [[units, "one"]]);
    }
    /** Hospital and severity → the patients kept in each period so far. */
    const history = new Map<string, Terms[]>();
    const carry = (key: string, change: Terms) =>
      carried.set(key, [...(carried.get(key) ?? []), ...change]).get(key) as Terms;
    for (const period of range(study.periods)) {
      const flows = links.map((link, index) => ({ ...link, name: `x_${scenario.id}_${period}_${index}` }));
      const total = (match: Partial<(typeof flows)[number]>): Terms => {
        const keys = Object.keys(match) as (keyof typeof match)[];
        return flows.filter((flow) => keys.every((key) => flow[key] === match[key])).map(({ name }) => [1, name]);
      };
      const working = (id: string) => (isOpen(id, period) ? upShare(scenario, id) : 0);

      for (const { kind, from, to, item, trip, name } of flows) {
        objectives.time.push([scenario.probability * trip, name]);
        const center = [...study.transferCenters, ...study.disposalCenters].find(({ id }) => id === to);
        const price = center
          ? inPeriod(center.processingCost, period)
          : (study.medicines.find(({ id }) => id === item)?.price ?? 0);
        spent[kind === "waste" ? "waste" : "care"].push([price + rules.costPerMinute * trip, name]);
        if (center) objectives.risk.push([scenario.probability * network.risk(from, to), name]);
      }
      for (const { id: item, minCoverage, priority = 1 } of study.severities) {
        for (const { id: from } of study.districts) {
          const [demand, admitted] = [demandOf(scenario, item, from, period), total({ from, item })];
          require(admitted, demand);
          require(times(-1, admitted), -minCoverage * demand);
          const weight = scenario.probability * priority;
          weightedDemand += weight * demand;
          objectives.admissions.push(...times(weight, admitted));
          if (rules.fairness === "patients") {
            const least = `least_${scenario.id}_${item}_${period}`;
            const reached = isReached(from) ? demand : 0;
            if (reached > 0) require([[demand, least], ...times(-1, admitted)], 0);
            objectives.coverage.push(...times(weight * (1 - rules.equity), admitted), [
              weight * rules.equity * reached,
              least,
            ]);
            continue;
          }
          const key = rules.fairness === "horizon" ? "least" : `least_${item}_${period}`;
          const ratio = ratios.get(`${item} ${from} ${period}`) ?? [[1, key]];
          ratio.push(...times(-scenario.probability, demand > 0 ? times(1 / demand, admitted) : [[1, "one"]]));
          ratios.set(`${item} ${from} ${period}`, ratio);
          objectives.coverage.push([weight * demand, key]);
        }
      }
      const onLoan = new Map<string, Terms>();
      for (const hospital of hospitals) {
        const { id, medicineStorage = Infinity, wasteStorage = Infinity } = hospital;
        const kept = (item: string) => [...total({ to: id, item }), ...times(-1, total({ from: id, item }))];
        const allKept = study.severities.flatMap((severity) => kept(severity.id));
        for (const { id: item } of study.severities) {
          history.set(`${id} ${item}`, [...(history.get(`${id} ${item}`) ?? []), kept(item)]);
          require(times(-1, kept(item)), 0);
          if (!admitsSeverity(hospital, item, period)) require(kept(item), 0);
        }
        type Weight = (severity: Severity) => number;
        const inBed = (x: number, weight: Weight = () => 1) =>
          study.severities.flatMap((severity) =>
            history.get(`${id} ${severity.id}`)!.flatMap((terms, u) => {
              const days = Math.max(0, Math.min(x, (u + 1) * D) - Math.max(x - stay(severity), u * D));
              return times((weight(severity) * days) / D, terms);
            }),
          );
        const up = upShare(scenario, id);
        const taken = (x: number, weight: Weight = () => 1) =>
          sumBy(
            study.severities,
            (each) => weight(each) * (hospital.occupied?.[each.id] ?? 0) * Math.max(0, 1 - x / stay(each)),
          );
        type Gain = (gain: NonNullable<Measure["adds"]>[string]) => number | undefined;
        const added = (some: Measure[], gain: Gain) => sumBy(some, ({ adds }) => gain(adds?.[id] ?? {}) ?? 0);
        const openNow = measures.filter((measure) => measure.openNow);
        const room = (capacity: number, x: number, gain: Gain, weight?: Weight) => {
          const today = up * (capacity + added(openNow, gain));
          const excess = (measure: Measure) => {
            const before = neededBy(study, measure).filter((needed) => !needed.openNow);
            return measure.openNow ? 0 : Math.max(0, taken(x, weight) - today - up * added(before, gain));
          };
          const open = measures.filter((measure) => isOpen(measure.id, period));
          const more = sumBy(open, (measure) => Math.max(0, up * added([measure], gain) - excess(measure)));
          return up * capacity + more - Math.min(taken(x, weight), today) + 1e-9;
        };
        const [start, end] = [period * D, (period + 1) * D];
        const inside = study.severities.filter((each) => stay(each) % D > 0).map((each) => start + (stay(each) % D));
        const isAddedTo = measures.some(({ adds }) => adds?.[id]);
        for (const x of [end, ...inside, ...(isAddedTo ? [start] : [])]) {
          require(inBed(x), isOpen(id, period) ? room(hospital.beds, x, (gain) => gain.beds) : 0);
          for (const [item, limit] of Object.entries(hospital.bedLimits ?? {})) {
            const only: Weight = (severity) => +(severity.id === item);
            require(inBed(x, only), room(limit, x, (gain) => gain.bedLimits?.[item], only));
          }
        }
        for (const [item, units] of Object.entries(hospital.resources ?? {})) {
          const uses: Weight = (severity) => severity.uses?.[item] ?? 0;
          const gain: Gain = ({ resources }) => resources?.[item];
          const lent = `lent_${scenario.id}_${period}_${id}_${item}`;
          const pools = measures.filter(({ pool }) => pool?.[item]);
          for (const x of [end, ...inside, ...(isAddedTo || pools.length > 0 ? [start] : [])])
            require([...inBed(x, uses), [-1, lent]], room(units, x, gain, uses));
          onLoan.set(item, [...(onLoan.get(item) ?? []), [1, lent]]);
          const isLeft = pools.some((measure) => measure.openNow && !isOpen(measure.id, period));
          if (isLeft && taken(start, uses) > units + added(openNow, gain)) require([], -1);
        }
        if (rules.closing === "when-empty" && !isOpen(id, period)) require(inBed(period * D), 0);
        for (const other of rules.overflow === "strict" && !hospital.temporary ? hospitals : []) {
          if (!other.temporary || !isOpen(other.id, period) || holds(study, other, period)) continue;
          const elsewhere = study.severities.flatMap((severity) => {
            const sent = { from: id, item: severity.id };
            return times(Math.min(1, stay(severity) / D), [
              ...total(sent),
              ...times(-1, total({ ...sent, to: other.id })),
            ]);
          });
          require(times(-1, [...inBed(end), ...elsewhere]), -Math.max(0, up * hospital.beds - taken(end)));
        }
        require(total({ kind: "medicine", to: id }), isOpen(id, period) ? medicineStorage : 0);
        const stocks = study.medicines.map(({ id: item }) =>
          carry(`${id} ${item}`, [
            ...total({ to: id, item }),
            ...study.severities.flatMap((severity) => times(-(severity.medicines?.[item] ?? 0), kept(severity.id))),
          ]),
        );
        for (const stock of stocks) require(times(-1, stock), 0);
        require(stocks.flat(), medicineStorage);
        if (noSpareMedicine && period === study.periods - 1) {
          study.medicines.forEach(({ id: item }, index) => require(stocks[index], hospital.stock?.[item] ?? 0));
        }
        spent.care.push(...times(hospital.holdingCost ?? 0, stocks.flat()));
        const fresh = [...times(rules.wastePerPatient, allKept), ...times(-1, total({ kind: "waste", from: id }))];
        const left = carry(id, fresh);
        require(times(-1, rules.collectBacklog ? left : fresh), 0);
        require(left, wasteStorage);
        objectives.risk.push(
          ...times(
            scenario.probability * (hospital.accidentRisk ?? DEFAULT_ACCIDENT_RISK) * rules.reproductionNumber,
            left,
          ),
        );
      }
      for (const { id, pool, poolCost = 0 } of study.resources ?? []) {
        const more = sumBy(measures, (measure) => (isOpen(measure.id, period) ? (measure.pool?.[id] ?? 0) : 0));
        require(onLoan.get(id) ?? [], inPeriod(pool, period) + more);
        spent.care.push(...times(poolCost, onLoan.get(id) ?? []));
      }
      for (const { id, supply } of study.distributionCenters) {
        for (const { id: item } of study.medicines)
          require(total({ from: id, item }), working(id) * inPeriod(supply[item], period));
      }
      for (const { id, capacity } of [...study.transferCenters, ...study.disposalCenters])
        require(total({ to: id }), working(id) * capacity);
      for (const { id } of study.transferCenters) {
        for (const sign of [1, -1])
          require([...times(sign, total({ to: id })), ...times(-sign, total({ from: id }))], 0);
      }
    }
    for (const budget of ["care", "waste"] as const) require(spent[budget], study.budgets?.[budget] ?? Infinity);
  }
  for (const ratio of ratios.values()) require(ratio, 0);
  objectives.coverage = times(1 / weightedDemand, objectives.coverage);
  return { rows, objectives };
}

/** Each free yes-or-no decision of a study, as a key. */
function listDecisions(study: Study) {
  return candidatesOf(study)
    .filter((site) => (site.status ?? "auto") === "auto")
    .flatMap((site) => {
      const free = range(study.periods).filter((period) => isReady(study, site, period) && !holds(study, site, period));
      return site.kind === "distributionCenter"
        ? free.slice(0, 1).map(() => site.id)
        : free.map((period) => `${site.id} ${period}`);
    });
}

const seedsOf = (make: (seed: number) => Study, fewest: number, most: number) =>
  fc.noShrink(fc.noBias(fc.nat())).filter((seed) => inRange(listDecisions(make(seed)).length, fewest, most + 1));

/** Seeds of the random studies that are small enough to enumerate. */
export const smallSeeds = seedsOf(randomStudy, 0, 5);
export const adviceSeeds = seedsOf(adviceStudy, 3, 6);

function load({ rows, objectives }: ReturnType<typeof transcribe>) {
  const totals = OBJECTIVES.map((name) => `${written([...objectives[name], [-1, name]])} = 0\n`).join("");
  const data = `Minimize\n0 one\nSubject To\n${rows}${totals}Bounds\none = 1\nEnd`;
  const model = highs.createModel({ format: "lp", data });
  model.options.set({ output_flag: false });
  return model;
}

function minimum(model: ReturnType<typeof load>, objective: Objective, bounds: Bounds, sign = SIGNS[objective]) {
  for (const name of OBJECTIVES) {
    const column = model.getColByName(name);
    model.changeColCost(column, name === objective ? sign : 0);
    const most = name === "time" || name === "risk" ? bounds[name] : undefined;
    model.changeColBounds(column, (name === "coverage" && bounds.atLeast?.coverage) || 0, most ?? Infinity);
  }
  model.run();
  if (model.getModelStatus() === highs.constants.modelStatus.unknown) {
    model.clearSolver();
    model.run();
  }
  const [status, { optimal, infeasible }] = [model.getModelStatus(), highs.constants.modelStatus];
  if (status !== optimal && status !== infeasible) throw new Error(`The enumeration ended with status ${status}`);
  return status === optimal ? model.getObjectiveValue() : Infinity;
}

/** `best` is an objective's best value within limits, or `undefined` where there is no plan. */
export function enumerate(study: Study, options: Options = {}) {
  const decisions = listDecisions(study);
  const candidates = candidatesOf(study);
  const canOpen = (id: string, period: number) =>
    candidates.every((site) => site.id !== id || isReady(study, site, period));
  const bitOf = (site: string, period: number) =>
    !canOpen(site, period) ? -1 : Math.max(decisions.indexOf(site), decisions.indexOf(`${site} ${period}`));
  const choices = range(2 ** decisions.length).map((choice) => {
    const isOpen = (site: string, period: number) =>
      bitOf(site, period) < 0 ? canOpen(site, period) : ((choice >> bitOf(site, period)) & 1) === 1;
    const text = transcribe(study, options, isOpen);
    const model = load(text);
    const coverage = -minimum(model, "coverage", {});
    const feasible = coverage > -Infinity;
    /** The sites alone settle these, so they need no solve. */
    const fixed = (name: Objective) => (feasible ? sumBy(text.objectives[name], ([amount]) => amount) : Infinity);
    const fields = study.hospitals.filter(({ temporary }) => temporary);
    return {
      isOpen,
      model,
      feasible,
      siteCost: fixed("siteCost") * moneyUnit(study),
      exposure: fixed("exposure"),
      bedCost: fixed("bedCost") * moneyUnit(study),
      coverage,
      carriesOn: candidates
        .filter(givesBeds)
        .every(({ id, openNow, ordered, status }) =>
          range(study.periods).every(
            (t) => isOpen(id, t) === (canOpen(id, t) && Boolean(openNow || ordered || status === "open")),
          ),
        ),
      choosesField: fields.some(({ id }) => range(study.periods).some((t) => bitOf(id, t) >= 0 && isOpen(id, t))),
    };
  });
  type Choice = (typeof choices)[number];
  const fits = (choice: Choice, { siteCost = Infinity, exposure = Infinity, noFieldHospital, nothingNew }: Limits) =>
    choice.feasible &&
    (!nothingNew || choice.carriesOn) &&
    choice.siteCost <= siteCost * (1 + 1e-9) &&
    choice.exposure <= exposure * (1 + 1e-9) &&
    !(noFieldHospital && choice.choosesField);
  const bestOf = (some: Choice[], objective: Objective, bounds: Bounds = {}) => {
    const least = Math.min(
      ...some.filter((choice) => fits(choice, bounds)).map(({ model }) => minimum(model, objective, bounds)),
    );
    return least < Infinity ? SIGNS[objective] * least * (objective === "siteCost" ? moneyUnit(study) : 1) : undefined;
  };
  const matches = ({ isOpen }: Choice, open: Schedule) =>
    candidates.every(({ id }) =>
      range(study.periods).every((t) => bitOf(id, t) < 0 || isOpen(id, t) === (open[id]?.includes(t + 1) ?? false)),
    );
  const demand = sumBy(study.scenarios, (s) =>
    sumBy(
      study.severities,
      ({ id, priority = 1 }) => s.probability * priority * sum(Object.values(s.demand[id]).flat()),
    ),
  );
  return {
    demand,
    /** The least loss at a value, within limits on sites; or that of these sites. `Infinity` where there is no plan. */
    loss: (value: number, limits: Limits = {}, open?: Schedule) =>
      Math.min(
        ...choices
          .filter((choice) => fits(choice, limits) && (!open || matches(choice, open)))
          .map(({ bedCost, coverage }) => bedCost + value * demand * (1 - coverage)),
      ),
    /** One candidate closed throughout, opened throughout, or changed by one period at an end of a run. */
    neighbours: (open: Schedule): Schedule[] =>
      candidates.flatMap(({ id, kind }) => {
        const [periods, all] = [open[id] ?? [], range(1, study.periods + 1)];
        const beside = (period: number) => [period - 1, period + 1].filter((other) => periods.includes(other)).length;
        const ends =
          kind === "distributionCenter"
            ? []
            : all.filter((period) => (periods.includes(period) ? beside(period) < 2 : beside(period) > 0));
        return [[], all, ...ends.map((period) => xor(periods, [period]))].map((other) => ({ ...open, [id]: other }));
      }),
    best: (objective: Objective, bounds?: Bounds) => bestOf(choices, objective, bounds),
    /** The same, with these sites and no others. */
    bestWith: (open: Schedule, objective: Objective, bounds?: Bounds) =>
      bestOf(
        choices.filter((choice) => matches(choice, open)),
        objective,
        bounds,
      ),
    /** Each choice of one site that a plan is free to close, for one period or throughout. */
    closings: (open: Schedule): Schedule[] =>
      Object.entries(open).flatMap(([site, periods]) => {
        const free = periods.filter((period) => bitOf(site, period - 1) >= 0);
        const parts = decisions.includes(site) ? [free] : [free, ...free.map((period) => [period])];
        return parts
          .filter(({ length }) => length > 0)
          .map((part) => ({ ...open, [site]: periods.filter((period) => !part.includes(period)) }));
      }),
    worst: (objective: "time" | "risk") =>
      Math.max(...choices.filter(({ feasible }) => feasible).map(({ model }) => -minimum(model, objective, {}, -1))),
    dispose: () => choices.forEach(({ model }) => model.dispose()),
  };
}
