import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useActor } from "@/components/hooks";
import { Alert, Button, useFormat } from "@/components/ui";
import { siteChanges } from "@/lib/what-if/compare";
import type { Case } from "./use-case";

/** What a planner can ask next of the cases: more time for a wide gap, and fewer sites where that loses nothing. */
export function FollowUps({ cases, subject }: { cases: Case[]; subject: Case }): ReactElement {
  const t = useTranslations("whatif.followUp");
  const format = useFormat();
  const { canEdit } = useActor();
  const stopped = cases.find(({ outcome, working }) => outcome && !outcome.settled && !working);
  const { study, shown, working } = subject;
  const leaner = working ? undefined : shown?.plan.leaner;
  const offer = (text: string, action: string, onClick: () => void): ReactElement => (
    <Alert
      className="py-1 text-xs"
      actions={
        canEdit && (
          <Button size="sm" onClick={onClick}>
            {action}
          </Button>
        )
      }
    >
      {text}
    </Alert>
  );
  return (
    <>
      {stopped && offer(t("stopped", { name: stopped.name }), t("keepGoing"), stopped.keepGoing)}
      {shown &&
        leaner &&
        offer(
          t("leaner", {
            sites: format.list(siteChanges(study, shown.plan.open, leaner.open).map(({ site }) => site.name)),
            saving: format.money(leaner.saving, study.currency),
          }),
          t("takeLeaner"),
          subject.takeLeaner,
        )}
    </>
  );
}
