"use client";

import type { ReactElement } from "react";
import { useAction } from "@/components/hooks";
import { DropZone } from "@/components/import/drop-zone";
import { ErrorAlert, LoadingState } from "@/components/ui";
import { assertFileSize } from "@/lib/files/limits";

export interface TableFile {
  name: string;
  bytes: Uint8Array;
}

/** Takes a file, and shows why if `onFile` refuses it. */
export function TableFileInput({ onFile }: { onFile(file: TableFile): Promise<void> }): ReactElement {
  const take = useAction(async (file: File) => {
    assertFileSize(file.size, file.name);
    await onFile({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  });
  if (take.pending) return <LoadingState />;
  return (
    <>
      <DropZone formats="CSV, xlsx" accept=".csv,.tsv,.txt,.xlsx" onFile={take.run} />
      <ErrorAlert error={take.problems} />
    </>
  );
}
