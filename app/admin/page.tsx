import type { ReactElement } from "react";
import { PeopleView } from "@/components/access/people-view";
import { accessTitled } from "@/components/access/titled";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = accessTitled("people");

export default async function AdminPage(): Promise<ReactElement> {
  await requirePage("admin");
  return <PeopleView />;
}
