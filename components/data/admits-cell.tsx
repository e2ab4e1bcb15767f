"use client";

import { range } from "es-toolkit";
import { useTranslations } from "next-intl";
import { type ReactElement, use, useState } from "react";
import { ButtonCell, CellContext } from "@/components/tables/cells";
import { Checkbox, FormDialog, useFields, useFormat, useVocabulary } from "@/components/ui";
import { same } from "@/lib/same";
import type { Hospital, Study } from "@/lib/study/schema";
import { setFields } from "@/lib/study/tables/cells";
import { admitsSeverity, isAssumed } from "@/lib/study/values";
import { useEditor } from "./editor";

function admittedByPeriod({ periods, severities }: Study, hospital: Hospital): string[][] {
  return range(periods).map((period) =>
    severities.map(({ id }) => id).filter((id) => admitsSeverity(hospital, id, period)),
  );
}

const varies = (lists: string[][]): boolean => lists.some((list) => !same(list, lists[0]));

interface SeverityChoiceProps {
  legend: string;
  chosen: string[];
  onChange(chosen: string[]): void;
}

export function SeverityChoice({ legend, chosen, onChange }: SeverityChoiceProps): ReactElement {
  const { study, canEdit } = useEditor();
  const vocabulary = useVocabulary();
  const ids = study.severities.map(({ id }) => id);
  return (
    <fieldset disabled={!canEdit} className="flex flex-wrap gap-x-5 gap-y-1">
      <legend className="mb-1 text-xs font-medium">{legend}</legend>
      {ids.map((id) => (
        <Checkbox
          key={id}
          label={vocabulary.severity(id)}
          checked={chosen.includes(id)}
          onChange={(checked) => onChange(ids.filter((other) => (other === id ? checked : chosen.includes(other))))}
        />
      ))}
    </fieldset>
  );
}

function AdmitsDialog({ hospital, onClose }: { hospital: Hospital; onClose(): void }): ReactElement {
  const t = useTranslations("data.admits");
  const { study, canEdit, edit } = useEditor();
  const { label } = use(CellContext);
  const fields = useFields();
  const vocabulary = useVocabulary();
  const [lists, setLists] = useState(() => admittedByPeriod(study, hospital));
  const [byPeriod, setByPeriod] = useState(varies(lists));

  function save(): boolean {
    const steady = lists[0].length === study.severities.length ? undefined : lists[0];
    const admits = byPeriod && varies(lists) ? lists : steady;
    return edit((now) => setFields(now, "hospitals", hospital.id, { admits }));
  }

  return (
    <FormDialog title={label} description={fields.help("admits")} readOnly={!canEdit} onClose={onClose} onSubmit={save}>
      <div className="space-y-3">
        {byPeriod ? (
          lists.map((list, period) => (
            <SeverityChoice
              key={period}
              legend={vocabulary.period(period + 1, study)}
              chosen={list}
              onChange={(chosen) => setLists(lists.with(period, chosen))}
            />
          ))
        ) : (
          <SeverityChoice
            legend={t("allPeriods")}
            chosen={lists[0]}
            onChange={(chosen) => setLists(lists.map(() => chosen))}
          />
        )}
        {canEdit && (
          <Checkbox label={t("byPeriod")} checked={byPeriod} onChange={setByPeriod} className="border-t pt-3" />
        )}
      </div>
    </FormDialog>
  );
}

export function AdmitsCell({ hospital }: { hospital: Hospital }): ReactElement {
  const t = useTranslations();
  const { study } = useEditor();
  const format = useFormat();
  const vocabulary = useVocabulary();
  const [open, setOpen] = useState(false);

  function summary(): string {
    const lists = admittedByPeriod(study, hospital);
    if (varies(lists)) return t("data.admits.byPeriod");
    if (lists[0].length === study.severities.length) return t("common.all");
    return format.list(lists[0].map(vocabulary.severity)) || t("common.none");
  }

  return (
    <>
      <ButtonCell
        text={summary()}
        origin={isAssumed(study, hospital.id, "admits") ? "assumed" : undefined}
        onClick={() => setOpen(true)}
      />
      {open && <AdmitsDialog hospital={hospital} onClose={() => setOpen(false)} />}
    </>
  );
}
