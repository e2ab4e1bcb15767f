import { redirect } from "next/navigation";
import type { ReactElement } from "react";
import { SignInForm } from "@/components/access/sign-in-form";
import { accessTitled } from "@/components/access/titled";
import { currentActor, requirePage } from "@/lib/access/guards";
import { returnPath } from "@/lib/access/return-path";

export const generateMetadata = accessTitled("signIn");

export default async function SignInPage({
  searchParams,
}: {
  searchParams: Promise<{ next?: unknown }>;
}): Promise<ReactElement> {
  await requirePage("anyone");
  const next = returnPath((await searchParams).next);
  if (await currentActor()) redirect(next);
  return <SignInForm next={next} />;
}
