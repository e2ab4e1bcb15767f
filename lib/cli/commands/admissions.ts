import type { Command } from "commander";

export function registerAdmissions(_program: Command): void {}
