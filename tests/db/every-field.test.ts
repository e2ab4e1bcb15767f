import { expect, it } from "vitest";
import { createStudy, getStudy } from "@/lib/db/studies";
import { changedRows } from "@/lib/db/study-rows";
import { everyField } from "../study/every-field";
import { useDatabase } from "../support/database";

useDatabase();
const asFile = JSON.parse(JSON.stringify(everyField));

it("keeps every declared field: a new one needs a column in prisma/schema.prisma and a migration", async () => {
  const { id } = await createStudy(everyField, null);
  expect((await getStudy(id)).study).toStrictEqual(asFile);
});

it("refuses a field that has no column", () => {
  const study = { ...everyField, routes: everyField.routes!.map((route) => ({ ...route, toll: 5 })) };
  expect(() => changedRows(study)).toThrow('TravelTime has no column for "toll"');
});
