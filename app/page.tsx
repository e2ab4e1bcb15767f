import type { ReactElement } from "react";
import { titled } from "@/components/shell/titled";
import { StudiesView } from "@/components/studies/studies-view";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = titled("studies");

export default async function StudiesPage(): Promise<ReactElement> {
  await requirePage("viewer");
  return <StudiesView />;
}
