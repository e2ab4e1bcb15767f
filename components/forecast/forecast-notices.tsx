"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Alert, Button, useFormat, useNotice, useVocabulary } from "@/components/ui";
import type { Notice } from "@/lib/errors";
import type { ForecastSettings } from "@/lib/forecast/schema";

type Overrule = [label: string, changes: Partial<ForecastSettings>];

const COMPLETE: Overrule = ["complete", { unfinishedDays: 0 }];
const DETECT: Overrule = ["detect", { unfinishedDays: undefined }];
const OWN: Overrule = ["own", { outside: undefined }];

/** What a planner who knows better can do about a notice, by its code. */
const OVERRULES = new Map<string | undefined, Overrule>([
  ["forecast.lateByShape", COMPLETE],
  ["forecast.lateByUploads", COMPLETE],
  ["forecast.lateByPlanner", DETECT],
  ["forecast.lateOverruled", DETECT],
  ["forecast.batchDay", ["real", { keepBatches: true }]],
  ["forecast.batchKept", ["detect", { keepBatches: undefined }]],
  ["forecast.outsidePart", OWN],
  ["forecast.outsideWhole", OWN],
]);
const DATES = ["date", "from", "to"];

interface ForecastNoticesProps {
  notices: Notice[];
  /** Runs the forecast again with these settings changed. Left out where that cannot be done. */
  onOverrule?(changes: Partial<ForecastSettings>): void;
}

export function ForecastNotices({ notices, onOverrule }: ForecastNoticesProps): ReactElement[] {
  const t = useTranslations("forecast.overrule");
  const say = useNotice();
  const format = useFormat();
  const words = useVocabulary();
  const inWords = ([name, value]: [string, string | number]): [string, string | number] => {
    if (name === "severity") return [name, words.severity(String(value))];
    return [name, DATES.includes(name) ? format.date(String(value)) : value];
  };

  return notices.map((notice, index) => {
    const overrule = OVERRULES.get(notice.code);
    const action = overrule && onOverrule && (
      <Button size="sm" onClick={() => onOverrule(overrule[1])}>
        {t(overrule[0])}
      </Button>
    );
    return (
      <Alert key={index} tone={overrule === OWN ? "info" : "warning"} actions={action}>
        {say({ ...notice, values: Object.fromEntries(Object.entries(notice.values ?? {}).map(inWords)) })}
      </Alert>
    );
  });
}
