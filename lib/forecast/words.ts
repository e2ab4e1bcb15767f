import { noticeMaker } from "@/lib/notices";
import english from "@/messages/en/forecast.json";

export const notice = noticeMaker("forecast", english, { plainNumbers: true });
export const finding = noticeMaker("forecast.findings", english.findings, { plainNumbers: true });
export const tableFault = noticeMaker("forecast.table", english.table, { plainNumbers: true });
