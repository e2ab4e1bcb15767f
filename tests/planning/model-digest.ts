import { createHash } from "node:crypto";

/** Of an MPS file, whatever the order of its rows and columns, to twelve digits. */
export function modelDigest(mps: string) {
  let [section, integer] = ["", false];
  const lines = mps.split("\n").flatMap((line) => {
    if (line.startsWith("*")) return [];
    if (!line.startsWith(" ")) return (section = line);
    if (line.includes("'MARKER'")) {
      integer = line.includes("INTORG");
      return [];
    }
    const rounded = line.replace(/ (-?[\d.]+(e[-+]?\d+)?)$/, (_, value) => ` ${Number(value).toPrecision(12)}`);
    return `${section}${integer ? " integer" : ""}${rounded}`;
  });
  return createHash("sha256").update(lines.sort().join("\n")).digest("hex");
}
