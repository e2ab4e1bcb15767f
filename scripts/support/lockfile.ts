import { readFileSync } from "node:fs";
import { inRoot } from "./paths";

interface LockedPackage {
  version: string;
  license?: string;
  dev?: boolean;
  devOptional?: boolean;
}

/** Each package in package-lock.json but our own, after its folder. */
export function lockedPackages(): [string, LockedPackage][] {
  const { packages } = JSON.parse(readFileSync(inRoot("package-lock.json"), "utf8"));
  return Object.entries<LockedPackage>(packages).filter(([folder]) => folder !== "");
}
