/** `npm run docs` rewrites the parts of the manual that come from the code. */
import { writeGeneratedPage } from "./generated";
import { modelPage } from "./model";

writeGeneratedPage(modelPage);
