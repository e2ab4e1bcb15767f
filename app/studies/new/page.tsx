import type { ReactElement } from "react";
import { titled } from "@/components/shell/titled";
import { Wizard } from "@/components/wizard/wizard";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = titled("new");

export default async function NewStudyPage(): Promise<ReactElement> {
  await requirePage("planner");
  return <Wizard />;
}
