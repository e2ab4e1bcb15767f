import { expect, it } from "vitest";
import { z } from "zod";
import committed from "@/docs/openapi.json";
import { openApiDocument } from "@/scripts/openapi/document";
import { loadCase } from "../support/cases";

it("is current: after changing a route or a schema, run `npm run openapi`", async () => {
  expect(committed).toEqual(JSON.parse(JSON.stringify(await openApiDocument())));
});

it("gives each operation an id of its own", () => {
  const ids = Object.values(committed.paths).flatMap((path) => Object.values(path).map((step) => step.operationId));
  expect(ids).toContain("getRunsIdPlansPlanId");
  expect(new Set(ids).size).toBe(ids.length);
});

it("describes a study well enough to check one", () => {
  const $defs = JSON.parse(
    JSON.stringify(committed.components.schemas).replaceAll("#/components/schemas/", "#/$defs/"),
  );
  const described = z.fromJSONSchema({ ...$defs.Study, $defs });
  const study = loadCase("tiny-every-option");
  expect(described.safeParse(study).error).toBeUndefined();
  expect(described.safeParse({ ...study, periods: "two" }).success).toBe(false);
});
