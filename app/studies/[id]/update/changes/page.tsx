import type { ReactElement } from "react";
import { titled } from "@/components/shell/titled";
import { ChangesView } from "@/components/update/changes-view";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = titled("update");

export default async function ChangesPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactElement> {
  await requirePage("viewer");
  return <ChangesView studyId={(await params).id} />;
}
