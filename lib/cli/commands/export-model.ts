import type { Command } from "commander";

export function registerExportModel(_program: Command): void {}
