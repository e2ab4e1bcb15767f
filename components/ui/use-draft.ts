"use client";

import { type ChangeEvent, type KeyboardEvent, useCallback, useState } from "react";

export type Reading<Value> = { value: Value; error?: undefined } | { error: string };

interface Draft {
  /** To spread on an input. */
  input: {
    value: string;
    ref(input: HTMLInputElement | null): void;
    onChange(event: ChangeEvent<HTMLInputElement>): void;
    onBlur(): void;
    onKeyDown(event: KeyboardEvent): void;
  };
  complaint: string | undefined;
}

/**
 * Holds what is being typed until Enter, or until the input is left, and then reports it if it reads well.
 * If it does not, it stays on screen with a complaint. Escape goes back to `text`.
 */
export function useDraft<Value>(
  text: string,
  read: (typed: string) => Reading<Value>,
  onCommit: (value: Value) => void,
): Draft {
  const [typed, setTyped] = useState<string>();
  const [complaint, setComplaint] = useState<string>();

  // Native validity keeps a form from being sent with the last good value while a bad one shows.
  const ref = useCallback((input: HTMLInputElement | null) => input?.setCustomValidity(complaint ?? ""), [complaint]);

  function reset(): void {
    setTyped(undefined);
    setComplaint(undefined);
  }

  function commit(): boolean {
    if (typed === undefined) return true;
    const reading = read(typed);
    if (reading.error !== undefined) {
      setComplaint(reading.error);
      return false;
    }
    reset();
    onCommit(reading.value);
    return true;
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (typed === undefined || (event.key !== "Enter" && event.key !== "Escape")) return;
    // The key ends this edit; it must not also send the form or close the dialog round it.
    event.preventDefault();
    if (event.key === "Escape") reset();
    else if (!commit()) event.stopPropagation();
  }

  return {
    complaint,
    input: {
      value: typed ?? text,
      ref,
      onChange: (event) => setTyped(event.target.value),
      onBlur: commit,
      onKeyDown,
    },
  };
}
