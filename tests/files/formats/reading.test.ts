import { range } from "es-toolkit";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import writeXlsxFile from "write-excel-file/universal";
import { decodeText } from "@/lib/files/formats/decode";
import { writeWorkbook } from "@/lib/files/export/xlsx";
import { MAX_FILE_BYTES, MAX_ROWS, MAX_TABLE_COLUMNS, MAX_UNZIP_RATIO } from "@/lib/files/limits";
import { nameKey } from "@/lib/files/names";
import { readStudyFile } from "@/lib/files/study-file";
import { admissionsOf, bytesOf, encodeAs, refusalOf } from "../../support/files";

const DATES = ["2021-03-11", "2021-03-12", "2021-03-13"];
const withCounts = (counts: string[], separator = ",") => [
  `date${separator}admissions`,
  ...counts.map((count, day) => DATES[day] + separator + count),
];
const withDates = (dates: string[]) => ["date;admissions", ...dates.map((date) => `${date};5`)];

describe("encodings", () => {
  const [western, persian] = ["name,Café “Sjælland” €", "name,بيمارستان امام خميني"];
  const declared = '<?xml version="1.0" encoding="windows-1251"?><name>Больница</name>';
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  it.each([
    ["UTF-8 with a mark", bytesOf(`\ufeff${persian}`), persian],
    ["UTF-16 with a mark", utf16(`\ufeff${persian}`), persian],
    ["big-endian UTF-16", utf16(`\ufeff${persian}`).swap16(), persian],
    ["the code page that XML declares", encodeAs("windows-1251", declared), declared],
  ])("reads %s", (_, bytes, text) => expect(decodeText(bytes, "a.csv")).toBe(text));

  it.each([
    ["utf-16le", utf16(western), western],
    ["windows-1252", encodeAs("windows-1252", western), western],
    ["windows-1256", encodeAs("windows-1256", persian), persian],
  ])("reads %s with no mark once it is named", (encoding, bytes, text) => {
    expect(() => decodeText(bytes, "a.csv")).toThrow("--encoding");
    expect(decodeText(bytes, "a.csv", encoding)).toBe(text);
  });

  it("asks about any other code page, and about UTF-8 with a stray byte", () => {
    expect(() => decodeText(encodeAs("windows-1252", "ÆØÅ,Sjælland,Køge"), "a.csv")).toThrow("--encoding");
    const cyrillic = encodeAs("windows-1251", "name\nБольница");
    expect(() => decodeText(cyrillic, "a.csv")).toThrow(/line 2 is not UTF-8.*--encoding/);
    expect(decodeText(cyrillic, "a.csv", "windows-1251")).toBe("name\nБольница");
    expect(() => decodeText(Buffer.concat([bytesOf("Café\nCaf"), Buffer.of(0xe9)]), "a.csv")).toThrow("line 2");
  });
});

describe("names", () => {
  it("match across Arabic and Persian letters, digits, case and spacing", () => {
    expect(nameKey("منطقه ۴ - كريم‌خان")).toBe(nameKey("منطقه 4 کریم خان"));
    expect(nameKey("SAINT-ÉTIENNE 01")).toBe(nameKey("Saint Etienne 1"));
    expect(nameKey("1-1")).not.toBe(nameKey("11"));
  });
});

describe("numbers", () => {
  it.each([
    [",", ['"1,234"', "0", "12.0"], [1234, 0, 12]],
    [";", ["1.234", "0", "7"], [1234, 0, 7]],
    [";", ["1.234,5", "2,25", "1.000"], [1234.5, 2.25, 1000]],
    ["\t", ["1\u00a0234", "1'200", "1,23,456"], [1234, 1200, 123456]],
    [",", ["۱٬۲۳۴", "٤٥", "۲٫۵"], [1234, 45, 2.5]],
    [",", ["1.2e3", " 5 ", "۳/۵"], [1200, 5, 3.5]],
    ["\t", ["980", "1.048", "1.120"], [980, 1048, 1120]],
    [",", ["1.143", "2.5", "3"], [1.143, 2.5, 3]],
  ])("under %j, reads %j", async (separator, written, counts) => {
    expect((await admissionsOf(withCounts(written, separator))).counts).toEqual(counts);
  });

  it("asks where a mark could be for thousands or for decimals", async () => {
    const file = withCounts(["1.234", "7", "9"]);
    expect(await refusalOf(admissionsOf(file))).toMatch(/row 2, column "admissions": "1.234".*--decimal/);
    expect((await admissionsOf(file, { decimal: "comma" })).counts[0]).toBe(1234);
    expect((await admissionsOf(file, { decimal: "point" })).counts[0]).toBe(1.234);
  });

  it.each(["about 5", "<5", "#DIV/0!", "Infinity", "1e999", "0x10", "1.2.3"])("refuses %s by its row", async (cell) => {
    expect(await refusalOf(admissionsOf(withCounts(["1", cell, "3"])))).toContain(
      `row 3, column "admissions": "${cell}"`,
    );
  });

  it("refuses a row that an unquoted separator has shifted", async () => {
    expect(await refusalOf(admissionsOf(withCounts(["1", "1,234", "3"])))).toContain("row 3: The row has 3 cells");
  });
});

describe("dates", () => {
  it.each([
    [["12/03/2021", "13/03/2021"]],
    [["3/12/21", "3/13/21"]],
    [["12.03.2021", "13.03.2021"]],
    [["2021/3/12", "2021/3/13"]],
    [["20210312", "20210313"]],
    [["44267", "44268"]],
    [["12 Mar 2021", "Saturday, March 13th, 2021"]],
    [["2021-03-12T23:30:00-05:00", "2021-03-13 00:00"]],
    [["1399/12/22", "۱۳۹۹/۱۲/۲۳"]],
    [["۲۲ اسفند ۱۳۹۹", "23/12/1399"]],
  ])("reads %j", async (dates) => {
    expect(await admissionsOf(withDates(dates))).toMatchObject({ start: "2021-03-12", counts: [5, 5] });
  });

  it("asks for an order that the file does not settle, even where one reading gives consecutive days", async () => {
    const file = withDates(["01/03/2021", "02/03/2021", "03/03/2021"]);
    expect(await refusalOf(admissionsOf(file))).toMatch(/"01\/03\/2021".*--date-order/);
    expect((await admissionsOf(file, { dateOrder: "dmy" })).start).toBe("2021-03-01");
    expect(await refusalOf(admissionsOf(file, { dateOrder: "mdy" }))).toContain("neither daily nor weekly");
  });

  it("follows a two-digit Solar Hijri year from 99 to 00, and asks where the calendar is open", async () => {
    const newYear = ["99/12/29", "99/12/30", "00/01/01", "00/01/02"];
    expect(await refusalOf(admissionsOf(withDates(newYear)))).toContain("--calendar");
    expect(await admissionsOf(withDates(newYear), { calendar: "solar-hijri" })).toMatchObject({
      start: "2021-03-19",
      counts: [5, 5, 5, 5],
    });
  });

  it.each(["2021-02-30", "13/13/2021", "soon", ""])("refuses %j by its row", async (date) => {
    expect(await refusalOf(admissionsOf(withDates([DATES[0], date, DATES[1], DATES[2]])))).toContain("row 3");
  });

  it("asks which of two date columns that disagree is meant", async () => {
    const file = ["reported,admitted on,admissions", "2021-03-14,2021-03-11,1", "2021-03-15,2021-03-12,2"];
    expect(await refusalOf(admissionsOf(file))).toContain("--date-column");
    expect((await admissionsOf(file, { dateColumn: "Admitted On" })).start).toBe("2021-03-11");
  });
});

describe("the table in a file", () => {
  const [header, ...rows] = withCounts(["1", "0", "3"]);
  it.each([
    ["titles and export details", ["Daily report,", "Exported,2024-05-01", "", header, ...rows]],
    ["a row of units", [header, "(day),(patients)", ...rows]],
    [
      "empty rows, a total and footnotes",
      [header, rows[0], ",", "-,-", rows[1], rows[2], "Total,4", "* Provisional, see page 2", "Ministry of Health"],
    ],
    ["a repeated header", [header, rows[0], header, rows[1], rows[2]]],
    ["titles over semicolons", ["Admissions", "", ...withCounts(["1", "0", "3"], ";")]],
    ["Excel's separator line", ["sep=;", ...withCounts(["1", "0", "3"], ";")]],
    ["spaces before quotes", [header, ...rows].map((line) => line.replace(/,(.*)/, ', "$1"'))],
    ["old line ends", [header, ...rows].join("\r")],
  ])("is found with %s", async (_, file) => {
    expect(await admissionsOf(file)).toMatchObject({ start: DATES[0], counts: [1, 0, 3] });
  });

  it.each([
    ["", "empty"],
    [[header], "no rows"],
    [rows, "no row of column names"],
    [[header, rows[0], '2021-03-12,"4', rows[2]], "row 3: A quotation mark"],
    [Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 1, 2, 0, 0, 0xff), "is not read"],
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1, 0), "damaged"],
    [Uint8Array.of(0x50, 0x4b, 3, 4, 0), "damaged"],
  ])("says what is wrong with %j", async (file, message) => {
    expect(await refusalOf(admissionsOf(file))).toContain(message);
  });

  it("is read from a workbook's date cells, on the sheet asked for", async () => {
    const sheet = (name: string, count: number) => ({
      sheet: name,
      data: [["day", "patients"], ...DATES.map((date) => [{ value: new Date(date), format: "dd/mm/yyyy" }, count])],
    });
    const bytes = new Uint8Array(
      await (await writeXlsxFile([sheet("North", 1), sheet("South", 2)]).toBlob()).arrayBuffer(),
    );
    expect(await refusalOf(admissionsOf(bytes))).toContain("--sheet with one of: North, South");
    expect(await admissionsOf(bytes, { sheet: "south" })).toMatchObject({ start: DATES[0], counts: [2, 2, 2] });
  });
});

describe("limits", () => {
  async function workbookWith(change: (xml: string) => string) {
    const parts = unzipSync(
      await writeWorkbook([
        {
          name: "a",
          cells: [
            ["date", "admissions"],
            [DATES[0], 1],
            [DATES[1], 2],
          ],
        },
      ]),
    );
    const name = "xl/worksheets/sheet1.xml";
    return zipSync({ ...parts, [name]: strToU8(change(new TextDecoder().decode(parts[name]))) });
  }

  it("refuses too many bytes, rows and columns", async () => {
    expect(await refusalOf(admissionsOf(new Uint8Array(MAX_FILE_BYTES + 1)))).toContain("20 MB");
    expect(await refusalOf(admissionsOf("a,1\n".repeat(MAX_ROWS + 1)))).toContain("more rows");
    expect(await refusalOf(admissionsOf(`${range(MAX_TABLE_COLUMNS + 1).join()}\n`.repeat(2)))).toContain(
      "more columns",
    );
  });

  it("refuses a workbook that states a vast size or names a far cell, before reading it", async () => {
    const vast = Buffer.from(await workbookWith((xml) => `${xml}<!--${range(200_000).join()}-->`));
    // In the archive's directory, an entry's unzipped size comes 22 bytes before its name.
    vast.writeUInt32LE(MAX_UNZIP_RATIO * MAX_FILE_BYTES, vast.lastIndexOf("xl/worksheets/sheet1.xml") - 22);
    expect(await refusalOf(admissionsOf(vast))).toContain("Once unzipped");
    const far = await workbookWith((xml) => xml.replace('r="B3"', 'r="ZZ900000"'));
    expect(await refusalOf(admissionsOf(far))).toContain("more cells");
  });

  it("reports a workbook's error cell, which is not a blank", async () => {
    const bytes = await workbookWith((xml) => xml.replace(/<c r="B3".*?<\/c>/, '<c r="B3" t="e"><v>#REF!</v></c>'));
    expect(await refusalOf(admissionsOf(bytes, { series: [{ name: "all", column: "admissions" }] }))).toContain(
      'row 3, column "admissions": "#REF!"',
    );
  });

  it.each([
    ['{\n"a": [1,\n]}', "remove the comma before the ] at line 3"],
    ['{\n"a": NaN}', "line 2 has an unexpected NaN"],
    ['{"a": 1,\n"a": 2}', '"a" is given a second time at line 2'],
    ['{"a":\n[1', "cut short at line 2"],
    ["[".repeat(100_000), "deeper than the limit of 32"],
  ])("gives the line of a fault in JSON (%#)", async (text, message) => {
    expect(await refusalOf(readStudyFile(bytesOf(text), "a.json"))).toContain(message);
  });
});
