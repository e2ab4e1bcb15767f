import { FileText } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { studyHref } from "@/components/shell/study-href";
import { Button, ButtonLink } from "@/components/ui";
import type { Case } from "./use-case";

export function BriefingLink({ studyId, subject }: { studyId: string; subject: Case }): ReactElement {
  const t = useTranslations("whatif");
  const { run, shown, pending, whatIfId } = subject;
  const look = { size: "sm", icon: FileText, children: t("briefing") } as const;
  if (!run || !shown || pending) return <Button {...look} disabled />;
  return (
    <ButtonLink {...look} href={studyHref(studyId, "report", { run: run.id, plan: shown.plan.id, whatIf: whatIfId })} />
  );
}
