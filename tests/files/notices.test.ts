import { expect, it } from "vitest";
import { isWarning, notice } from "@/lib/files/notices";
import { noticeMaker } from "@/lib/notices";
import english from "@/messages/en/files.json";

it("knows a warning by its code, and the English of each says that it is one", () => {
  const entries = Object.entries(english);
  expect(entries.filter(([key]) => isWarning({ code: `files.${key}`, message: "" }))).toEqual(
    entries.filter(([, message]) => message.startsWith("Warning:")),
  );
  expect(isWarning({ message: "Warning: a name in the user's file" })).toBe(false);
});

it("quotes a file's text and numbers as they are", () => {
  expect(notice("outOfRange", { value: "{it's} <b>", min: 0.00001, max: 20000 }, { file: "a.csv", row: 3 })).toEqual({
    code: "files.outOfRange",
    message: `"{it's} <b>" must be from 0.00001 to 20000.`,
    values: { value: "{it's} <b>", min: 0.00001, max: 20000, row: 3 },
    path: "a.csv, row 3",
  });
});

it("otherwise writes numbers and plurals as the pages do", () => {
  const say = noticeMaker("plan", { beds: "{count, plural, one {# bed} other {# beds}}", none: "No beds" });
  expect(say("beds", { count: 1200 })).toEqual({ code: "plan.beds", message: "1,200 beds", values: { count: 1200 } });
  expect(say("none")).toStrictEqual({ code: "plan.none", message: "No beds" });
});
