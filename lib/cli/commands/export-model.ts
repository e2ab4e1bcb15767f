import { type Command, Option } from "commander";
import { type ExportOptions, MODEL_FORMATS } from "@/lib/planning/export/options";
import { type Objective, OBJECTIVES } from "@/lib/planning/result";
import { encodingOption, loadStudy, numberFlag, outOption, writeResult } from "../io";

interface Flags {
  format?: ExportOptions["format"];
  objective: Objective;
  maxTime?: number;
  maxRisk?: number;
  encoding?: string;
  out?: string;
}

async function run(file: string, { format, objective, maxTime, maxRisk, encoding, out }: Flags): Promise<void> {
  const { exportModel } = await import("@/lib/planning/export/export-model");
  const study = await loadStudy(file, encoding);
  const chosen = format ?? (out?.toLowerCase().endsWith(".lp") ? "lp" : "mps");
  await writeResult(exportModel(study, { format: chosen, objective, limits: { time: maxTime, risk: maxRisk } }), out);
}

export function registerExportModel(program: Command): void {
  program
    .command("export-model")
    .description("write a study's model as MPS or LP, for another solver")
    .argument("<study>", "a study file")
    .addOption(new Option("--format <format>", "default: lp if --out ends in .lp, else mps").choices(MODEL_FORMATS))
    .addOption(new Option("--objective <objective>", "what to optimise").choices(OBJECTIVES).default("coverage"))
    .option("--max-time <minutes>", "a limit on expected trip minutes", numberFlag(0))
    .option("--max-risk <risk>", "a limit on risk", numberFlag(0))
    .addOption(encodingOption())
    .addOption(outOption())
    .action(run);
}
