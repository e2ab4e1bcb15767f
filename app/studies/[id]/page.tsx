import { redirect } from "next/navigation";
import { studyHref } from "@/components/shell/study-href";
import { requirePage } from "@/lib/access/guards";

export default async function StudyPage({ params }: { params: Promise<{ id: string }> }): Promise<never> {
  await requirePage("viewer");
  redirect(studyHref((await params).id, "data"));
}
