"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Alert, Button, NumberField } from "@/components/ui";
import type { ImportOptions, Preview } from "@/lib/files/import/types";

/** These choices are the file's own words. */
const UNTRANSLATED = ["sheet", "dateColumn", "column"];

export function useChoiceLabel(): (option: string, choice: string) => string {
  const t = useTranslations("import");
  return (option, choice) => {
    const key = `choices.${option}.${choice}`;
    if (!UNTRANSLATED.includes(option) && /^[\w-]+$/.test(choice) && t.has(key) && choice !== "constructor")
      return t(key);
    if (option === "movingSum") return t(choice === "1" ? "answers.asTheyAre" : "answers.movingSum");
    if (option === "where") return t("answers.only", { value: choice || "—" });
    return choice || t("answers.none");
  };
}

interface QuestionProps {
  title: string;
  question: NonNullable<Preview["question"]>;
  onAnswer(answer: ImportOptions): void;
}

export function Question({ title, question: { option, choices, answers }, onAnswer }: QuestionProps): ReactElement {
  const t = useTranslations("import");
  const choiceLabel = useChoiceLabel();
  return (
    <Alert title={title}>
      <div className="mt-2 flex flex-wrap items-end gap-2">
        {choices.map((choice, index) => (
          <Button key={index} size="sm" onClick={() => onAnswer(answers[index])}>
            <bdi>{choiceLabel(option, choice)}</bdi>
          </Button>
        ))}
        {option === "population" && (
          <>
            <NumberField
              optional
              positive
              label={t("settings.population")}
              value={undefined}
              onChange={(population) => onAnswer({ population })}
            />
            <Button onClick={() => onAnswer({ rows: "counts" })}>{t("answers.counts")}</Button>
          </>
        )}
      </div>
    </Alert>
  );
}
