/** The edits that a planner is working on, with their undo history. */
import * as z from "zod";
import { same } from "@/lib/same";
import { type Edit, editSchema } from "@/lib/study/edits";

const UNDO_STEPS = 100;

const editsSchema = z.array(editSchema);
const draftSchema = z.object({
  /** The stored edits that the draft started from. */
  base: editsSchema,
  past: z.array(editsSchema),
  edits: editsSchema,
  future: z.array(editsSchema),
});
export type Draft = z.infer<typeof draftSchema>;

export function newDraft(edits: Edit[]): Draft {
  return { base: edits, past: [], edits, future: [] };
}

export function change(draft: Draft, edits: Edit[]): Draft {
  if (same(edits, draft.edits)) return draft;
  return { ...draft, past: [...draft.past, draft.edits].slice(-UNDO_STEPS), edits, future: [] };
}

export function undo(draft: Draft): Draft {
  const edits = draft.past.at(-1);
  return edits ? { ...draft, past: draft.past.slice(0, -1), edits, future: [draft.edits, ...draft.future] } : draft;
}

export function redo(draft: Draft): Draft {
  const [edits, ...future] = draft.future;
  return edits ? { ...draft, past: [...draft.past, draft.edits], edits, future } : draft;
}

function parseDraft(text: string): Draft | undefined {
  try {
    return draftSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/**
 * Takes up a kept draft against the edits that are stored now. Unsaved work always survives; where a colleague has
 * saved meanwhile, its `base` differs from `stored`, and saving it would overwrite theirs.
 */
export function resume(kept: string | null, stored: Edit[]): Draft {
  const draft = kept === null ? undefined : parseDraft(kept);
  if (!draft) return newDraft(stored);
  if (same(draft.edits, stored)) return { ...draft, base: stored };
  return same(draft.edits, draft.base) ? newDraft(stored) : draft;
}
