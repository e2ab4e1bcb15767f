"use client";

import { Crosshair } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useState } from "react";
import { studySites } from "@/components/map/map-sites";
import { RegionMap } from "@/components/map/region-map";
import { Button, FormDialog, NumberField, TextField, useFields, useToast } from "@/components/ui";
import type { Position, Study } from "@/lib/study/schema";
import { useEditor } from "./editor";

interface NewPlace extends Position {
  name: string;
}

interface AddPlaceDialogProps {
  title: string;
  description: string;
  /** The study with the place in it. It also draws the preview on the map. */
  add(study: Study, place: NewPlace): Study;
  onClose(): void;
  /** Further fields. */
  children?: ReactNode;
}

export function AddPlaceDialog({ add, children, ...dialog }: AddPlaceDialogProps): ReactElement {
  const t = useTranslations();
  const { study, edit } = useEditor();
  const fields = useFields();
  const toast = useToast();
  const [picking, setPicking] = useState(false);
  const [name, setName] = useState("");
  const [{ lat, lon }, setPosition] = useState<Partial<Position>>({});
  const place = lat === undefined || lon === undefined ? undefined : { name: name.trim(), lat, lon };
  const preview = place ? add(study, { ...place, name: dialog.title }) : study;

  function submit(): boolean {
    if (!place || !edit((now) => add(now, place))) return false;
    toast.show(t("data.added", { name: place.name }));
    return true;
  }

  return (
    <FormDialog {...dialog} size="lg" submitLabel={t("common.add")} onSubmit={submit}>
      <div className="grid gap-4 md:grid-cols-[16rem_1fr]">
        <div className="space-y-3">
          <TextField required label={fields.label("name")} value={name} onChange={setName} />
          <NumberField
            {...fields.input("lat")}
            required
            value={lat}
            onChange={(typed) => setPosition({ lat: typed, lon })}
          />
          <NumberField
            {...fields.input("lon")}
            required
            value={lon}
            onChange={(typed) => setPosition({ lat, lon: typed })}
          />
          {children}
        </div>
        {study.districts.length > 0 && (
          <RegionMap
            study={study}
            label={t("data.pickPosition")}
            sites={studySites(preview)}
            onPlace={picking ? setPosition : undefined}
            toolbar={
              <Button
                size="sm"
                icon={Crosshair}
                variant={picking ? "primary" : "secondary"}
                aria-pressed={picking}
                onClick={() => setPicking(!picking)}
              >
                {t("data.pick")}
              </Button>
            }
            className="h-[27rem]"
          />
        )}
      </div>
    </FormDialog>
  );
}
