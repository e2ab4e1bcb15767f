import type { ReactElement } from "react";
import { ForecastView } from "@/components/forecast/forecast-view";
import { titled } from "@/components/shell/titled";
import { requirePage } from "@/lib/access/guards";
import { startForecastAction } from "./actions";

export const generateMetadata = titled("forecast");

export default async function ForecastPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactElement> {
  await requirePage("viewer");
  return <ForecastView studyId={(await params).id} startForecast={startForecastAction} />;
}
