import { useEffect, useEffectEvent } from "react";
import { useActor } from "@/components/hooks";
import { setUrlState } from "@/components/ui";
import type { StudyRecord, WhatIf } from "@/lib/api/schemas";
import { same } from "@/lib/same";
import type { Edit } from "@/lib/study/edits";
import { change, type Draft, newDraft, redo, undo } from "@/lib/what-if/draft";
import { withEdits, withoutEdit } from "@/lib/what-if/edit-list";
import { useKeptDraft } from "./use-kept-draft";

export interface Editor {
  edits: Edit[];
  unsaved: boolean;
  /** A colleague has saved other edits since this draft began. */
  overtaken: boolean;
  canUndo: boolean;
  canRedo: boolean;
  /** One step of the undo history, however many edits. */
  apply(...edits: Edit[]): void;
  remove(index: number): void;
  undo(): void;
  redo(): void;
  /** Goes back to what is stored. It can be undone. */
  discard(): void;
  /** Drops the draft with its history, once it has been saved elsewhere. */
  forget(): void;
}

const NO_EDITS: Edit[] = [];

function useUndoKeys(editor: Editor, enabled: boolean): void {
  const handleKey = useEffectEvent((event: KeyboardEvent) => {
    const typing = event.target instanceof Element && event.target.closest("input:not([type]), dialog");
    if (!(event.ctrlKey || event.metaKey) || typing) return;
    // On a Persian layout the key types another letter, so its place on the keyboard counts.
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace("Key", "");
    if (letter !== "Z" && letter !== "Y") return;
    event.preventDefault();
    if (letter === "Y" || event.shiftKey) editor.redo();
    else editor.undo();
  });
  useEffect(() => {
    if (!enabled) return;
    window.addEventListener("keydown", handleKey);
    return () => window.removeEventListener("keydown", handleKey);
  }, [enabled]);
}

export function useEditor({ id, study }: StudyRecord, whatIf: WhatIf | undefined): Editor {
  const { canEdit } = useActor();
  const [draft, keep] = useKeptDraft(id, whatIf);
  const stored = whatIf?.edits ?? NO_EDITS;
  const edits = canEdit ? draft.edits : stored;
  const unsaved = !same(edits, stored);

  function update(step: (draft: Draft) => Draft): void {
    keep(step);
    // An edit made while the map shows the baseline would seem to do nothing.
    setUrlState({ map: null });
  }

  const editor: Editor = {
    edits,
    unsaved,
    overtaken: unsaved && !same(draft.base, stored),
    canUndo: draft.past.length > 0,
    canRedo: draft.future.length > 0,
    apply: (...newer) => update((now) => change(now, withEdits(study, now.edits, newer))),
    remove: (index) => update((now) => change(now, withoutEdit(now.edits, index))),
    undo: () => update(undo),
    redo: () => update(redo),
    discard: () => update((now) => change(now, stored)),
    forget: () => keep(() => newDraft(stored)),
  };
  useUndoKeys(editor, canEdit);
  return editor;
}
