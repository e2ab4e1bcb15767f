import type { ReactElement } from "react";
import { titled } from "@/components/shell/titled";
import { UpdateView } from "@/components/update/update-view";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = titled("update");

export default async function UpdatePage({ params }: { params: Promise<{ id: string }> }): Promise<ReactElement> {
  await requirePage("viewer");
  return <UpdateView studyId={(await params).id} />;
}
