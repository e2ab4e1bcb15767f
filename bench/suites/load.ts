/** Fifty people read plans while their study is being solved. */
import { readFileSync } from "node:fs";
import { Agent, get } from "node:http";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { range } from "es-toolkit";
import { isFinished, type Run, type StudyRecord } from "@/lib/api/schemas";
import { caller, runsIn } from "@/scripts/support/http";
import { launchApp } from "@/scripts/support/launch";
import { inRoot } from "@/scripts/support/paths";
import { buildPages } from "@/scripts/support/steps";
import { printTable } from "../table";

const READERS = 50;
const SECONDS = 20;
/** A reader clicks another plan about once a second, or with no pause at all. */
const PAUSES_IN_MILLISECONDS = [1000, 0];

const agent = new Agent({ keepAlive: true });

/** Takes all the bytes but does not parse them: real readers do that on cores of their own. */
function fetchBytes(url: string): Promise<number | undefined> {
  return new Promise((resolve, reject) => {
    get(url, { agent, headers: { "accept-encoding": "gzip" } }, (response) =>
      buffer(response).then(() => resolve(response.statusCode), reject),
    ).on("error", reject);
  });
}

async function measure(url: string, studyId: string, pause: number): Promise<Record<string, string | number>> {
  const api = caller(url);
  // A fine grid, so that the solve outlasts the readers.
  const { id } = await api.json<Run>("POST", `/api/studies/${studyId}/solves`, {
    settings: { trade: "flows", grid: 20 },
  });
  const times: number[] = [];
  const counts = { errors: 0, displaced: 0, events: 0 };
  let deadline = Infinity;

  async function reader(seat: number): Promise<void> {
    let run: Run<"solve"> | undefined;
    const following = (async () => {
      for await (const next of runsIn(await api.send("GET", `/api/runs/${id}/events`))) {
        run = next as Run<"solve">;
        counts.events++;
        if (run.output?.plans.length) deadline = Math.min(deadline, performance.now() + SECONDS * 1000);
      }
      if (!run || !isFinished(run)) counts.errors++;
    })();
    await sleep((seat / READERS) * pause);
    for (let click = seat; performance.now() < deadline && !(run && isFinished(run)); click++) {
      const plans = run?.output?.plans ?? [];
      if (plans.length > 0) await readPlan(plans[click % plans.length].id);
      if (pause > 0 || plans.length === 0) await sleep(pause || 50);
    }
    if (seat === 0) await api.json("POST", `/api/runs/${id}/cancel`);
    await following;
  }

  async function readPlan(planId: string): Promise<void> {
    const started = performance.now();
    const status = await fetchBytes(`${url}/api/runs/${id}/plans/${encodeURIComponent(planId)}`).catch(() => 0);
    if (status === 200) times.push(performance.now() - started);
    else if (status === 404) counts.displaced++;
    else counts.errors++;
  }

  await Promise.all(range(READERS).map(reader));
  const { status } = await api.finished(id);
  times.sort((first, second) => first - second);
  const percentile = (share: number): number => Math.round(times[Math.ceil(times.length * share) - 1]);
  return {
    "pause between reads": `${pause} ms`,
    "plans read": times.length,
    "p50 ms": percentile(0.5),
    "p95 ms": percentile(0.95),
    "slowest ms": percentile(1),
    errors: counts.errors,
    "404: plan just displaced": counts.displaced,
    "stream events": counts.events,
    "solving throughout": status === "cancelled" ? "yes" : `no: ${status}`,
  };
}

buildPages();
const app = await launchApp({ env: { SURGEPLAN_EXAMPLE: "none" } });
try {
  const city = readFileSync(inRoot("tests/fixtures/cases/city.json"), "utf8");
  const { id } = await caller(app.url).json<StudyRecord>("POST", "/api/studies", city);
  const rows = [];
  for (const pause of PAUSES_IN_MILLISECONDS) rows.push(await measure(app.url, id, pause));
  printTable(
    `${READERS} readers, each with a stream, for ${SECONDS} s of a solve of city (target: no errors, p95 under 300 ms)`,
    rows,
  );
} finally {
  agent.destroy();
  await app.stop();
}
