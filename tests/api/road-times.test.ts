import { expect, it } from "vitest";
import type { StudyRecord } from "@/lib/api/schemas";
import { loadCase } from "../support/cases";
import { useDatabase } from "../support/database";
import { direct } from "./direct";

useDatabase();

it("drops the fetched road times of a moved site, keeps the others, and brings them back with its position", async () => {
  const [stale, given, renewed, elsewhere] = [
    { from: "d1", to: "h1", minutes: 11, source: "osrm" },
    { from: "d2", to: "h1", minutes: 12 },
    { from: "d3", to: "h1", minutes: 13, source: "osrm" },
    { from: "d1", to: "h2", minutes: 14, source: "osrm" },
  ];
  const api = direct();
  const created = { ...loadCase("small"), routes: [stale, given, renewed, elsewhere] };
  const { id, study } = await api.json<StudyRecord>("POST", "/api/studies", created);

  const hospitals = study.hospitals.map((site) => (site.id === "h1" ? { ...site, lat: site.lat + 0.05 } : site));
  const kept = [given, { ...renewed, minutes: 30 }, elsewhere];
  const moved = { revision: 1, study: { ...study, hospitals, routes: [stale, ...kept] } };
  expect((await api.json<StudyRecord>("PUT", `/api/studies/${id}`, moved)).study.routes).toEqual(kept);
  const reverted = await api.json<StudyRecord>("POST", `/api/studies/${id}/revert`, { to: 1, revision: 2 });
  expect(reverted.study).toEqual(study);
});
