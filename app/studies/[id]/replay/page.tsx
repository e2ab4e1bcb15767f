import type { ReactElement } from "react";
import { titled } from "@/components/shell/titled";
import { ReplayView } from "@/components/replay/replay-view";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = titled("replay");

export default async function ReplayPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactElement> {
  await requirePage("viewer");
  return <ReplayView studyId={(await params).id} />;
}
