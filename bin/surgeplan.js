#!/usr/bin/env node
import path from "node:path";

process.env.SURGEPLAN_ROOT = path.resolve(import.meta.dirname, "..");
await import("../dist/cli.js");
