import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Zip, ZipDeflate } from "fflate";

/** More would need the zip64 format, which fflate does not write. */
const MAX_FILES = 65_535;

/** `files` lie under `root`, and are named in the archive by their paths from there. */
export function writeZip(archive: string, root: string, files: string[]): void {
  if (files.length > MAX_FILES) throw new Error(`A zip file cannot hold ${files.length} files.`);
  const output = openSync(archive, "w");
  const zip = new Zip((error, data) => {
    if (error) throw error;
    writeFileSync(output, data);
  });
  for (const file of files) {
    const entry = new ZipDeflate(path.relative(root, file).replaceAll(path.sep, "/"));
    zip.add(entry);
    entry.push(readFileSync(file), true);
  }
  zip.end();
  closeSync(output);
}
