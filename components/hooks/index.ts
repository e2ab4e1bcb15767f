export { FIXED, refresh, type Resource, useResource } from "./resource";
export { useAction } from "./use-action";
export { useActor } from "./use-actor";
export { useBlockers } from "./use-blockers";
export { usePlan, useRun, useRunInput, useRuns } from "./use-runs";
export { useSaveStudy, useStudies, useStudy, useWhatIfs } from "./use-studies";
