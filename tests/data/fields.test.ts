import { describe, expect, it } from "vitest";
import type { z } from "zod";
import { NUMBER_FIELDS, type NumberField } from "@/lib/study/fields";
import * as schemas from "@/lib/study/schema";
import labels from "@/messages/en/fields.json";

const { studySchema, parametersSchema, hospitalSchema, severitySchema, scenarioSchema } = schemas;
const loads = Object.entries(parametersSchema.shape.loads.unwrap().shape);

const fieldSchemas: Record<string, z.ZodType> = {
  ...studySchema.shape,
  ...studySchema.shape.budgets.unwrap().shape,
  ...schemas.districtSchema.shape,
  ...hospitalSchema.shape,
  ...schemas.transferCenterSchema.shape,
  ...schemas.routeSchema.shape,
  ...schemas.medicineSchema.shape,
  ...severitySchema.shape,
  ...scenarioSchema.shape,
  ...parametersSchema.shape,
  ...Object.fromEntries(loads.map(([kind, schema]) => [`loads.${kind}`, schema])),
  bedLimits: hospitalSchema.shape.bedLimits.unwrap().valueType.optional(),
  medicines: severitySchema.shape.medicines.unwrap().valueType.optional(),
  supply: schemas.distributionCenterSchema.shape.supply.valueType.optional(),
  disruption: scenarioSchema.shape.disruption.unwrap().valueType.optional(),
  demand: scenarioSchema.shape.demand.valueType.valueType.element,
};

function allows({ min = -Infinity, max = Infinity, positive, integer, optional }: NumberField, value?: number) {
  if (value === undefined) return optional === true;
  return value >= min && value <= max && !(positive && value === 0) && !(integer && !Number.isInteger(value));
}

describe("the field dictionary", () => {
  const samples = [undefined, -181, -91, -1, 0, 0.5, 1, 2, 91, 104, 105, 181, 1e15, 2e15];

  it.each(Object.entries<NumberField>(NUMBER_FIELDS))("allows in %s just what the schema does", (name, field) => {
    const bySchema = samples.filter((value) => fieldSchemas[name].safeParse(value).success);
    expect(samples.filter((value) => allows(field, value))).toEqual(bySchema);
    expect(labels).toHaveProperty(`${name}.label`);
    if (field.unit) expect(labels.units).toHaveProperty(field.unit);
  });

  it("has every number of the schema", () => {
    const numeric = Object.keys(fieldSchemas).filter(
      (name) => name !== "version" && fieldSchemas[name].safeParse(1).success,
    );
    expect(Object.keys(NUMBER_FIELDS).sort()).toEqual(numeric.sort());
  });
});
