import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useActor } from "@/components/hooks";
import { Alert, Button, ErrorAlert } from "@/components/ui";
import type { Case } from "./use-case";

/** Says why a case has no plan, unless it is that none is possible. */
export function CaseNotice({ subject }: { subject: Case }): ReactNode {
  const t = useTranslations();
  const { canEdit } = useActor();
  const { name, misfits, error, retry, pending, shown, infeasible, run } = subject;
  const title = <bdi>{name}</bdi>;
  if (error) return <ErrorAlert title={title} error={error} onRetry={retry} />;
  if (pending || shown || infeasible) return null;
  const reason = misfits.size > 0 ? "misfit" : run ? "stopped" : "unsolved";
  const again = reason === "stopped" && canEdit && (
    <Button size="sm" onClick={retry}>
      {t("common.retry")}
    </Button>
  );
  return (
    <Alert tone="warning" title={title} actions={again} className="text-xs">
      {t(`whatif.notice.${reason}`, { count: misfits.size })}
    </Alert>
  );
}
