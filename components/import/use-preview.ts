import { useEffect, useRef, useState } from "react";
import type { ImportOptions, ImportTable, Preview } from "@/lib/files/import/types";
import type { Study } from "@/lib/study/schema";

export interface ReadRequest {
  file: File;
  /** With none, the file is a whole study. */
  target?: { table: ImportTable; study: Study };
  options: ImportOptions;
}

export interface PreviewState {
  /** The latest answer, which is for an earlier request while `busy`. */
  preview?: Preview;
  busy: boolean;
  /** The worker could not start, or ran out of memory. */
  failed: boolean;
}

/** Keeps a worker on one file. Requests made while it works are dropped, but for the last. */
class Reader {
  private readonly worker = new Worker(new URL("./reader.worker.ts", import.meta.url));
  private running?: ReadRequest;
  private latest?: ReadRequest;

  constructor(onAnswer: (request: ReadRequest, preview: Preview) => void, onFailure: () => void) {
    this.worker.onerror = onFailure;
    this.worker.onmessage = ({ data }: MessageEvent<Preview>) => {
      const [answered, latest] = [this.running, this.latest] as ReadRequest[];
      this.running = undefined;
      if (answered === latest) onAnswer(answered, data);
      else this.ask(latest);
    };
  }

  ask(request: ReadRequest): void {
    this.latest = request;
    if (this.running) return;
    this.running = request;
    this.worker.postMessage(request);
  }

  end(): void {
    this.worker.terminate();
  }
}

/** `request` must keep its identity between renders. Give the component a new `key` for a new file. */
export function usePreview(request: ReadRequest): PreviewState {
  const reader = useRef<Reader>(null);
  const [answer, setAnswer] = useState<{ request: ReadRequest; preview: Preview }>();
  const [failed, setFailed] = useState(false);

  useEffect(() => {
    const started = new Reader(
      (answered, preview) => setAnswer({ request: answered, preview }),
      () => setFailed(true),
    );
    reader.current = started;
    return () => started.end();
  }, []);
  useEffect(() => reader.current?.ask(request), [request]);

  return { preview: answer?.preview, busy: !failed && answer?.request !== request, failed };
}
