/** What a command tells its user. It goes to standard error, since standard output may hold the result. */
import { describeNotice, type Notice } from "@/lib/errors";

export const whole = (amount: number): string => Math.round(amount).toLocaleString("en");

export const say = (lines: string[]): void => lines.forEach((line) => console.error(line));

export const sayNotices = (notices: Notice[]): void => say(notices.map(describeNotice));

export const sayNotes = (notices: Notice[]): void => say(notices.map((notice) => `Note: ${describeNotice(notice)}`));

export const sayWithTime = (line: string): void => say([`[${process.uptime().toFixed(1)} s] ${line}`]);
