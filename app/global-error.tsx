"use client";

import "./globals.css";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import english from "@/messages/en/shell.json";
import persian from "@/messages/fa/shell.json";

/** Stands in for the root layout, which is what picks the language: so it speaks both. */
export default function GlobalError(): ReactElement {
  return (
    <html lang="en">
      <body className="bg-canvas text-ink">
        <title>{english.appName}</title>
        <main className="flex h-dvh flex-col items-center justify-center gap-3 p-6 text-center">
          <h1 className="font-semibold">{english.crashed}</h1>
          <p lang="fa" dir="rtl">
            {persian.crashed}
          </p>
          <Button onClick={() => window.location.reload()}>
            {english.reload} · <span lang="fa">{persian.reload}</span>
          </Button>
        </main>
      </body>
    </html>
  );
}
