import { sumBy } from "es-toolkit";
import { upShare } from "@/lib/study/values";
import { sumOver, valueOf, whileOpen } from "../expressions";
import { atMost, defineCapacity } from "../family";
import { bedRowScale } from "../in-bed";
import { hospitalCounts, ROOM_EQUATION, roomAt } from "../room";

export const beds = defineCapacity({
  name: "beds",
  purpose:
    "A hospital has no more patients in bed than it has working beds. One that a measure adds to is also counted when each period starts, which keeps the measure open until its beds are empty.",
  equation: `Σ_i inBed[s,x,h,i] ≤ room in beds[h] × open[t,h]. Here ${ROOM_EQUATION}`,
  paper: "20, 21",
  load: "beds",
  turnsPatientsAway: true,
  closesWithSite: true,
  relief: { field: "beds", shortage: "beds", perUnit: upShare },
  scale: bedRowScale,
  *rows(sets, { inBed, open }) {
    const { severities, staying } = sets;
    for (const count of hospitalCounts(sets)) {
      const [s, t, x, h] = count;
      const used = sumOver(severities, (i) => inBed(s, x, h, i));
      const taken = sumBy(severities, (i) => staying(x, h, i));
      const room = roomAt(sets, open, count, { listed: h.beds, taken, gainOf: (gain) => gain.beds });
      const free = h.temporary ? whileOpen(valueOf(room.free), open(t, h)) : room.free;
      yield { ...atMost({ s, t, x, at: h }, used, free), room };
    }
  },
});
