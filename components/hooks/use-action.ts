"use client";

import { useState } from "react";
import { problemsOf } from "@/lib/api/errors";
import type { Notice } from "@/lib/errors";

export interface Action<Arguments extends unknown[], Answer> {
  /** Never rejects: a failure resolves to `undefined` and sets `problems`. */
  run(...input: Arguments): Promise<Answer | undefined>;
  pending: boolean;
  problems: Notice[];
  reset(): void;
}

/** The state of a button or a form that calls the server. */
export function useAction<Arguments extends unknown[], Answer>(
  action: (...input: Arguments) => Promise<Answer>,
): Action<Arguments, Answer> {
  const [running, setRunning] = useState(0);
  const [problems, setProblems] = useState<Notice[]>([]);

  async function run(...input: Arguments): Promise<Answer | undefined> {
    setRunning((count) => count + 1);
    setProblems([]);
    try {
      return await action(...input);
    } catch (error) {
      setProblems(problemsOf(error));
      return undefined;
    } finally {
      setRunning((count) => count - 1);
    }
  }

  return { run, pending: running > 0, problems, reset: () => setProblems([]) };
}
