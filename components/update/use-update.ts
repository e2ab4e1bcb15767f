import { pick } from "es-toolkit";
import { useState } from "react";
import { FIXED, useAction, useResource, useSaveStudy } from "@/components/hooks";
import { api } from "@/lib/api/client";
import { problemsOf } from "@/lib/api/errors";
import type { StudyRecord, UpdateRequest, UpdateResult, Upload } from "@/lib/api/schemas";
import type { Notice } from "@/lib/errors";
import { isFromBeds } from "@/lib/files/import/admissions";
import { savedMapping } from "@/lib/files/import/saved-mapping";
import type { DatedTable } from "@/lib/files/import/types";
import { assertFileSize } from "@/lib/files/limits";
import { addDays, daysOf } from "@/lib/forecast/history";
import type { Study } from "@/lib/study/schema";
import type { Confirmation } from "@/lib/week/schema";

/** What the planner has given. */
interface Given extends Confirmation, Pick<UpdateRequest, "options" | "censusOptions"> {
  admissions?: File;
  census?: File;
  occupancy?: File;
  until?: string;
  confirm?: string[];
}

const NEWS = ["admissions", "census", "occupancy", "until", "options", "censusOptions"] as const;

export interface Update {
  given: Given;
  give(changes: Given): void;
  /** The study has saved no choices for such a file, and none are guessed unseen. */
  needsColumns: boolean;
  /** What the update would do. While `busy`, it is that of what was given before. */
  preview: UpdateResult | undefined;
  busy: boolean;
  problems: Notice[];
  /** Resolves to nothing if it was refused. */
  start(): Promise<UpdateResult | undefined>;
  starting: boolean;
}

async function uploadOf(file: File | undefined): Promise<Upload | undefined> {
  if (!file) return undefined;
  assertFileSize(file.size, file.name);
  const address = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
  return { fileName: file.name, base64: address.split("base64,")[1] ?? "" };
}

/** As after an import on the Data page. */
export function hasNewDays({ admissions, startDate }: Study): boolean {
  return Boolean(admissions && startDate && addDays(admissions.start, daysOf(admissions)) > startDate);
}

/** What a study's weekly file counts. */
export const tableOf = ({ admissions }: Study): DatedTable =>
  admissions && isFromBeds(admissions) ? "occupancy" : "admissions";

export function useUpdate(record: StudyRecord): Update {
  const saver = useSaveStudy(record.id);
  const [given, setGiven] = useState<Given>({});
  // Once the study has moved on, the same files would be refused as old.
  const [isSent, setSent] = useState(false);
  const { admissions, census, occupancy, until, ...confirmed } = given;
  const send = async (more: Partial<UpdateRequest>): Promise<UpdateResult> => {
    const files = {
      admissions: await uploadOf(admissions),
      census: await uploadOf(census),
      occupancy: await uploadOf(occupancy),
      until: admissions && until,
    };
    return api.updateStudy(record.id, { ...files, ...confirmed, ...more });
  };
  const needsColumns = admissions !== undefined && !given.options && !savedMapping(record.study, tableOf(record.study));
  const isReady = admissions ? !needsColumns : hasNewDays(record.study);
  const { data, error, isLoading } = useResource(
    // A file is told from another by its identity.
    isReady && !isSent
      ? [FIXED, "update", record.id, record.revision, admissions, census, occupancy, until, confirmed]
      : null,
    () => send({ preview: true }),
    { keepPreviousData: true, shouldRetryOnError: false },
  );
  const starting = useAction(async () => {
    await saver.settled();
    setSent(true);
    return send({ revision: data?.revision }).catch((refusal) => {
      setSent(false);
      throw refusal;
    });
  });
  return {
    given,
    needsColumns,
    give(changes) {
      starting.reset();
      // What was confirmed of one set of files does not hold for another.
      const isOtherNews = NEWS.some((key) => key in changes);
      setGiven((before) => ({ ...(isOtherNews ? pick(before, NEWS) : before), ...changes }));
    },
    preview: isReady ? data : undefined,
    busy: isLoading,
    problems: error ? problemsOf(error) : starting.problems,
    start: starting.run,
    starting: starting.pending,
  };
}
