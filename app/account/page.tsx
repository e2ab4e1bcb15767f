import type { ReactElement } from "react";
import { AccountView } from "@/components/access/account-view";
import { accessTitled } from "@/components/access/titled";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = accessTitled("account");

export default async function AccountPage(): Promise<ReactElement> {
  const actor = await requirePage("account");
  return <AccountView actor={actor} />;
}
