import { InputError } from "../errors.js";
import { startsWith } from "./stream.js";

const viaPandas = (reader: string): string =>
  `Convert it with: pandas.${reader}(FILE).to_csv("table.csv", index=False)`;

const OTHER_FORMATS: readonly [signature: string, what: string][] = [
  [
    "\xd0\xcf\x11\xe0",
    "an old or encrypted Excel workbook. Save it as .xlsx or CSV, without a password",
  ],
  ["ARROW1", `an Arrow or Feather file. ${viaPandas("read_feather")}`],
  ["FEA1", `a Feather file. ${viaPandas("read_feather")}`],
  ["\xff\xff\xff\xff", "an Arrow stream. Save it as Parquet or CSV"],
  ["\x80\x03", `a Python pickle. ${viaPandas("read_pickle")}`],
  ["\x80\x04\x95", `a Python pickle. ${viaPandas("read_pickle")}`],
  ["\x80\x05\x95", `a Python pickle. ${viaPandas("read_pickle")}`],
  ["\x93NUMPY", "a single NumPy array. Save named arrays with numpy.savez, as in P=…, R=…"],
  [
    "\x89HDF",
    `an HDF5 file. A data set goes to ballast train --data. For a table: ${viaPandas("read_hdf")}`,
  ],
  ["MATLAB ", "a MATLAB file. Load it with scipy.io.loadmat, and save its arrays with numpy.savez"],
  [
    "SQLite format 3",
    'an SQLite database. Export a table with: sqlite3 -header -csv FILE "select * from TABLE"',
  ],
  ["<stata_dta>", `a Stata file. ${viaPandas("read_stata")}`],
  ["$FL2", `an SPSS file. ${viaPandas("read_spss")}`],
  [
    "X\n\0\0",
    'an R object. Convert it with: write.csv(readRDS(FILE), "table.csv", row.names = FALSE)',
  ],
  ["RDX", "an R workspace. Save its table with write.csv"],
  ["<table", "an HTML table. Open it in a spreadsheet, and save it as .xlsx or CSV"],
  ["%PDF", "a PDF document. Export the table itself, as CSV"],
  ["\xfd7zXZ", "compressed with xz. Unpack it with xz -d"],
  ["\x28\xb5\x2f\xfd", "compressed with Zstandard. Unpack it with zstd -d"],
  ["BZh91", "compressed with bzip2. Unpack it with bzip2 -d"],
  ["7z\xbc\xaf", "a 7-Zip archive. Unpack it"],
  ["\xff\xfe\0\0", "in UTF-32. Save it as UTF-8"],
];

/** Refuses by its name a format that may hold a table, but which is not read. */
export function refuseOtherFormats(head: Uint8Array, name: string): void {
  const what = OTHER_FORMATS.find(([signature]) => startsWith(head, signature))?.[1];
  if (what) throw new InputError(`${name} is ${what}.`);
}
