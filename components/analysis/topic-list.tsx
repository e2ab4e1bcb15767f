import { intersection } from "es-toolkit";
import { Check, CircleAlert, LoaderCircle, Play } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Card, cn } from "@/components/ui";
import type { RunStatus } from "@/lib/api/schemas";
import { SENSITIVITY_FACTORS } from "@/lib/analyses/schema";
import type { Analyses, Topic } from "./use-analyses";

const GROUPS = { plan: ["stress", "insights"], sensitivity: SENSITIVITY_FACTORS } satisfies Record<
  string,
  readonly Topic[]
>;
export const TOPICS: Topic[] = Object.values(GROUPS).flat();

const STATUS_ICONS = {
  queued: [LoaderCircle, "animate-spin text-brand"],
  running: [LoaderCircle, "animate-spin text-brand"],
  done: [Check, "text-success"],
  failed: [CircleAlert, "text-danger"],
  cancelled: [Play, "text-muted"],
} as const;

function StatusIcon({ status = "cancelled" }: { status?: RunStatus }): ReactElement {
  const t = useTranslations("analysis.status");
  const [Icon, look] = STATUS_ICONS[status];
  return <Icon role="img" aria-hidden={false} aria-label={t(status)} className={cn("size-4 shrink-0", look)} />;
}

interface TopicListProps {
  offered: Topic[];
  chosen: Topic;
  analyses: Analyses;
  isAvailable(topic: Topic): boolean;
  onChoose(topic: Topic): void;
}

export function TopicList({ offered, chosen, analyses, isAvailable, onChoose }: TopicListProps): ReactElement {
  const t = useTranslations("analysis");
  return (
    <Card className="print:hidden" bodyClassName="flex flex-col gap-3 p-2">
      {Object.entries(GROUPS).map(([group, topics]) => (
        <div key={group} role="group" aria-label={t(`group.${group}`)}>
          <h2 className="px-2 py-1 text-xs font-medium text-muted">{t(`group.${group}`)}</h2>
          {intersection(topics, offered).map((topic) => {
            const status = analyses.latest(topic)?.status;
            return (
              <button
                key={topic}
                type="button"
                aria-pressed={topic === chosen}
                onClick={() => onChoose(topic)}
                className="flex w-full items-center justify-between gap-2 rounded-md px-2 py-2 text-start font-medium hover:bg-canvas aria-pressed:bg-brand-soft aria-pressed:text-brand-strong"
              >
                {t(`${topic}.name`)}
                {(status || (analyses.canEdit && isAvailable(topic))) && <StatusIcon status={status} />}
              </button>
            );
          })}
        </div>
      ))}
    </Card>
  );
}
