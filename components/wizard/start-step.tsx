"use client";

import { useTranslations } from "next-intl";
import { type FormEvent, type ReactElement, useState } from "react";
import { useAction } from "@/components/hooks";
import { Button, Card, ErrorAlert, NumberField, Page, setUrlState, TextField, useFields } from "@/components/ui";
import { api } from "@/lib/api/client";
import { MAX_NAME_LENGTH } from "@/lib/api/schemas";
import { newStudy } from "@/lib/study/defaults";
import { patched } from "@/lib/study/tables/records";
import { Stepper } from "./stepper";

const NEEDS = ["districts", "hospitals", "admissions"] as const;

/** Stores the study at once, so that every later step is saved as it is made. */
export function StartStep(): ReactElement {
  const t = useTranslations("wizard");
  const fields = useFields();
  const [study, setStudy] = useState(() => newStudy(""));
  const creating = useAction(async () => {
    const { id } = await api.createStudy(
      patched(study, { name: study.name.trim(), currency: study.currency?.trim() || undefined }),
    );
    setUrlState({ study: id, section: "districts" });
  });

  function submit(event: FormEvent): void {
    event.preventDefault();
    void creating.run();
  }

  return (
    <>
      <Stepper current="details" />
      <Page title={t("title")} description={t("text")} className="max-w-4xl py-8">
        <div className="grid items-start gap-4 md:grid-cols-[3fr_2fr]">
          <Card>
            <form onSubmit={submit} className="grid grid-cols-2 gap-3">
              <TextField
                required
                pattern=".*\S.*"
                maxLength={MAX_NAME_LENGTH}
                dir="auto"
                label={t("name")}
                value={study.name}
                onChange={(name) => setStudy({ ...study, name })}
                className="col-span-2"
              />
              <NumberField
                {...fields.input("periods")}
                help={fields.help("periods")}
                value={study.periods}
                onChange={(periods) => setStudy({ ...study, periods })}
              />
              <NumberField
                {...fields.input("periodDays")}
                integer
                help={t("horizon", { days: study.periods * study.periodDays })}
                value={study.periodDays}
                onChange={(periodDays) => setStudy({ ...study, periodDays })}
              />
              <TextField
                label={fields.label("currency")}
                help={fields.help("currency")}
                value={study.currency ?? ""}
                onChange={(currency) => setStudy({ ...study, currency })}
                className="col-span-2"
              />
              <ErrorAlert error={creating.problems} className="col-span-2" />
              <Button type="submit" variant="primary" busy={creating.pending} className="col-span-2 justify-self-end">
                {t("start")}
              </Button>
            </form>
          </Card>
          <Card title={t("needs.title")} bodyClassName="space-y-3">
            <dl className="space-y-2">
              {NEEDS.map((step) => (
                <div key={step}>
                  <dt className="font-medium">{t(`steps.${step}.title`)}</dt>
                  <dd className="text-muted">{t(`needs.${step}`)}</dd>
                </div>
              ))}
            </dl>
            <p className="border-t pt-3 text-muted">{t("needs.rest")}</p>
          </Card>
        </div>
      </Page>
    </>
  );
}
