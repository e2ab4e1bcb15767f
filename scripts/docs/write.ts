/** `npm run docs` rewrites the parts of the manual that come from the code. */
import { formatsPage } from "./fields";
import { writeGeneratedPage } from "./generated";
import { modelPage } from "./model";

for (const page of [formatsPage, modelPage]) writeGeneratedPage(page);
