/** Makes notices from the English messages that the pages translate by, so that each sentence is written once. */
import { memoize } from "es-toolkit";
import { IntlMessageFormat } from "intl-messageformat";
import type { Notice } from "./errors";

export type NoticeValues = NonNullable<Notice["values"]>;

/** The keys that hold a message, and not a group of them. */
type MessageKey<Messages> = { [Key in keyof Messages]: Messages[Key] extends string ? Key : never }[keyof Messages];

interface NoticeStyle {
  /** Writes 1234.5678 as a file would, in place of 1,234.568. */
  plainNumbers?: boolean;
}

/** `namespace` is where `english` lies among the messages, as in `forecast.findings`. It starts each notice's code. */
export function noticeMaker<Messages extends object>(
  namespace: string,
  english: Messages,
  { plainNumbers }: NoticeStyle = {},
): (key: MessageKey<Messages>, values?: NoticeValues) => Notice {
  const formatOf = memoize(
    (message: string) => new IntlMessageFormat(plainNumbers ? message.replaceAll(", number}", "}") : message, "en"),
  );
  return (key, values) => ({
    code: `${namespace}.${String(key)}`,
    message: String(formatOf(english[key] as string).format(values)),
    ...(values && { values }),
  });
}
