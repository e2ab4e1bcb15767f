"use client";

import { createContext, use } from "react";
import { useActor, useSaveStudy } from "@/components/hooks";
import { useToast } from "@/components/ui";
import { mergeStudies } from "@/lib/study/merge";
import type { Study } from "@/lib/study/schema";

export type StudyChange = (study: Study) => Study;

export interface Editor {
  studyId: string;
  study: Study;
  canEdit: boolean;
  /** Saves a change, or says why not. With a `message`, it is announced along with a way to undo it. */
  edit(change: StudyChange, message?: string): boolean;
}

export const EditorContext = createContext<Editor | null>(null);

export function useEditor(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error("useEditor needs an EditorContext");
  return editor;
}

export function useStudyEditor(studyId: string, study: Study): Editor {
  const { canEdit } = useActor();
  const saver = useSaveStudy(studyId);
  const toast = useToast();

  function edit(change: StudyChange, message?: string): boolean {
    let undo: StudyChange;
    const problems = saver.edit((before) => {
      const after = change(before);
      // Merging takes back this change alone, and keeps whatever was edited since.
      undo = (now) => mergeStudies(after, now, before).study;
      return after;
    });
    if (problems.length > 0) toast.error(problems);
    else if (message) toast.show(message, { onUndo: () => edit(undo) });
    return problems.length === 0;
  }

  return { studyId, study, canEdit, edit };
}
