import { textFile } from "./import-page";

/** Wallonia's five provinces, in round figures. The centres are model-recalled. */
export const provincesFile = textFile(
  "provinces.csv",
  `name,lat,lon,population,area km2
BrabantWallon,50.67,4.52,406000,1100
Hainaut,50.46,4.05,1347000,3810
Liège,50.6,5.65,1110000,3860
Luxembourg,49.95,5.5,287000,4460
Namur,50.38,4.86,496000,3680`,
);
