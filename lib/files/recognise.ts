/** Some English reaches a page as bare text: the notes stored with a history, and the faults of a study file. */
import type { Notice } from "@/lib/errors";
import faults from "@/messages/en/faults.json";
import files from "@/messages/en/files.json";

interface Template {
  code: string;
  pattern: RegExp;
  slots: { name: string; isNumber: boolean }[];
}

const SLOT = /\{(\w+)(, number)?\}/g;
const LONGEST = 2000;
let templates: Template[] | undefined;

function templatesOf(namespace: string, messages: Record<string, string>): Template[] {
  return Object.entries(messages).map(([key, message]) => {
    const slots = [...message.matchAll(SLOT)].map(([, name, type]) => ({ name, isNumber: Boolean(type) }));
    const source = message
      .replace(/[.*+?^$()|[\]\\]/g, "\\$&")
      .replace(SLOT, (_, __, type) => (type ? "([-+\\d.e]+)" : "(.*?)"));
    return { code: `${namespace}.${key}`, pattern: new RegExp(`^${source}$`, "s"), slots };
  });
}

/** The notice that this English was made from, so that it can be said in another language. */
export function recognise(message: string): Notice {
  templates ??= [...templatesOf("faults", faults), ...templatesOf("files", files)];
  for (const { code, pattern, slots } of message.length <= LONGEST ? templates : []) {
    const found = pattern.exec(message);
    if (!found) continue;
    const values = slots.map(({ name, isNumber }, at) => [name, isNumber ? Number(found[at + 1]) : found[at + 1]]);
    return { message, code, values: Object.fromEntries(values) };
  }
  return { message };
}

/** A stored note, which starts with its row if it has one. */
export function recogniseNote(text: string): Notice {
  const [, row, message] = /^(?:row (\d+): )?(.*)$/s.exec(text) as string[];
  const notice = recognise(message);
  return row ? { ...notice, path: `row ${row}`, values: { ...notice.values, row: Number(row) } } : notice;
}
