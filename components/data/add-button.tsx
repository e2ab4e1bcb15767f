"use client";

import { Plus } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { Button } from "@/components/ui";

interface AddButtonProps {
  label: string;
  size?: "sm" | "md";
  /** The dialog that it opens. */
  children(dialog: { title: string; onClose(): void }): ReactNode;
}

export function AddButton({ label, size, children }: AddButtonProps): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button icon={Plus} size={size} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && children({ title: label, onClose: () => setOpen(false) })}
    </>
  );
}
