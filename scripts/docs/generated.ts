/** Parts of the docs that are written from the code. Each lies between two HTML comments that carry its name. */
import { readFileSync, writeFileSync } from "node:fs";
import { packagePath } from "@/lib/package-root";

export interface GeneratedPage {
  /** From the package's root, as in `docs/formats.md`. */
  file: string;
  /** A part's name → its Markdown. */
  parts: Record<string, string>;
}

/** Replaces what lies between `<!-- generated: NAME -->` and `<!-- end: NAME -->`, for each part. */
function withGeneratedParts(page: string, { file, parts }: GeneratedPage): string {
  return Object.entries(parts).reduce((text, [name, markdown]) => {
    const [opening, closing] = [`<!-- generated: ${name} -->`, `<!-- end: ${name} -->`];
    const [start, end] = [text.indexOf(opening), text.indexOf(closing)];
    if (start < 0 || end < start) throw new Error(`${file} needs ${opening} and, after it, ${closing}`);
    return `${text.slice(0, start)}${opening}\n\n${markdown.trim()}\n\n${text.slice(end)}`;
  }, page);
}

/** The page as it is on disk, and as the code would have it. A test expects the two to be equal. */
export function readGeneratedPage(page: GeneratedPage): { committed: string; current: string } {
  const committed = readFileSync(packagePath(page.file), "utf8");
  return { committed, current: withGeneratedParts(committed, page) };
}

export function writeGeneratedPage(page: GeneratedPage): void {
  writeFileSync(packagePath(page.file), readGeneratedPage(page).current);
}

export function markdownTable(header: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [header, header.map(() => "---"), ...rows].map(line).join("\n");
}
