import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { packagePath } from "@/lib/package-root";
import type { Locale } from "./locales";

export interface Messages {
  [key: string]: string | Messages;
}

const loaded = new Map<Locale, Messages>();

function readMessages(locale: Locale): Messages {
  const folder = packagePath("messages", locale);
  const files = readdirSync(folder).filter((file) => file.endsWith(".json"));
  return Object.fromEntries(
    files.map((file) => [path.basename(file, ".json"), JSON.parse(readFileSync(path.join(folder, file), "utf8"))]),
  );
}

/** Each file in messages/LOCALE is a namespace. In development they are read afresh, so that edits show. */
export function loadMessages(locale: Locale): Messages {
  const messages = loaded.get(locale) ?? readMessages(locale);
  if (process.env.NODE_ENV === "production") loaded.set(locale, messages);
  return messages;
}
