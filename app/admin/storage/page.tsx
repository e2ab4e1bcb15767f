import type { ReactElement } from "react";
import { StorageView } from "@/components/access/storage-view";
import { accessTitled } from "@/components/access/titled";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = accessTitled("storage");

export default async function StoragePage(): Promise<ReactElement> {
  await requirePage("admin");
  return <StorageView />;
}
