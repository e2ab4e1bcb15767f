/** The fields that hold for the whole study: its budgets, parameters and policy. */
import { type Fields, NO_LIMIT } from "./field";
import { amount, boolean, choice, fraction, groupOf, positive } from "./value-types";

export const BUDGETS = {
  care: {
    type: amount("money"),
    default: NO_LIMIT,
    label: "Care budget",
    help: "All that is spent on the patients: more beds, their supplies, and transport.",
    card: "budgets",
  },
  waste: {
    type: amount("money"),
    about: "waste",
    default: NO_LIMIT,
    label: "Waste budget",
    help: "Waste sites, and moving and processing waste.",
    card: "budgets",
  },
} satisfies Fields;

/** Infectious waste of a confirmed patient, as measured in Wuhan in 2020. */
export const WASTE_KG_A_DAY = 3.2;
export const ONWARD_LOAD_KG = 5000;

export const LOADS = {
  patients: { type: positive("patientsPerTrip"), default: 1, label: "Ambulance load", card: "transport" },
  medicine: {
    type: positive("unitsPerTrip"),
    default: 1000,
    label: "Medicine van load",
    about: "medicines",
    card: "transport",
  },
  waste: { type: positive("kgPerTrip"), default: 500, label: "Waste truck load", about: "waste", card: "waste" },
  onward: {
    type: positive("kgPerTrip"),
    about: "waste",
    optional: `the same as a given \`waste\`, or else ${ONWARD_LOAD_KG}`,
    label: "Load from transfer centers",
    card: "waste",
  },
} satisfies Fields;

export const PARAMETERS = {
  valuePerPatient: {
    type: positive("money"),
    optional: "assumed from the costs of the beds",
    label: "Value of a bed for one patient",
    help: "The most that you would spend to give one more patient of priority 1 a bed. The advice weighs beds against money by it.",
    card: "budgets",
  },
  costPerMinute: {
    type: amount("moneyPerMinute"),
    default: 0,
    label: "Transport cost",
    help: "What a minute of one trip costs.",
    card: "transport",
  },
  wastePerPatient: {
    type: amount("kgPerPatient"),
    about: "waste",
    optional: `with a disposal center in use, ${WASTE_KG_A_DAY} for each day of the first severity’s stay, rounded; or else 0`,
    label: "Waste per patient",
    help: "With 0, waste is left out of the plans.",
    card: "waste",
  },
  maxPatientMinutes: {
    type: amount("minutes"),
    default: NO_LIMIT,
    label: "Longest patient trip",
    help: "No patient is sent along a longer route.",
    card: "budgets",
  },
  reproductionNumber: {
    type: amount(),
    about: "waste",
    default: 2.5,
    label: "Reproduction number",
    help: "How many people one case infects.",
    card: "waste",
  },
  stayDays: {
    type: positive("days"),
    optional: true,
    docs: "The stay of every severity that has none of its own, or only an assumed one.",
  },
  loads: {
    type: groupOf(LOADS),
    optional: true,
    label: "Vehicle loads",
    docs: "What one trip carries. Trips = amount ÷ load, so 400 kg in a 100 kg van is four trips.",
  },
  speedKmh: {
    type: positive("kmh"),
    default: 25,
    label: "Road speed",
    help: "Used for routes with no given time.",
    card: "transport",
  },
  detourFactor: {
    type: positive(),
    default: 1.35,
    label: "Detour factor",
    help: "Road distance divided by the straight line.",
    card: "transport",
  },
  accidentRate: {
    type: amount("perTrip"),
    about: "waste",
    default: 0.004,
    label: "Road accident rate",
    help: "The chance of a spill on one waste trip.",
    card: "waste",
  },
} satisfies Fields;

export const POLICY = {
  fairness: {
    type: choice({
      patients: "Every patient counts, and a shortage is shared",
      period: "The worst-served district, period by period",
      horizon: "The single worst district and period",
    }),
    default: "patients",
    label: "How coverage is judged",
    help: "The rules that see only the worst district can turn patients away beside empty beds.",
    card: "policy",
  },
  equity: {
    type: fraction,
    default: 0.25,
    label: "Weight on the worst-served district",
    help: "Only where every patient counts. At 0, a shortage need not be shared. At 100%, only the worst district counts.",
    docs: 'Under `fairness: "patients"`, the part of coverage that goes by the worst-served district.',
    card: "policy",
  },
  overflow: {
    type: choice({ free: "Whenever they help", strict: "Only when all hospitals are full in every scenario" }),
    default: "free",
    label: "When field hospitals may open",
    help: "The strict rule opens nothing for a surge that is likely but not certain.",
    card: "policy",
  },
  closing: {
    type: choice({
      "when-empty": "Only when their last patient has left",
      any: "At any time, by moving their patients",
    }),
    default: "when-empty",
    label: "When field hospitals may close",
    help: "A field hospital that closes at any time may still have patients, who must then be moved.",
    card: "policy",
  },
  collectBacklog: {
    type: boolean,
    about: "waste",
    default: true,
    label: "Waste left behind can be collected later",
    help: "Otherwise only each period’s fresh waste can leave a hospital.",
    card: "policy",
  },
} satisfies Fields;
