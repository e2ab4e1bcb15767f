import type { ReactElement } from "react";
import { titled } from "@/components/shell/titled";
import { WhatIfView } from "@/components/whatif/workbench";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = titled("what-if");

export default async function WhatIfPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactElement> {
  await requirePage("viewer");
  return <WhatIfView studyId={(await params).id} />;
}
