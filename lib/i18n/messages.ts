import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { packagePath } from "@/lib/package-root";
import { fieldMessages } from "@/lib/study/fields";
import type { Locale } from "./locales";

export interface Messages {
  [key: string]: string | Messages;
}

const loaded = new Map<Locale, Messages>();

function readMessages(locale: Locale): Messages {
  const folder = packagePath("messages", locale);
  const files = readdirSync(folder).filter((file) => file.endsWith(".json"));
  const messages = Object.fromEntries(
    files.map((file) => [path.basename(file, ".json"), JSON.parse(readFileSync(path.join(folder, file), "utf8"))]),
  );
  return locale === "en" ? { ...messages, fields: fieldMessages() as Messages } : messages;
}

/**
 * Each file in messages/LOCALE is a namespace, and the English `fields` come from their declarations.
 * In development the files are read afresh, so that edits show.
 */
export function loadMessages(locale: Locale): Messages {
  const messages = loaded.get(locale) ?? readMessages(locale);
  if (process.env.NODE_ENV === "production") loaded.set(locale, messages);
  return messages;
}
